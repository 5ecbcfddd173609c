"""Dated readings onto a complete daily calendar."""

import numpy as np
import pandas as pd

from floodmark.io.parse import units
from floodmark.io.parse.column_units import file_unit
from floodmark.io.parse.readings import Readings

FIRST_YEAR, LAST_YEAR = 1678, 2261
DAY_S = 86400
MEAN_COVERAGE = 0.8


def daily_values(readings: Readings) -> pd.Series:
    """One value for each day from the first row to the last, in the file's unit; NaN in gaps."""
    table = readings.table
    rows = _ordered_rows(readings)
    _check_step(readings, np.unique(rows["day"].to_numpy()))
    values = rows.set_index("day")["value"] if rows["day"].is_unique else _aggregate(readings, rows)
    days = np.arange(values.index[0], values.index[-1] + 1)
    if absent := len(days) - len(values):
        table.note("missing values", f"Days without a row, left as gaps: {absent}.")
    if values.isna().all():
        raise table.error("the file holds no values for a whole day")
    index = pd.date_range(str(days[0].astype("datetime64[D]")), periods=len(days), name="date")
    return pd.Series(values.reindex(days).to_numpy(), index, name=readings.quantity)


def _ordered_rows(readings: Readings) -> pd.DataFrame:
    """Day number, second of the day and value, in order of time and each time once."""
    table, dates = readings.table, readings.dates
    if (partial := dates.day == 0).any():
        row = partial.argmax()
        raise table.error(
            f"the date {dates.iso()[row]} has no day: monthly or annual data are not a daily "
            f"record (the header has {table.listing()}); annual peaks go under `annual_maxima`",
            row,
        )
    if (outside := (dates.year < FIRST_YEAR) | (dates.year > LAST_YEAR)).any():
        raise table.error(f"daily dates must lie in {FIRST_YEAR} to {LAST_YEAR}", outside.argmax())
    day = dates.days().astype(np.int64)
    rows = pd.DataFrame(
        {"day": day, "second": dates.second, "zone": dates.zone, "value": readings.values}
    )
    if not rows["day"].is_monotonic_increasing:
        table.note("rows sorted", "Rows are sorted by date.")
    rows = rows.sort_values(["day", "second"], kind="stable")
    time = ["day", "second", "zone"]
    distinct = rows.drop_duplicates()
    if (clash := distinct.duplicated(time)).any():
        row = clash.idxmax()
        first = (distinct[time] == distinct.loc[row, time]).all(axis=1).idxmax()
        cells = table.cells[readings.position]
        raise table.error(
            f"{dates.iso()[row]} has two values, {cells[row]!r} here and {cells[first]!r} on line "
            f"{table.lines[first]}; remove one, or set `station` or `date_column`",
            row,
        )
    if len(distinct) < len(rows):
        table.note(
            "repeated rows",
            f"Rows that repeat a date and its value, counted once: {len(rows) - len(distinct)}.",
        )
    return distinct


def _check_step(readings: Readings, days: np.ndarray) -> None:
    steps = np.diff(days)
    if steps.size and np.mean(steps == 1) < 0.1 and (steps.size > 2 or steps.min() >= 28):
        step = float(np.median(steps))
        name = "annual" if step > 180 else "monthly" if 28 <= step <= 31 else "sparse"
        raise readings.table.error(
            f"rows are about {step:.0f} days apart: {name} data are not a daily record (the header "
            f"has {readings.table.listing()}); annual peaks go under `annual_maxima`"
        )


def _aggregate(readings: Readings, rows: pd.DataFrame) -> pd.Series:
    """Sum depths and average the rest over each calendar day, on the file's own clock.

    A reading stands until the next, but no longer than the usual step of its month: the median over
    days of the longest wait. So a change of logger, or denser readings in floods, biases nothing.
    """
    table, day = readings.table, rows["day"]
    summed = units.kind(readings.unit) == "depth"
    stated = file_unit(table, readings.position, readings.quantity)
    if (
        readings.quantity == "precipitation"
        and not stated
        and units.same(readings.unit, "mm/day", "precipitation")
        and not summed
    ):
        raise table.error(
            "rows are less than a day apart, so mm/day is doubtful; set `units` to mm (the depth "
            "in each step) or mm/h, or write a true rate's unit in the header"
        )
    time = day * DAY_S + rows["second"]
    wait = (time.shift(-1) - time).clip(upper=DAY_S)
    month = pd.Series(
        day.to_numpy().astype("datetime64[D]").astype("datetime64[M]").astype(np.int64), day.index
    )
    inside = wait.where(day == day.shift(-1))
    longest = wait.groupby([month, day]).max()
    if summed:  # a depth belongs to a fixed step, whatever rows are absent
        step = month.map(inside.groupby(month).median()).fillna(inside.median())
    else:
        step = month.map(longest.groupby(level=0).median()).fillna(wait.median())
    held = np.minimum(wait.fillna(step), step).where(rows["value"].notna(), 0.0)
    covered = held.groupby(day).sum()
    if summed:
        values, needed = rows["value"].groupby(day).sum(), 1.0
    else:
        values, needed = (rows["value"] * held).groupby(day).sum() / covered, MEAN_COVERAGE
    short = covered < needed * DAY_S
    table.note(
        "joined by day",
        f"Steps of about {wait.median() / 60:g} min are {'summed' if summed else 'averaged'} over "
        f"each calendar day as dated. Days less than {needed:.0%} covered, "
        f"left as gaps: {short.sum()}.",
    )
    return values.mask(short)
