"""Which columns of a table date its rows, and the dates that they make together."""

import datetime
import re
from functools import cache

from floodmark.io.parse.columns import Spec, written_sample
from floodmark.io.parse.dates import MONTHS, Dates, is_date, parse_dates
from floodmark.io.parse.names import (
    CALENDAR_YEAR,
    CLOCK,
    DATE,
    DAY,
    DAY_OF_YEAR,
    HOUR,
    MINUTE,
    MONTH,
    WATER_YEAR,
    YEAR,
    is_time_name,
)
from floodmark.io.parse.numbers import MISSING_WORDS, is_number
from floodmark.io.parse.table import Table, bare_key, name_key


def _holds_dates(cells: list[str], named: bool) -> bool:
    """Bare numbers such as 20011231 count only under a name that says date."""
    sample = written_sample(cells)
    dated = sum(
        is_date(c)
        and len(c) > 5
        and not re.match(r"\d\d?:", c)
        and not re.fullmatch(r"\d{4}\.0", c)
        and (named or not is_number(c))
        for c in sample
    )
    return dated > len(sample) / 2


def find_dates(table: Table, spec: Spec) -> list[int]:
    """The positions of a date, or of a year with its month and day; empty if there are none."""
    if "date_columns" in spec:
        if "date_column" in spec:
            raise table.error("give `date_column` or `date_columns`, not both")
        return [table.position(name) for name in spec["date_columns"]]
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
    keys = [name_key(name) for name in table.columns]
    if {"y", "m", "d"} <= set(keys):
        return [keys.index(key) for key in "ymd"]
    calendar = (*CALENDAR_YEAR, *WATER_YEAR)
    if table.has(*calendar):
        parts: list[tuple[str, ...]] = [calendar]
        for names in (MONTH, DAY):
            if not table.has(*names):
                break
            parts.append(names)
        if len(parts) > 1 and not table.has(*CALENDAR_YEAR):
            raise table.error(
                "a water year with a month leaves the calendar year open; give the calendar "
                "year, or set `date_column` to the water year to read annual maxima by it alone"
            )
        if len(parts) < 3 and table.has(*DAY_OF_YEAR) and table.has(*CALENDAR_YEAR):
            parts = [calendar, DAY_OF_YEAR]
        # Where "mm" comes twice, the second is the minute.
        twice = keys.count("mm") == 2
        return [keys.index("mm") if twice and n is MONTH else table.position(*n) for n in parts]
    if table.header_line is None and (unnamed := _unnamed_parts(table)):
        return unnamed
    first = written_sample(table.cells[0])
    if not any(named) and _are_spans(first):
        return [0]
    if not any(named) and first and all(cell.isdecimal() and is_date(cell) for cell in first):
        if not _ordered_years(first) and any(
            map(_ordered_years, map(written_sample, table.cells[1:]))
        ):
            raise table.error(
                f"several columns could be years ({table.listing()}); set `date_column`"
            )
        return [0]
    # A scanner's Dt or exposure time is a small number.
    small = [all(re.fullmatch(r"\d{1,2}[.,]\d+", c) for c in cells[:20]) for cells in table.cells]
    return [p for p, is_named in enumerate(named) if is_named and not small[p]][:1]


def _unnamed_parts(table: Table) -> list[int]:
    """Three neighbours that can only be a year, a month and a day, in that order."""

    def within(position: int, least: int, most: int) -> bool:
        cells = set(table.cells[position][:2000])
        return all(cell.isdecimal() and least <= int(cell) <= most for cell in cells)

    found = [
        [at + y, at + m, at + d]
        for at in range(min(len(table.columns) - 3, 3))
        for y, m, d in ((0, 1, 2), (2, 1, 0), (2, 0, 1))
        if within(at + y, 1000, 2300) and within(at + m, 1, 12) and within(at + d, 1, 31)
    ]
    if len(found) > 1 and found[0] != [0, 1, 2]:
        raise table.error("the order of year, month and day is open; set `date_columns`")
    if found:
        year, month, day = (position + 1 for position in found[0])
        text = f"Columns {year}, {month} and {day} are read as year, month and day."
        table.note("date format", text)
    return found[0] if found else []


def _ordered_years(cells: list[str]) -> bool:
    years = bool(cells) and all(re.fullmatch(r"1[5-9]\d\d|20\d\d", cell) for cell in cells)
    return years and cells in (sorted(cells), sorted(cells, reverse=True))


