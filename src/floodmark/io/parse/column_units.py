"""The unit of a column: from its name, a row or column of units, the header or the config."""

import re
from collections.abc import Iterator, Sequence

from floodmark.io.parse import units
from floodmark.io.parse.names import UNIT, quantity_of
from floodmark.io.parse.table import BRACKETS, Table

#: A factor that is surely one, even where it is not clear which way it works.
FACTOR = re.compile(
    r"(?<![a-z])x ?10|[*×/] ?10|(?<!\d)1[,. ]?000|10(\^|\*\*|[²³⁶⁹⁻])|(?<!\d)0[.,]0*1(?!\d)"
    r"|(?<![a-z\d])1e[+-]?\d|tenth|hundred|thousand|million|'000",
    re.IGNORECASE,
)
# These may as well be the number of a gauge.
_MAYBE_FACTOR = re.compile(r"(?<![^\W_])100?(?![^\W_])")
_LABEL = re.compile(
    r"(?:\b|_)(?:units?(?: of measure| ?symbol)?|\w*einheit|unit[eé]|enhet|unidade?)"
    r"\s*(?:[:=;,]+|\s)\s*([^;]+)",
    re.IGNORECASE,
)


def unit_in(name: str) -> str | None:
    """The unit in brackets, or at the end of a name, as in flow_cfs.

    A name with a factor that is no part of its unit is returned whole, as a unit that is not known.
    """
    brackets = [text.strip() for text in BRACKETS.findall(name)]
    endings = [name[cut.end() :] for cut in re.finditer(r"^|[\s_,.-]+|\s/\s?", name)]
    for text in brackets + endings:
        kind, bracketed = units.kind(text), text in brackets
        # The "in" of "flow in" is no unit of the column, and the 10 of "site 10 cfs" no factor.
        word = text.casefold() in ("in", "f", "k") + ("c",) * (text == name) or kind == "volume"
        if kind and (bracketed or not (word or re.match(r"100?[ _]", text))):
            rest = name.replace(text, " ")
            if FACTOR.search(rest) or _MAYBE_FACTOR.search(rest):
                return name
            return text if bracketed else text.rstrip(")]}")
    return next((t for t in brackets if re.search(r"/|-1|cfs", t) or FACTOR.search(t)), None)


def column_unit(table: Table, position: int) -> str | None:
    """The unit in the units row or in the column's name."""
    if table.units.get(position, "-") != "-":
        return table.units[position]
    return unit_in(table.columns[position])


def _units_in_line(line: str) -> Iterator[str]:
    """What a line gives in brackets or after "in"."""
    yield from (re.sub("^[ie]n ", "", text.strip()) for text in BRACKETS.findall(line[:300]))
    for found in re.finditer(r"\bin ([^()\[\];]+)", line[:300]):
        words = found[1].rstrip(" .:,").split()
        yield from (" ".join(words[:n]) for n in range(min(4, len(words)), 0, -1))


def legend_unit(table: Table, position: int) -> str | None:
    """The unit in a line above the table that explains the column: "RR : rain in 0.1 mm"."""
    start = re.compile(rf"[\W\d]*{re.escape(table.columns[position])}\s*[:=](?!\s*\d)", re.I)
    lines = [line for line in table.preamble if table.columns[position] and start.match(line)]
    return next((text for line in lines for text in _units_in_line(line) if units.kind(text)), None)


def _row_unit(table: Table) -> str | None:
    cells = table.text(*UNIT) if table.has(*UNIT) else []
    listed = list(dict.fromkeys(filter(None, cells)))
    if len(listed) > 1:
        raise table.error(
            f"the unit changes from {listed[0]!r} to {listed[1]!r}; "
            "keep the rows of one with `where`",
            cells.index(listed[1]),
        )
    return next(iter(listed), None)


def _title_unit(table: Table, position: int, quantity: str) -> str | None:
    """The one unit that the lines above the table give, as "Unit: cfs" or "Flow in cfs"."""
    labelled = [found[1] for line in table.preamble if (found := _LABEL.search(line))]
    labelled = [
        (text if units.kind(text) else text.partition(",")[0]).strip('[] "') for text in labelled
    ]
    titled: dict[str, str | None] = {}
    for line in table.preamble:
        for text in _units_in_line(line):
            before, _, after = line.rpartition(text)
            subject = quantity_of(" ".join(re.sub(r"\bin $", "", before).split()[-2:]).rstrip("(["))
            closing = units.kind(text) == "flow" and not after.strip(")].: ")
            if units.kind(text) and (subject or closing) and subject not in titled.values():
                titled[text] = "discharge" if closing else subject
    of_quantity = [text for text, subject in titled.items() if subject == quantity]
    for texts in (labelled, of_quantity):
        if fitting := {text for text in texts if units.fits(text, quantity)}:
            return fitting.pop() if len(fitting) == 1 else None
    if quantity_of(table.meaning(position)) == quantity:
        return next(filter(FACTOR.search, labelled), None)
    # Nothing says that these values are the quantity, so a unit that does not fit it counts.
    return next((t for t in labelled if units.kind(t) or FACTOR.search(t)), None)


def file_unit(table: Table, position: int, quantity: str, labels: Sequence[str] = ()) -> str | None:
    """The unit that the file or its format gives to a column. `labels` describe its series."""
    own = column_unit(table, position)
    if own and units.kind(own) != "volume":
        return own
    meanings = [table.meanings.get(table.columns[position], ""), *labels]
    return (
        _row_unit(table)
        or table.facts.get("unit")
        or legend_unit(table, position)
        or next((u for text in meanings for u in _units_in_line(text) if units.kind(u)), None)
        or _title_unit(table, position, quantity)
        or own
    )


def settle_unit(
    table: Table, given: str | None, stated: str | None, name: str, quantity: str
) -> str:
    """The unit of column `name`, from the config or the file. If both give one, they must agree."""
    kind = units.kind(stated or "")
    if given and not units.fits(given, quantity):
        raise table.error(
            f"{given!r} is not a known unit of {quantity}; check `units` and `column`"
        )
    if stated and units.fits(stated, quantity):
        if given and not units.same(given, stated, quantity):
            raise table.error(
                f"the file gives {name!r} in {stated}, but `units` says {given}; correct one"
            )
        return stated
    if stated and kind == "volume" and quantity == "discharge":
        if given and units.is_volume_per_time(given, stated):
            return given
        raise table.error(
            f"the file gives {name!r} as a volume in {stated}; "
            "set `units` to that volume over the time in which it passed"
        )
    if stated and (kind or not given):
        advice = "check `column` and `where`" if kind else "set `units` to what it means"
        raise table.error(f"{stated!r} is not a known unit of {quantity}; {advice}")
    if not given:
        raise table.error(
            f"the file does not give the units of {name!r}; "
            "look them up where the file came from, and set `units`"
        )
    if stated and FACTOR.search(stated) and not units.has_factor(given):
        raise table.error(
            f"{stated!r} has a factor, but `units` says {given}; "
            "start `units` with the number by which the values are to be multiplied"
        )
    if stated:
        table.warn(
            "unknown unit",
            f"The file's unit {stated!r} is not known, so {given} is taken from `units`. "
            "Check that they mean the same.",
        )
    return given
