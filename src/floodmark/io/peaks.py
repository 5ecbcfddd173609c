"""Dated readings as annual maxima, each with its water year and status."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from floodmark.core.years import water_year_of
from floodmark.io.formats import nrfa, usgs
from floodmark.io.parse.names import WATER_YEAR
from floodmark.io.parse.quality import counted
from floodmark.io.parse.readings import Readings
from floodmark.io.parse.series import two_series_hint
from floodmark.io.parse.table import bare_key

#: Statuses of the years in which the gauge ran, each of which has one peak at most.
GAUGED = ("systematic", "below", "above")
# USGS qualification codes, the one that decides first. A dam failure is never a natural flood.
_CODES = {"3": "dam_failure", "7": "historic", "O": "opportunistic", "4": "below", "8": "above"}
_WORDS = {word: word for word in (*GAUGED, *_CODES.values(), "rejected")}
_WORDS |= dict.fromkeys(("historical", "historic flood", "historical flood"), "historic")
_WORDS |= {"dam failure": "dam_failure"}
_YES = ("yes", "y", "true", "t", "1", "x")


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
    coded = (table.roles.get("codes", "peak_cd"), "peak codes", "codes")
    codes = list(
        map(usgs.peak_codes, table.text(*coded) if table.has(*coded) else [""] * len(table))
    )
    statuses, bounds = _statuses(readings, codes)
    since = ("year_last_pk", "highest_since", "peak_since")
    frame = pd.DataFrame(
        {
            "water_year": water_year,
            "date": dates.iso(),
            "peak": readings.converted(readings.values, area_km2),
            "status": statuses,
            "codes": [",".join(row) for row in codes],
            "highest_since": replace(table, notes=[]).numbers(*since)
            if table.has(*since)
            else np.nan,
            "start_year": water_year - (start > 1),
            "bound": bounds,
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
    if "water_year" in table.roles:
        stated = replace(table, notes=[]).numbers(table.roles["water_year"])
        return np.where(np.isnan(stated), years, stated).astype(np.int64)
    if table.format == nrfa.FORMAT:
        first_day = (dates.month == start) & (dates.day == 1)
        closing = nrfa.closes_year_before(years, first_day, dates.second)
        for date in np.array(dates.iso())[closing]:
            table.note("water year", f"The peak of {date} closes the water year before it.")
        years -= closing
    elif len(set(years)) < len(years) and table.has(*WATER_YEAR):
        stated = table.numbers(*WATER_YEAR)
        if np.isin(stated - years, (-1, 0, 1)).all():
            table.note("water year", "Water years are those of the file's own column.")
            return stated.astype(np.int64)
    return years


def _statuses(readings: Readings, codes: list[list[str]]) -> tuple[list[str], list[str]]:
    """Each row's status, and the side on which it is a bound."""
    table = readings.table
    said = [{_CODES[code] for code in row if code in _CODES} for row in codes]
    # A plain table may say it in words, in any column, or with a yes under such a word.
    for name, cells in zip(table.columns, table.cells, strict=True):
        marked = _WORDS.get(bare_key(name).removeprefix("is "))
        for row, cell in enumerate(cells):
            if status := _WORDS.get(cell.casefold()):
                said[row].add(status)
            elif marked and cell.casefold().removesuffix(".0") in _YES:
                said[row].add(marked)
            elif "histori" in cell.casefold() and not said[row]:
                table.warn(
                    "status unclear",
                    f"Line {table.lines[row]} says {cell[:40]!r} but counts as gauged; "
                    "write only 'historic' in that cell if it was not.",
                )
    table.refuse_first(
        [{"below", "above"} <= row for row in said],
        "this peak is marked as both less and more than its value",
    )
    ranked = ("rejected", *_CODES.values())
    statuses = [next((status for status in ranked if status in row), "systematic") for row in said]
    return statuses, ["".join(row & {"below", "above"}) for row in said]


def _check_one_a_year(readings: Readings, frame: pd.DataFrame, start: int) -> None:
    gauged = frame[frame["status"].isin(GAUGED)]
    if not (twice := gauged.duplicated("water_year")).any():
        return
    row = twice.idxmax()
    first = (gauged["water_year"] == gauged["water_year"][row]).idxmax()
    hint = "remove one, or set `water_year_start` to the month in which these years start"
    if twice.sum() >= 0.4 * len(gauged) > 2:
        hint = two_series_hint(readings.table, (int(first), int(row)), readings.position)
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
    table, used = readings.table, frame[~frame["status"].isin(["rejected", "dam_failure"])]
    codes = [set(text.split(",")) for text in used["codes"]]

    def count(*wanted: str) -> int:
        return sum(not row.isdisjoint(wanted) for row in codes)

    if altered := count("6", "C"):
        table.warn(
            "regulated",
            f"Regulation, diversion or land use affects {altered} of {len(used)} peaks (codes 6 "
            "and C). They are kept, so the fits mix them with any natural floods; keep only the "
            "years that stand for the river as it will be.",
        )
    if means := count("1"):
        table.warn(
            "daily means",
            f"{means} of {len(used)} peaks are daily means (code 1), which lie below the true "
            "peaks. The design floods may be too low; scale those years up or leave them out.",
        )
    if unclear := count("5"):
        text = f"Peaks affected by regulation to an unknown degree (code 5), kept: {unclear}."
        table.note("peak codes", text)
    listed = Counter(code for text in frame["codes"] for code in text.split(",") if code)
    if unknown := {repr(code): n for code, n in listed.items() if code not in usgs.PEAK_CODES}:
        table.warn(
            "unknown code",
            f"These peak codes are not known, and change no peak's status: {counted(unknown)}. "
            "Look them up in the provider's legend.",
        )
