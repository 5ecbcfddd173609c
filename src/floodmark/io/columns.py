"""Which columns of a table hold the date and the values, and in what unit."""

import re
from collections.abc import Mapping
from typing import Any

from floodmark.io import units
from floodmark.io.dates import MONTHS, Dates, is_date, parse_dates
from floodmark.io.grid import Table, bare_key, name_key
from floodmark.io.numbers import MISSING_WORDS, is_number

#: One file's entry in the config; see config/schema/file.yaml.
Spec = Mapping[str, Any]

YEAR = (
    "water year",
    "wateryear",
    "wy",
    "hydrological year",
    "year",
    "yr",
    "yyyy",
    "jahr",
    "annee",
    "anno",
    "ano",
)
_MONTH = ("month", "mon", "mnth", "mo", "mm", "monat", "mois", "mese", "mes")
_DAY = ("day", "dy", "dd", "tag", "jour", "giorno", "dia")
_HOUR = ("hour", "hr", "hh", "stunde")
_MINUTE = ("minute", "mi", "min")
_CLOCK = ("time", "hh mm", "uhrzeit", "zeit", "heure", "hora", "ora")
_DATE = {"date", "dates", "datetime", "timestamp", "datum", "fecha", "dt", "yyyy", "yyyymmdd"}
_STATION = (
    "site no",
    "station",
    "station id",
    "station no",
    "station number",
    "gauge id",
    "gauge",
    "site",
    "site id",
)
_NAMES = {
    "discharge": r"q|q(obs|sim|mean|max)|[hm]q|\w*flows?|discharge|runoff"
    r"|abfluss|durchfluss|debit|caudal|portata|peak|amax|00060",
    "precipitation": r"p|pr|rr|tp|ppt|prcp|prec|precip\w*|rain\w*|niederschlag|pluie|00045",
    "temperature": r"t|tg|tas|t2m|t(mean|avg|max|min)|temp|temperatur[ea]?",
    "other": r"h|w|stage|level|height|ht|depth|wasserstand|velocity|pet|evap\w*|00065|00010|age",
}
_ANNOTATION = re.compile(
    r"\b(cd|flags?|qc|quality|codes?|status|qualifier|symbol|id|no|index|rank|tm)\b"
)


def is_time_name(name: str) -> bool:
    """Whether a name is that of a date, a time or a part of one."""
    key = bare_key(name)
    # Alone, "mm" is millimetres and "min" a minimum.
    parts = {*YEAR, *_MONTH, *_DAY, *_HOUR, *_CLOCK, "minute"} - {"mm"}
    return key in parts or (not _DATE.isdisjoint(key.split()) and len(key.split()) <= 4)


def quantity_of(name: str) -> str | None:
    """The quantity that a column's name speaks of; "other" for stage and the like."""
    words = bare_key(name).split()
    found = [
        kind for kind, pattern in _NAMES.items() if any(re.fullmatch(pattern, w) for w in words)
    ]
    # "Peak stage" is a stage, but the h of "flow m3/h" is no stage, and "peak rain" is rain.
    long = [
        kind for kind in found if any(len(w) > 1 and re.fullmatch(_NAMES[kind], w) for w in words)
    ]
    return long[-1] if long else next(iter(found), None)


def one_station(table: Table, spec: Spec) -> Table:
    """The rows of the station that `spec` names, or of the only one."""
    ids = table.text(*_STATION) if table.has(*_STATION) else []
    present, wanted = list(dict.fromkeys(filter(None, ids))), spec.get("station")
    if len(present) > 1 and all(map(is_number, present)) and len(present) > len(ids) / 2:
        return table  # a column of values, such as "Gauge [m3/s]"
    listing = ", ".join(present[:10]) + (" and more" if len(present) > 10 else "")
    if wanted is None and len(present) > 1:
        raise table.error(
            f"holds several stations ({listing}); set `station`", ids.index(present[1])
        )
    if wanted is not None and wanted not in (present or [table.facts.get("station", "")]):
        raise table.error(
            f"holds no `station` {wanted!r}" + (f", only {listing}" if listing else "")
        )
    if present:
        table.facts["station"] = wanted or present[0]
    return table.where([name == wanted for name in ids]) if len(present) > 1 else table


