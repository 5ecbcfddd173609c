"""The unit of a column: from its name, a row or column of units, a title or the config."""

import re

from floodmark.io.parse import units
from floodmark.io.parse.table import Table

_SCALE = re.compile(
    r"(\b|_|x)10+(\b|_|[²³⁶⁻])|\b0[.,]0*1\b|1e-?\d|tenth|hundred|thousand|million", re.IGNORECASE
)
_UNIT_COLUMN = ("unit", "units", "unit of measure", "einheit")


def column_unit(table: Table, position: int) -> str | None:
    """The unit in the units row, in brackets, or at the end of the name, as in flow_cfs."""
    name = table.columns[position]
    brackets = [text.strip() for text in re.findall(r"[(\[{]([^()\[\]{}]*)[)\]}]", name)]
    if position in table.units and table.units[position] != "-":
        return table.units[position]
    endings = [name[cut.end() :] for cut in re.finditer(r"^|[\s_,.-]+|\s/\s?", name)]
    for text in brackets + endings:
        # The "s" of "1000 m3/s" and the "in" of "flow in" are no unit of the column.
        scaled = _SCALE.search(name.removesuffix(text))
        if units.kind(text) and text.casefold() not in ("in", "f", "k") + ("c",) * (text == name):
            return name if scaled else text
        if units.kind(text) and text in brackets:
            return text
    return next((text for text in brackets if re.search(r"/|-1|cfs", text)), None)


def file_unit(table: Table, position: int, quantity: str) -> str | None:
    """The unit that the file or its format gives to a column."""
    if unit := column_unit(table, position):
        return unit
    if table.has(*_UNIT_COLUMN):
        cells = table.text(*_UNIT_COLUMN)
        listed = list(dict.fromkeys(filter(None, cells)))
        if len(listed) > 1:
            raise table.error(
                f"the unit changes from {listed[0]!r} to {listed[1]!r}; keep the rows of one",
                cells.index(listed[1]),
            )
        if listed:
            return listed[0]
    label = r"\b(?:units?(?: of measure)?|einheit|unite)\s*(?:[:=;,]|\s)\s*([^;,]+)"
    found = [match[1].strip() for line in table.preamble if (match := re.search(label, line, re.I))]
    fitting = {unit for text in found if units.fits(unit := text.strip("[]"), quantity)}
    if not fitting and quantity == "discharge":  # a title that ends "in cfs" or "[m3/s]"
        ending = r"(?:\bin |[(\[])(?!.*\bin )([^()\[\]]+)[)\]]?[.:]?$"
        found = [match[1] for line in table.preamble if (match := re.search(ending, line[-200:]))]
        fitting = {text for text in found if units.kind(text) == "flow"}
    return fitting.pop() if len(fitting) == 1 else None


def settle_unit(table: Table, given: str | None, position: int, quantity: str) -> str:
    """The unit of a column, from the config or the file. If both give one, they must agree."""
    stated = file_unit(table, position, quantity)
    name, example = table.columns[position], units.TARGETS[quantity]
    unit = given or stated
    if unit is None:
        raise table.error(
            f"the file does not give the units of {name!r}; set `units`, e.g. {example}"
        )
    for text in (unit, stated if stated and units.kind(stated) else unit):
        if not units.fits(text, quantity):
            raise table.error(
                f"{text!r} is not a known unit of {quantity}; check `units` (e.g. {example}) "
                "and `column`"
            )
    if given and stated and units.kind(stated) and not units.same(given, stated, quantity):
        raise table.error(
            f"the file gives {name!r} in {stated}, but `units` says {given}; correct one"
        )
    if given and stated and not units.kind(stated):
        table.warn(
            "unknown unit",
            f"The file's unit {stated!r} is not known; {given} is taken from `units`.",
        )
        return str(given)
    return str(stated or given)
