"""Dates and times as people write them. A day or month that is not known is 0."""

import re
from array import array
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from floodmark.io.parse.table import Table, name_key

_MONTH_NAMES = (
    "jan january januar janner janv janvier ene enero gen gennaio januari",
    "feb february februar fev fevr fevrier febrero febbraio februari",
    "mar march marz maerz mrz mars marzo mrt maart",
    "apr april avr avril abr abril aprile",
    "may mai mayo mag maggio mei",
    "jun june juni juin junio giu giugno",
    "jul july juli juil juillet julio lug luglio",
    "aug august aout ago agosto augustus",
    "sep sept september septembre septiembre set settembre",
    "oct october okt oktober octobre octubre ott ottobre",
    "nov november novembre noviembre",
    "dec december dez dezember decembre dic diciembre dicembre",
)
MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}

_TIME = re.compile(
    r"(?:^|[T_ ]|, ) *(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? *(?:([AP])\.?M\.?)?"
    r" *((?:[A-Z]{1,4})? ?(?:[+-]\d\d?(?::?\d\d)?)?)$",
    re.IGNORECASE,
)
# "1950 3" is no month: it is what a comma leaves of a year and a flow, "1950 3,25".
_YEAR_FIRST = re.compile(r"(\d{4})(?! \d+$)(?:[-/. ](\d\d?)(?:[-/. ](\d\d?)Z?)?)?")
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)(?:[T/]?(\d\d)(?:(\d\d)(\d\d)?)?Z?)?")
_YEAR_LAST = re.compile(r"(\d\d?)[-/. ] ?(\d\d?)[-/. ] ?(\d{4}|\d\d)\.?")
_MONTH_YEAR = re.compile(r"(\d\d?)[-/.](\d{4})")
_FILLERS = re.compile(
    r"(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|st|nd|rd|th|of|de"
)
_OPEN, _SHORT = 1, 2  # the order of day and month is open; the year has two digits


@dataclass(frozen=True)
class Dates:
    """One entry a row. `second` counts from midnight, on the clock that `zone` numbers."""

    year: NDArray[np.int64]
    month: NDArray[np.int64]
    day: NDArray[np.int64]
    second: NDArray[np.int64]
    zone: NDArray[np.int64]

    def days(self) -> NDArray[np.datetime64]:
        """The calendar days; the first of the month or year where that is all that is known."""
        months = (self.year - 1970) * 12 + np.maximum(self.month, 1) - 1
        return months.astype("datetime64[M]").astype("datetime64[D]") + np.maximum(self.day, 1) - 1

    def iso(self) -> list[str]:
        """ISO text, cut short where the day or month is not known."""
        lengths = np.where(self.month == 0, 4, np.where(self.day == 0, 7, 10))
        return [str(day)[:length] for day, length in zip(self.days(), lengths, strict=True)]


def _split_time(cell: str) -> tuple[str, int, str]:
    """The date part, the second of the day (-1 for an impossible time) and the zone."""
    # Long files repeat a few times of day after dates of ten characters: read each time once.
    if len(cell) > 14 and cell[10] in " T" and cell[9].isdigit() and ":" not in cell[:10]:
        rest, second, zone = _time_of_day(cell[11:])
        if not rest:
            return cell[:10], second, zone
    return _search_time(cell)


@lru_cache(maxsize=2048)
def _time_of_day(text: str) -> tuple[str, int, str]:
    return _search_time(text)


def _search_time(cell: str) -> tuple[str, int, str]:
    if ":" in cell and (found := _TIME.search(cell)):
        hour, minute, second = int(found[1]), int(found[2]), int(found[3] or 0)
        if found[4] and hour <= 12:
            hour = hour % 12 + (12 if found[4] in "Pp" else 0)
        date, zone = cell[: found.start()].rstrip(", "), found[5].strip()
    elif len(cell) > 8 and (found := _COMPACT.fullmatch(cell)):
        hour, minute, second = (int(part or 0) for part in found.groups()[3:])
        date, zone = cell[:8], ""
    else:
        return cell, 0, ""
    total = hour * 3600 + minute * 60 + second
    return date, total if minute < 60 and second <= 60 and total <= 86400 else -1, zone