def _written(cells: list[str]) -> list[str]:
    """A few of a column's cells that are not missing, from all along it."""
    written = [cell for cell in cells if cell.casefold() not in MISSING_WORDS]
    return written[:: max(1, len(written) // 20)]


def _holds_dates(cells: list[str], named: bool) -> bool:
    """Bare numbers such as 20011231 count only under a name that says date."""
    sample = _written(cells)
    dated = sum(
        is_date(c) and len(c) > 5 and not re.match(r"\d\d?:", c) and (named or not is_number(c))
        for c in sample
    )
    return dated > len(sample) / 2


def date_columns(table: Table, spec: Spec) -> list[int]:
    """The positions of a date, or of a year with its month and day; empty if there are none."""
    if "date_column" in spec:
        return [table.position(spec["date_column"])]
    if "date" in table.roles:
        return [table.position(table.roles["date"])]
    named = [is_time_name(name) for name in table.columns]
    dated = [p for p, cells in enumerate(table.cells) if _holds_dates(cells, named[p])]
    if dated:
        return (
            ([p for p in dated if named[p]] or dated)[:1]
            if len(dated) == 1
            else [_start(table, dated)]
        )
    calendar = (*YEAR[4:], *YEAR[:4])
    if table.has(*calendar):
        parts: list[tuple[str, ...]] = [calendar]
        for names in (_MONTH, _DAY):
            if not table.has(*names):
                break
            parts.append(names)
        return [table.position(*names) for names in parts]
    if table.header_line is None and len(table.columns) > 3:
        ranges = zip(table.cells, ((1000, 2300), (1, 12), (1, 31)), strict=False)
        if all(
            c.isdecimal() and lo <= int(c) <= hi
            for cells, (lo, hi) in ranges
            for c in _written(cells)
        ):
            table.note("The first three columns are read as year, month and day.")
            return [0, 1, 2]
    first = _written(table.cells[0])
    if not any(named) and first and all(cell.isdecimal() and is_date(cell) for cell in first):
        return [0]
    return [p for p, is_named in enumerate(named) if is_named][:1]


def _start(table: Table, dated: list[int]) -> int:
    """Of several date columns, the one called date, or the start of an interval."""
    plain = [p for p in dated if bare_key(table.columns[p]) in _DATE]
    ends = [
        p for p in dated if re.search(r"\b(end|ending|to|until|bis)\b", name_key(table.columns[p]))
    ]
    chosen = plain or [p for p in dated if p not in ends]
    if len(chosen) != 1:
        raise table.error(f"several columns hold dates ({table.listing(dated)}); set `date_column`")
    table.note(f"Rows are dated by {table.columns[chosen[0]]!r}.")
    return chosen[0]


def read_dates(table: Table, spec: Spec, positions: list[int]) -> Dates:
    """The dates in the columns at `positions`, with the time of day if other columns give it."""
    if not positions:
        raise table.error(
            f"no column holds dates (the header has {table.listing()}); set `date_column`"
        )
    cells = table.cells[positions[0]]
    if len(positions) > 1:
        parts = zip(*(map(_whole, table.cells[p]) for p in positions), strict=True)
        cells = ["-".join(part) for part in parts]
    elif bare_key(table.columns[positions[0]]) in YEAR:
        cells = [_year(cell) for cell in cells]
    clock = _clock(table, positions)
    if clock is not None and ":" not in cells[0]:
        cells = [
            f"{date} {time}" if time[:1].isdigit() else date
            for date, time in zip(cells, clock, strict=True)
        ]
    if table.has("tz cd") and ":" in cells[0]:
        cells = [f"{cell} {zone}" for cell, zone in zip(cells, table.text("tz cd"), strict=True)]
    return parse_dates(table, cells, spec.get("date_order"), spec.get("first_year"))


def _whole(cell: str) -> str:
    if cell[:1].isalpha():
        return str(MONTHS.get(name_key(cell), 0 if cell.casefold() in MISSING_WORDS else cell))
    return cell.removesuffix(".0") or "0"


def _year(cell: str) -> str:
    """A year, also from a span such as 1951/52, which is named by its end."""
    span = re.fullmatch(r"(\d{4}) ?[-/–] ?(\d\d|\d{4})", cell)
    if span and str(int(span[1]) + 1).endswith(span[2]):
        return str(int(span[1]) + 1)
    return cell.zfill(4) if len(cell) == 3 else cell.removesuffix(".0")


def _clock(table: Table, taken: list[int]) -> list[str] | None:
    for position, cells in enumerate(table.cells):
        follows = position == taken[-1] + 1 or bare_key(table.columns[position]) in _CLOCK + _HOUR
        if follows and position not in taken and re.match(r"\d\d?:\d\d", cells[0]):
            return cells
    if not table.has(*_HOUR):
        return None
    minutes = table.text(*_MINUTE) if table.has(*_MINUTE) else ["0"] * len(table)
    pairs = zip(table.text(*_HOUR), minutes, strict=True)
    return [f"{_whole(hour)}:{_whole(minute).zfill(2)}" for hour, minute in pairs]


def value_column(table: Table, spec: Spec, quantity: str, taken: list[int]) -> int:
    """The position of the one column that can hold the quantity."""
    if "column" in spec:
        return table.position(spec["column"])
    if quantity in table.roles:
        return table.position(table.roles[quantity])
    free = [
        p
        for p, name in enumerate(table.columns)
        if p not in taken
        and not is_time_name(name)
        and not _ANNOTATION.search(bare_key(name))
        and name_key(name) not in (*_STATION, "minute", "mi")
    ]
    named = [p for p in free if quantity_of(table.columns[p]) == quantity]
    numeric = [p for p in free if any(map(is_number, _written(table.cells[p])))]
    unnamed = [p for p in numeric if quantity_of(table.columns[p]) is None]
    if len(unnamed) > 1:
        unnamed = [p for p in unnamed if table.columns[p]] or unnamed  # not a row counter
    if quantity == "discharge":
        named += [p for p in unnamed if units.kind(_column_unit(table, p) or "") == "flow"]
    candidates = [p for p in named if p in numeric] or named or unnamed
    if len(candidates) == 1:
        return candidates[0]
    if candidates:
        raise table.error(
            f"several columns could hold {quantity} ({table.listing(candidates)}); set `column`"
        )
    if free and not any(_written(table.cells[p]) for p in free):
        raise table.error("the file holds no values: every one is missing")
    if len(free) == 1 and quantity_of(table.columns[free[0]]) is None:
        return free[0]
    raise table.error(
        f"no column looks like {quantity} (the header has {table.listing()}); set `column`"
    )


def _column_unit(table: Table, position: int) -> str | None:
    """The unit in the units row, in brackets, or at the end of the name, as in flow_cfs."""
    name = table.columns[position]
    brackets = [text.strip() for text in re.findall(r"[(\[{]([^()\[\]{}]*)[)\]}]", name)]
    if position in table.units and table.units[position] != "-":
        return table.units[position]
    endings = [name[cut.end() :] for cut in re.finditer(r"^|[\s_,.-]+|\s/\s?", name)]
    for text in brackets + endings:
        # The "s" of "1000 m3/s" and the "in" of "flow in" are no unit of the column.
        scaled = re.search(
            r"(\b|_|x)10+(\b|_)|1e\d|thousand|million", name.removesuffix(text), re.I
        )
        if units.kind(text) and text.casefold() not in ("in", "f", "k") + ("c",) * (text == name):
            return name if scaled else text
        if units.kind(text) and text in brackets:
            return text
    return next((text for text in brackets if re.search(r"/|-1|cfs", text)), None)


def file_unit(table: Table, position: int, quantity: str) -> str | None:
    """The unit that the file or its format gives to a column."""
    if unit := _column_unit(table, position):
        return unit
    label = r"\b(?:units?(?: of measure)?|einheit|unite)\s*(?:[:=;,]|\s)\s*([^;,]+)"
    found = [match[1].strip() for line in table.preamble if (match := re.search(label, line, re.I))]
    fitting = {text for text in found if units.fits(text, quantity)}
    return fitting.pop() if len(fitting) == 1 else None


def settle_unit(table: Table, spec: Spec, position: int, quantity: str) -> str:
    """The unit of a column, from the config or the file. If both give one, they must agree."""
    stated, given = file_unit(table, position, quantity), spec.get("units")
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
        table.note(f"The file's unit {stated!r} is not known; {given} is taken from `units`.")
        return str(given)
    return str(stated or given)
