"""Which column holds the values. It is taken on evidence, or else the user is asked."""

import re
from collections.abc import Mapping
from typing import Any

from floodmark.io.parse import units
from floodmark.io.parse.column_units import column_unit
from floodmark.io.parse.names import (
    STATION,
    is_plain,
    is_time_name,
    misfit,
    quantity_of,
    statistic_of,
)
from floodmark.io.parse.numbers import MISSING_WORDS, is_number
from floodmark.io.parse.table import Table, bare_key, name_key

#: One file's entry in the config; see config/schema/file.yaml.
Spec = Mapping[str, Any]

# A series with one of these in its name is a part or a model of the flow: it outranks no other.
_DERIVED = re.compile(r"sim|model|base|quick|forecast")
_ANNOTATION = re.compile(
    r"\b(cd|flags?|qc|quality|codes?|status|qualifier|sym|symbol|id|no|index|rank|tm|type"
    r"|attributes|param|parameter|lat|latitude|lon|longitude|elevation)\b|^unnamed \d+$"
)


def written_sample(cells: list[str]) -> list[str]:
    """A few of a column's cells that are not missing, from all along it."""
    for stride in (len(cells) // 5000 + 1, 1):
        written = [cell for cell in cells[::stride] if cell.casefold() not in MISSING_WORDS]
        if written:
            break
    return written[:: max(1, len(written) // 20)]


def quantity_at(table: Table, position: int) -> str | None:
    """The quantity that a column's meaning, name or unit speaks of."""
    named, unit = quantity_of(table.meaning(position)), column_unit(table, position) or ""
    kind = units.kind(unit)
    if named in units.TARGETS and kind not in (None, "volume") and not units.fits(unit, named):
        return "other"  # "Peak (m)" is a stage
    return named or {"flow": "discharge", "temperature": "temperature"}.get(kind or "")


def value_column(table: Table, spec: Spec, quantity: str, taken: list[int], peaks: bool) -> int:
    """The position of the one column that can hold the quantity, as peaks or as a daily series."""
    if "column" in spec:
        return table.position(spec["column"])
    for role in (quantity, "value"):
        if role in table.roles:
            return table.position(table.roles[role])
    free = [] if table.form.columns else _free_columns(table, quantity, taken)
    numeric = [p for p in free if any(map(is_number, written_sample(table.cells[p])))]
    numeric = [p for p in numeric if not _is_station(table, p, taken)]
    numeric = [p for p in numeric if table.columns[p]] or numeric  # not a row counter
    about = {p: quantity_at(table, p) for p in free}
    misfits = {p: misfit(table.meaning(p), quantity, peaks) for p in free}
    named = [p for p in free if about[p] == quantity]
    named = [p for p in named if p in numeric] or named
    unnamed = [p for p in numeric if about[p] is None and _may_be(table, p, quantity)]
    fitting = [p for p in named if misfits[p] < 2]
    if not fitting or all(_DERIVED.search(bare_key(table.columns[p])) for p in fitting):
        candidates = sorted({*named, *unnamed})
    elif peaks and not any(statistic_of(table.meaning(p)) for p in fitting):
        candidates = named + [p for p in unnamed if statistic_of(table.columns[p]) == "maximum"]
    else:
        candidates = named
    least = min((misfits[p] for p in candidates), default=0)
    best = [p for p in candidates if misfits[p] == least]
    if len(best) == 1 and (best[0] in named or best == numeric or is_plain(table.columns[best[0]])):
        return best[0]
    if len(candidates) > 1:
        raise table.error(
            f"several columns could hold {quantity} ({table.listing(candidates)}); set `column`"
        )
    if free and not any(written_sample(table.cells[p]) for p in free):
        raise table.error("the file holds no values: every one is missing")
    if len(free) == 1 and about[free[0]] is None:
        return free[0]
    raise table.error(
        f"no column looks like {quantity} (the header has {table.listing()}); set `column`"
    )


def _free_columns(table: Table, quantity: str, taken: list[int]) -> list[int]:
    """The columns that are no dates, stations or flags."""
    return [
        p
        for p, name in enumerate(table.columns)
        if p not in taken
        and not is_time_name(name)
        and (
            not _ANNOTATION.search(bare_key(name))
            or units.fits(column_unit(table, p) or "", quantity)
        )
        and name_key(name) not in (*STATION, "minute", "mi")
        and name != table.roles.get("station")
    ]


def _is_station(table: Table, position: int, dated: list[int]) -> bool:
    """Whether a table without a header repeats one whole number here, before its dates."""
    cells = table.cells[position]
    before = table.header_line is None and position < min(dated)
    return before and cells[0].isdecimal() and len(set(cells)) == 1 < len(cells)


def _may_be(table: Table, position: int, quantity: str) -> bool:
    unit = column_unit(table, position) or ""
    return units.kind(unit) in (None, "volume") or units.fits(unit, quantity)