def _parts(text: str) -> tuple[int, int, int, int] | None:
    """Year, month, day and flags. Where the order is open, the day is taken to come first."""
    if found := _YEAR_FIRST.fullmatch(text) or _COMPACT.fullmatch(text):
        return int(found[1]), int(found[2] or 0), int(found[3] or 0), 0
    if found := _YEAR_LAST.fullmatch(text):
        return int(found[3]), int(found[2]), int(found[1]), _OPEN | _SHORT * (len(found[3]) == 2)
    if found := _MONTH_YEAR.fullmatch(text):
        return int(found[2]), int(found[1]), 0, 0
    words = [
        w for w in re.findall(r"\d+|[^\W\d]+", name_key(text[:60])) if not _FILLERS.fullmatch(w)
    ]
    months = [MONTHS[word] for word in words if word in MONTHS]
    digits = [word for word in words if word.isdecimal()]
    if len(months) != 1 or len(digits) != len(words) - 1 or not 1 <= len(digits) <= 2:
        return None
    *day, year = reversed(digits) if len(digits[0]) == 4 else digits
    if len(year) == 4 or (day and len(year) == 2):
        return int(year), months[0], int(day[0][:3]) if day else 0, _SHORT * (len(year) == 2)
    return None


def is_date(cell: str) -> bool:
    """Whether a cell has the shape of a date or a time."""
    date = _split_time(cell)[0]
    return bool(cell) and (not date or _parts(date) is not None)


def parse_dates(
    table: Table, cells: list[str], order: str | None = None, first_year: int | None = None
) -> Dates:
    """Read one cell for each row of `table`.

    `order` is "day_first" or "month_first". Two-digit years fall in the century from `first_year`.
    """
    texts: dict[str, int] = {}
    zones: dict[str, int] = {}
    split = array("i")
    for text, second, zone in map(_split_time, cells):
        split.extend(
            (texts.setdefault(text, len(texts)), second, zones.setdefault(zone, len(zones)))
        )
    which, seconds, clocks = np.array(split).reshape(-1, 3).T
    known = list(map(_parts, texts))
    for number, parts in enumerate(known):
        if parts is None:
            row = int((which == number).argmax())
            cause = f"{cells[row][:40]!r} is not a date" if cells[row] else "the date is missing"
            if re.fullmatch(r"\d{5}(\.\d+)?", cells[row]):
                cause += " (a spreadsheet's day count? Format the column as dates)"
            keys = "`date_column`" + " or `first_data_line`" * (row < 100)
            raise table.error(f"{cause}; write it like 2001-12-31, or set {keys}", row)
    year, month, day, flags = np.array(known, dtype=np.int32)[which].T
    if (short := flags & _SHORT > 0).any():
        if first_year is None:
            row = int(short.argmax())
            raise table.error(f"the year of {cells[row]!r} has no century; set `first_year`", row)
        year = np.where(short, first_year + (year - first_year) % 100, year)
        table.note("date format", f"Two-digit years lie in {first_year} to {first_year + 99}.")
    if (unordered := flags & _OPEN > 0).any():
        order = order or _proven_order(table, cells, unordered, day, month)
        table.note("date format", f"Dates are written {order.replace('_', ' ')}.")
        swap = unordered & (order == "month_first")
        month, day = np.where(swap, day, month), np.where(swap, month, day)
    dates = Dates(year, month, day, seconds, clocks)
    overflow = dates.days().astype("datetime64[M]").astype(np.int64) % 12 + 1 != np.maximum(
        month, 1
    )
    wrong = overflow | (day > 31) | (year == 0) | ((month == 0) & (day > 0)) | (dates.second < 0)
    if wrong.any():
        row = int(wrong.argmax())
        hint = f" when written {order}; check `date_order`" if unordered[row] else ""
        raise table.error(f"the date {cells[row]!r} does not exist{hint}", row)
    return dates


def _proven_order(
    table: Table,
    cells: list[str],
    unordered: NDArray[np.bool_],
    first: NDArray[np.int64],
    second: NDArray[np.int64],
) -> str:
    days, months = unordered & (first > 12), unordered & (second > 12)
    if days.any() and months.any():
        one, other = sorted((int(days.argmax()), int(months.argmax())))
        raise table.error(
            f"{cells[other]!r} and {cells[one]!r} on line {table.lines[one]} cannot both have "
            "the day first or the month first; correct the file",
            other,
        )
    if days.any() or months.any():
        return "day_first" if days.any() else "month_first"
    if table.form.date_order:
        return table.form.date_order
    differ = np.flatnonzero(unordered & (first != second))
    # No convention writes the month first with dots.
    if differ.size == 0 or all("." in cells[row][:3] for row in differ):
        return "day_first"
    raise table.error(
        f"{cells[differ[0]]!r} could be day-first or month-first; "
        "set `date_order` to day_first or month_first",
        differ[0],
    )
