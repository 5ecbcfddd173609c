"""Dated readings as annual maxima, each with its water year and status."""

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from floodmark.core.years import water_year_of
from floodmark.io.formats import nrfa
from floodmark.io.parse.columns import YEAR
from floodmark.io.parse.readings import Readings
from floodmark.io.parse.table import bare_key

#: Statuses of the years in which the gauge ran, each of which has one peak at most.
GAUGED = ("systematic", "below", "above")
# USGS qualification codes, the one that decides first.
_CODES = {"7": "historic", "O": "opportunistic", "3": "dam_failure", "4": "below", "8": "above"}
_WORDS = {word: word for word in (*GAUGED, *_CODES.values(), "rejected")}
_WORDS |= dict.fromkeys(("historical", "historic flood", "historical flood"), "historic")
_YES = ("yes", "y", "true", "1", "x")


def annual_peaks(readings: Readings, area_km2: float | None, water_year_start: int) -> pd.DataFrame:
    """The frame that `floodmark.io.records.read_peaks` describes."""
    table, dates = readings.table, readings.dates
    start = int(table.facts.get("water_year_start", water_year_start))
    if start != water_year_start:
        table.note(
            "water year",
            f"The years of this format start in month {start}, not {water_year_start}.",
        )
    water_year = _water_years(readings, start)
    codes = table.text("peak_cd") if table.has("peak_cd") else [""] * len(table)
    since = ("year_last_pk", "highest_since")
    frame = pd.DataFrame(
        {
            "water_year": water_year,
            "date": dates.iso(),
            "peak": readings.converted(readings.values, area_km2),
            "status": _statuses(readings, codes),
            "codes": codes,
            "highest_since": replace(table, notes=[]).numbers(*since)
            if table.has(*since)
            else np.nan,
            "start_year": water_year - (start > 1),
        }
    )
    rejected = [int(year) for year in table.facts.get("rejected", "").split()]
    frame.loc[frame["start_year"].isin(rejected), "status"] = "rejected"
    known = frame[frame["peak"].notna()]
    unsized = frame["water_year"][frame["peak"].isna()].tolist()
    if unsized:
        blank = ", ".join(frame["date"][frame["peak"].isna()][:10])
        table.note("missing values", f"Rows without a discharge are left out: {blank}.")
    frame = known.drop_duplicates(["water_year", "date", "peak", "status"])
    if len(frame) < len(known):
        table.note(
            "repeated rows", f"Rows that repeat a peak, counted once: {len(known) - len(frame)}."
        )
    _check_one_a_year(readings, frame, start)
    _note_statuses(readings, frame)
    frame = frame.sort_values(["water_year", "date"], ignore_index=True)
    frame.attrs = readings.attrs() | {"water_year_start": start, "unsized_years": unsized}
    return frame


def _water_years(readings: Readings, start: int) -> NDArray[np.int64]:
    table, dates = readings.table, readings.dates
    years = water_year_of(dates.year, dates.month, start)
    if undated := int((dates.month == 0).sum()):
        table.note(
            "water year",
            f"Peaks without a month, whose year is taken as the water year: {undated}.",
        )
    if table.format == nrfa.FORMAT:
        closing = nrfa.closes_year_before(years, (dates.month == start) & (dates.day == 1))
        for date in np.array(dates.iso())[closing]:
            table.note("water year", f"The peak of {date} closes the water year before it.")
        years -= closing
    elif len(set(years)) < len(years) and table.has(*YEAR[:4]):
        stated = table.numbers(*YEAR[:4])
        if np.isin(stated - years, (-1, 0, 1)).all():
            table.note("water year", "Water years are those of the file's own column.")
            return stated.astype(np.int64)
    return years


def _statuses(readings: Readings, codes: list[str]) -> list[str]:
    table = readings.table
    listed = [{code.strip().upper() for code in text.split(",")} for text in codes]
    statuses = [
        next((s for code, s in _CODES.items() if code in row), "systematic") for row in listed
    ]
    # A plain table may say it in words, in any column.
    for name, cells in zip(table.columns, table.cells, strict=True):
        marks_historic = _WORDS.get(bare_key(name).removeprefix("is ")) == "historic"
        for row, cell in enumerate(cells):
            if (status := _WORDS.get(cell.casefold(), "systematic")) != "systematic":
                statuses[row] = status
            elif marks_historic and cell.casefold() in _YES:
                statuses[row] = "historic"
            elif "histori" in cell.casefold() and statuses[row] == "systematic":
                table.warn(
                    "status unclear",
                    f"Line {table.lines[row]} says {cell[:40]!r} but counts as gauged; "
                    "write only 'historic' in that cell if it was not.",
                )
    return statuses


def _check_one_a_year(readings: Readings, frame: pd.DataFrame, start: int) -> None:
    gauged = frame[frame["status"].isin(GAUGED)]
    if not (twice := gauged.duplicated("water_year")).any():
        return
    row = twice.idxmax()
    first = (gauged["water_year"] == gauged["water_year"][row]).idxmax()
    hint = "remove one, or set `water_year_start` to the month in which these years start"
    if len(gauged) > 20 * gauged["water_year"].nunique():
        hint = "a daily record goes under `discharge`, not `annual_maxima`"
    raise readings.table.error(
        f"water year {gauged['water_year'][row]} (from month {start}) has two values, dated "
        f"{gauged['date'][row]} here and {gauged['date'][first]} on line "
        f"{readings.table.lines[first]}; {hint}",
        row,
    )


def _note_statuses(readings: Readings, frame: pd.DataFrame) -> None:
    for status, rows in frame[frame["status"] != "systematic"].groupby("status"):
        readings.table.note(
            "peak status", f"Peaks with the status {status}: {', '.join(rows['date'])}."
        )
    if altered := int(frame["codes"].str.contains(r"\b[56C]\b").sum()):
        readings.table.note(
            "regulated",
            f"Peaks affected by regulation or land use (codes 5, 6, C), kept: {altered}.",
        )
