"""Dated readings onto a complete daily calendar."""

import numpy as np
import pandas as pd

from floodmark.core.notices import Notice
from floodmark.io.parse import units
from floodmark.io.parse.readings import Readings
from floodmark.io.parse.series import two_series_hint

FIRST_YEAR, LAST_YEAR = 1678, 2261
DAY_S = 86400
MEAN_COVERAGE = 0.8
#: No line is drawn between readings that are further apart.
LONGEST_STEP_DAYS = 31
#: Few places outside deserts and the wettest mountains pass these.
YEARLY_RAIN_MM, WETTEST_DAY_MM = (60, 5000), 450
_HOUR_S = 3600


def daily_values(readings: Readings) -> pd.Series:
    """One value for each day from the first row to the last, in the file's unit; NaN in gaps."""
    table = readings.table
    rows = _ordered_rows(readings)
    dated = np.unique(rows["day"].to_numpy())
    if len(dated) < len(rows) and table.interpolation and _uneven(rows):
        values = _integrate(readings, rows)
    else:
        _check_step(readings, dated)
        unique = len(dated) == len(rows)
        values = rows.set_index("day")["value"] if unique else _aggregate(readings, rows)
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
    if (np.diff(day * (DAY_S + 1) + dates.second) > 0).all():
        return rows
    if not rows["day"].is_monotonic_increasing:
        table.note("rows sorted", "Rows are sorted by date.")
    rows = rows.sort_values(["day", "second"], kind="stable")
    # Only rows that share their time with a neighbour need a closer look.
    same = np.diff(rows["day"].to_numpy() * (DAY_S + 1) + rows["second"].to_numpy()) == 0
    shared = rows[np.r_[same, False] | np.r_[False, same]]
    shared = shared.drop(_repeated_hours(readings, rows, shared))
    time = ["day", "second", "zone"]
    repeats = shared.duplicated()
    if (clash := shared[~repeats].duplicated(time)).any():
        row = int(clash.idxmax())
        first = int((shared[time] == shared.loc[row, time]).all(axis=1).idxmax())
        cells = table.cells[readings.position]
        raise table.error(
            f"{np.datetime64(int(day[row]), 'D')} has two values, {cells[row]!r} here and "
            f"{cells[first]!r} on line {table.lines[first]}; "
            f"{two_series_hint(table, (first, row), readings.position)}",
            row,
        )
    distinct = rows.drop(shared.index[repeats]) if repeats.any() else rows
    if len(distinct) < len(rows):
        table.note(
            "repeated rows",
            f"Rows that repeat a date and its value, counted once: {len(rows) - len(distinct)}.",
        )
    return distinct


def _at_clock_change(rows: pd.DataFrame) -> pd.Series:
    """Whether rows lie in the night to a Sunday, from 23:00 to 03:00, when clocks are reset."""
    return (rows["day"] * DAY_S + rows["second"] - 3 * DAY_S + _HOUR_S) % (7 * DAY_S) <= 4 * _HOUR_S


def _repeated_hours(readings: Readings, rows: pd.DataFrame, shared: pd.DataFrame) -> pd.Index:
    """Those of the `shared` rows that are the hour which local time runs through twice."""
    nights = shared[shared["day"].isin(shared["day"][_at_clock_change(shared)])]
    by_day = nights.groupby("day")["second"]
    months = by_day.size().index.to_numpy().astype("datetime64[D]").astype("datetime64[M]")
    once = (
        (by_day.max() - by_day.min() <= _HOUR_S)
        & (by_day.size() == 2 * by_day.nunique())
        & (rows["day"].value_counts().reindex(by_day.size().index) > by_day.size())
        & np.isin(months.astype(int) % 12 + 1, (2, 3, 4, 9, 10, 11))
    )
    days = once.index[once]
    if days.empty or (np.diff(days) < 300).any():
        return shared.index[:0]
    readings.table.note(
        "clock change",
        f"Nights on which the clock is set back and both hours are kept: {len(days)}.",
    )
    return nights.index[nights["day"].isin(days)]


def _uneven(rows: pd.DataFrame) -> bool:
    return bool(np.ptp(np.diff(rows["day"] * DAY_S + rows["second"])))


def _check_step(readings: Readings, days: np.ndarray) -> None:
    steps = np.diff(days)
    if steps.size and np.mean(steps == 1) < 0.1 and (steps.size > 2 or steps.min() >= 28):
        step = float(np.median(steps))
        name = "annual" if step > 180 else "monthly" if 28 <= step <= 31 else "sparse"
        raise readings.table.error(
            f"rows are about {step:.0f} days apart: {name} data are not a daily record (the header "
            f"has {readings.table.listing()}); annual peaks go under `annual_maxima`"
        )


def _check_rain_unit(readings: Readings) -> None:
    unit = readings.unit
    daily_rate = units.kind(unit) == "rate" and units.same(unit, "mm/day", "precipitation")
    if readings.quantity == "precipitation" and daily_rate and not readings.unit_stated:
        raise readings.table.error(
            f"rows are less than a day apart, so {unit} is doubtful; if each is the depth of its "
            "step, give `units` without a time, or else write the rate's unit in the header"
        )