def _are_spans(cells: list[str]) -> bool:
    """Whether these are years such as 2008/09, which one by one would pass for months."""
    return all(len(cell) > 6 and len(_year(cell)) == 4 for cell in cells) and len(set(cells)) > 1


def _start(table: Table, dated: list[int]) -> int:
    """Of several date columns, the one called date, or the start of an interval."""
    plain = [p for p in dated if bare_key(table.columns[p]) in {*DATE, "time"}]
    ends = [
        p for p in dated if re.search(r"\b(end|ending|to|until|bis)\b", name_key(table.columns[p]))
    ]
    chosen = plain or [p for p in dated if p not in ends]
    if len(chosen) != 1:
        raise table.error(f"several columns hold dates ({table.listing(dated)}); set `date_column`")
    table.note("date format", f"Rows are dated by {table.columns[chosen[0]]!r}.")
    return chosen[0]


def read_dates(table: Table, spec: Spec, positions: list[int]) -> Dates:
    """The dates in the columns at `positions`, with the time of day if other columns give it."""
    if not positions:
        raise table.error(
            f"no column holds dates (the header has {table.listing()}); "
            "set `date_column`, `date_columns` or `first_data_line`"
        )
    clock = _clock(table, positions)
    if "date_columns" in spec:
        split = 1 if _holds_dates(table.cells[positions[0]], True) else 3
        positions, timed = positions[:split], [table.cells[p] for p in positions[split:]]
        clock = _clock_of(*timed[:2]) if timed else clock
    cells = table.cells[positions[0]]
    if len(positions) > 1 and bare_key(table.columns[positions[1]]) in DAY_OF_YEAR:
        cells = list(map(_ordinal, cells, table.cells[positions[1]]))
    elif len(positions) > 1:
        cells = list(map(cache(_joined), *(table.cells[p] for p in positions)))
    elif bare_key(table.columns[positions[0]]) in YEAR or _are_spans(cells):
        cells = [_year(cell) for cell in cells]
    elif table.has(*YEAR):  # old floods are often known by their year alone
        pairs = zip(cells, table.text(*YEAR), strict=True)
        cells = [_year(year) if cell.casefold() in MISSING_WORDS else cell for cell, year in pairs]
    if clock is not None and ":" not in cells[0]:
        cells = [
            f"{date} {time}" if time[:1].isdigit() else date
            for date, time in zip(cells, clock, strict=True)
        ]
    if table.has("tz cd") and ":" in cells[0]:
        cells = [f"{cell} {zone}" for cell, zone in zip(cells, table.text("tz cd"), strict=True)]
    return parse_dates(table, cells, spec.get("date_order"), spec.get("first_year"))


def _ordinal(year: str, day: str) -> str:
    """The date of a day of the year; text that is no date if the year has no such day."""
    try:
        date = datetime.date(int(_whole(year)), 1, 1) + datetime.timedelta(int(_whole(day)) - 1)
    except (ValueError, OverflowError):
        return f"{year}, day {day}"
    return date.isoformat() if date.year == int(_whole(year)) else f"{year}, day {day}"


def _joined(*parts: str) -> str:
    return "-".join(map(_whole, parts))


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
        follows = position == taken[-1] + 1 or bare_key(table.columns[position]) in CLOCK + HOUR
        if follows and position not in taken and re.match(r"\d\d?:\d\d", cells[0]):
            return cells
        named = position not in taken and bare_key(table.columns[position]) in CLOCK + HOUR
        if named and all(c.isdecimal() for c in cells) and max(map(len, cells)) in (3, 4):
            return _clock_of(cells)
    if not table.has(*HOUR):
        return None
    hour = table.position(*HOUR)
    if list(map(name_key, table.columns[hour + 1 : hour + 2])) == ["mm"] and hour + 1 not in taken:
        return _clock_of(table.cells[hour], table.cells[hour + 1])
    return _clock_of(table.cells[hour], table.text(*MINUTE) if table.has(*MINUTE) else None)


def _clock_of(hours: list[str], minutes: list[str] | None = None) -> list[str]:
    """Times of day from hours and minutes, or from one column in which 930 is 09:30."""
    if minutes is None and ":" in hours[0]:
        return hours
    if minutes is None and all(map(str.isdecimal, hours)) and max(map(len, hours)) > 2:
        return list(map(cache(lambda cell: f"{cell[:-2] or 0}:{cell[-2:]:0>2}"), hours))
    time = cache(lambda hour, minute: f"{_whole(hour)}:{_whole(minute).zfill(2)}")
    return list(map(time, hours, minutes or ["0"] * len(hours)))