def _integrate(readings: Readings, rows: pd.DataFrame) -> pd.Series:
    """Days from readings that leave no gap between them, however uneven their steps.

    Readings are joined by straight lines ("linear"), or each stands until the next ("held").
    A depth counts on the day on which its step starts.
    """
    table, summed = readings.table, units.kind(readings.unit) == "depth"
    _check_rain_unit(readings)
    time = (rows["day"] * DAY_S + rows["second"]).to_numpy()
    value, wait = rows["value"].to_numpy(), np.diff(time)
    linear = table.interpolation == "linear" and not summed
    joined = ~np.isnan(value[:-1])
    if linear:
        joined &= ~np.isnan(value[1:]) & (wait <= LONGEST_STEP_DAYS * DAY_S)
    if "break" in table.roles:
        broken = np.array([bool(cell) for cell in table.text(table.roles["break"])])[rows.index]
        joined &= ~broken[:-1] & ~broken[1:]
    days = np.arange(time[0] // DAY_S, (time[-1] - 1) // DAY_S + 1)
    midnights = np.clip(np.r_[days, days[-1] + 1] * DAY_S, time[0], time[-1])
    step = np.minimum(np.searchsorted(time, midnights, "right") - 1, len(wait) - 1)
    into = midnights - time[step]
    level = np.where(joined, value[:-1], 0)
    slope = np.where(joined & linear, np.diff(value) / np.maximum(wait, 1), 0)

    def by_day(start: np.ndarray, rise: np.ndarray) -> np.ndarray:
        """Each day's integral of a line that has this start and rise in each step."""
        whole = np.bincount(
            time[:-1] // DAY_S - days[0], wait * (start + rise * wait / 2), len(days)
        )
        # Of a step that runs through midnight, what lies beyond moves on to the next day.
        beyond = (wait[step] - into) * (start[step] + rise[step] * (wait[step] + into) / 2)
        beyond = np.where(into > 0, beyond, 0)
        return whole[: len(days)] + beyond[:-1] - beyond[1:]

    covered = by_day(joined.astype(float), np.zeros(len(wait)))
    if summed:
        values = np.bincount(time[:-1] // DAY_S - days[0], level, len(days))[: len(days)]
    else:
        values = by_day(level, slope) / np.maximum(covered, 1)
    needed = 1.0 if summed else MEAN_COVERAGE
    short = covered < needed * DAY_S
    how = "joined by straight lines" if linear else "held until the next"
    table.note(
        "joined by day",
        f"Readings up to {wait[joined].max(initial=0) / _HOUR_S:.3g} hours apart are {how}, and "
        f"{'summed' if summed else 'averaged'} over each calendar day as dated. Days less than "
        f"{needed:.0%} covered, left as gaps: {short.sum()}.",
    )
    if readings.quantity != "temperature":
        values = np.maximum(values, 0)  # rounding must leave no dry day below zero
    return pd.Series(values, days).mask(short)


def _aggregate(readings: Readings, rows: pd.DataFrame) -> pd.Series:
    """Sum depths and average the rest over each calendar day, on the file's own clock.

    A reading stands until the next, but no longer than the usual step of its month: the median over
    days of the longest wait. So a change of logger, or denser readings in floods, biases nothing.
    """
    table, day = readings.table, rows["day"]
    summed = units.kind(readings.unit) == "depth"
    _check_rain_unit(readings)
    wait = (day * DAY_S + rows["second"]).diff().shift(-1).clip(upper=DAY_S)
    set_back = (wait == 0).any()
    wait = wait.mask(wait == 0).bfill()  # both readings of a repeated hour count
    month = pd.Series(
        day.to_numpy().astype("datetime64[D]").astype("datetime64[M]").astype(np.int64), day.index
    )
    if summed:  # a depth belongs to a fixed step, whatever rows are absent
        inside = wait.where(day == day.shift(-1))
        step = month.map(inside.groupby(month).median()).fillna(inside.median())
    else:
        longest = wait.groupby(day).max().groupby(month.groupby(day).first()).median()
        step = month.map(longest).fillna(wait.median())
    held = np.minimum(wait.fillna(step), step).where(rows["value"].notna(), 0.0)
    covered = held.groupby(day).sum()
    if summed:
        if set_back:  # then a day in spring has 23 hours
            skipped = _at_clock_change(rows) & (wait == step + _HOUR_S)
            covered += _HOUR_S * skipped.groupby(day).any()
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


def check_rain(rain: pd.Series) -> list[Notice]:
    """A warning if daily precipitation (mm) looks like tenths of a millimetre, or like inches."""
    yearly = 365.25 * rain.mean()
    if rain.count() >= 365 and not YEARLY_RAIN_MM[0] <= yearly <= YEARLY_RAIN_MM[1]:
        found = f"Precipitation of {yearly:,.0f} mm a year"
    elif rain.max() > WETTEST_DAY_MM:
        found = f"Precipitation of {rain.max():,.0f} mm on {str(rain.idxmax())[:10]}"
    else:
        return []
    advice = "Check `units` for a factor, and `missing` for a code."
    return [Notice("implausible rain", f"{found} is implausible for most places. {advice}")]
