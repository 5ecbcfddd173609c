"""Cut a daily series into seasons or water years, and say which years are too incomplete.

A season is a run of whole calendar months, so 29 February counts as any other day. It takes the
number of the year in which it ends: December 1950 belongs to winter 1951 and water year 1951.
A day is missing if its value is NaN or its date is absent.
"""

import calendar
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from floodmark.core.years import water_year_of
from floodmark.stats.arrays import Bools, Floats, Ints
from floodmark.stats.errors import SampleError

Days = NDArray[np.datetime64]


@dataclass(frozen=True)
class Season:
    """The months from `first_month` to `last_month` (1 to 12), across New Year if need be."""

    first_month: int
    last_month: int

    def __post_init__(self) -> None:
        if not {self.first_month, self.last_month} <= set(range(1, 13)):
            raise ValueError(f"months run from 1 to 12, not {self.first_month}, {self.last_month}")

    @property
    def n_months(self) -> int:
        return (self.last_month - self.first_month) % 12 + 1

    @property
    def label(self) -> str:
        """Such as 'Oct–Nov', or 'Sep' for one month."""
        first, last = (calendar.month_abbr[m] for m in (self.first_month, self.last_month))
        return first if first == last else f"{first}–{last}"

    def month_before(self, lag: int) -> tuple["Season", int]:
        """The month `lag` months before the first, and by how many years its number is lower."""
        year_offset, month = divmod(self.last_month - self.n_months - lag, 12)
        return Season(month + 1, month + 1), -year_offset

    def bounds(self, years: Ints) -> tuple[Days, Days]:
        """In each year, the season's first day and the day after its last."""
        after = ((years - 1970) * 12 + self.last_month).astype("datetime64[M]")
        first = after - np.timedelta64(self.n_months, "M")
        return first.astype("datetime64[D]"), after.astype("datetime64[D]")


QUARTERS = {
    "winter": Season(12, 2),
    "spring": Season(3, 5),
    "summer": Season(6, 8),
    "autumn": Season(9, 11),
}


def water_year(start_month: int) -> Season:
    """The twelve months from `start_month`; 1 gives the calendar year."""
    return Season(start_month, (start_month - 2) % 12 + 1)


def water_years(dates: pd.Index | pd.Series, start_month: int) -> Ints:
    """The water year of each date, numbered by the calendar year in which it ends."""
    days = pd.DatetimeIndex(dates)
    return water_year_of(days.year, days.month, start_month)


@dataclass(frozen=True)
class Seasons:
    """The seasons that count, one row a year.

    `values` is NaN on missing days and after the end of a season that has no leap day.
    `dropped` gives the reason for every other year that the record reaches into.
    """

    season: Season
    years: Ints
    values: Floats
    dropped: dict[int, str]

    @property
    def n_days(self) -> Ints:
        """Calendar length of each season, missing days included."""
        first, after = self.season.bounds(self.years)
        return (after - first).astype(np.int64)

    def maxima(self) -> Floats:
        return np.nanmax(self.values, axis=1, initial=-np.inf)

    def means(self) -> Floats:
        """Mean of the days that have a value.

        Means that differ only by the rounding of their sums are made equal, to share a rank.
        """
        means = np.nanmean(self.values, axis=1)
        equal = np.isclose(means[:, None], means, rtol=1e-13, atol=0)
        return np.minimum(means, np.where(equal, means, np.inf).min(axis=1, initial=np.inf))

    def dates_of_maxima(self) -> Days:
        """The day of each maximum; the first, if it is reached twice."""
        offsets = np.nanargmax(self.values, axis=1).astype("timedelta64[D]")
        return self.season.bounds(self.years)[0] + offsets

    def same_days_of(self, daily: pd.Series) -> "Seasons":
        """These seasons of another daily series, however complete that one is."""
        return replace(self, values=_rows(*_days_and_values(daily), self.season, self.years))

    def between(self, first_year: int | None, last_year: int | None) -> "Seasons":
        """Only that period, ends included; None leaves an end open. Other years are not listed."""
        first = -np.inf if first_year is None else first_year
        last = np.inf if last_year is None else last_year
        kept = (self.years >= first) & (self.years <= last)
        dropped = {year: why for year, why in self.dropped.items() if first <= year <= last}
        return Seasons(self.season, self.years[kept], self.values[kept], dropped)

    def keep(self, kept: Bools, reason: str) -> "Seasons":
        """Only the years marked in `kept`; the others are listed as dropped for `reason`."""
        dropped = self.dropped | dict.fromkeys(self.years[~kept].tolist(), reason)
        return Seasons(
            self.season, self.years[kept], self.values[kept], dict(sorted(dropped.items()))
        )


def cut_seasons(daily: pd.Series, season: Season, min_completeness: float) -> Seasons:
    """Keep the years with values on at least that share (above 0, up to 1) of the season's days.

    `daily` is indexed by date, in any order. Nothing is filled.
    """
    if not 0 < min_completeness <= 1:
        raise ValueError(f"min_completeness is above 0 and at most 1, not {min_completeness}")
    days, values = _days_and_values(daily)
    years = _years_reached(days, season)
    rows = _rows(days, values, season, years)
    first, after = season.bounds(years)
    length = (after - first).astype(np.int64)
    present = np.count_nonzero(~np.isnan(rows), axis=1)
    needed = np.maximum(np.ceil(min_completeness * length - 1e-9), 1).astype(np.int64)
    kept = present >= needed
    dropped = {
        int(years[i]): f"{present[i]} of {length[i]} days have a value; {needed[i]} are needed"
        for i in np.flatnonzero(~kept)
    }
    return Seasons(season, years[kept], rows[kept], dropped)


def _days_and_values(daily: pd.Series) -> tuple[Days, Floats]:
    if daily.empty:
        raise SampleError("the daily series is empty; at least one season of values is needed")
    if not isinstance(daily.index, pd.DatetimeIndex) or daily.index.hasnans:
        raise SampleError("a daily series needs a date for every value")
    days = daily.index.tz_localize(None).to_numpy().astype("datetime64[D]")
    order = np.argsort(days, kind="stable")
    days, values = days[order], daily.to_numpy(dtype=float, na_value=np.nan)[order]
    repeated = days[1:][days[1:] == days[:-1]]
    if repeated.size:
        raise SampleError(f"{repeated[0]} has several values; one value a day is needed")
    if np.isinf(values).any():
        raise SampleError(f"the value of {days[np.isinf(values)][0]} is infinite")
    return days, values


def _years_reached(days: Days, season: Season) -> Ints:
    first_year, last_year = days[[0, -1]].astype("datetime64[Y]").astype(np.int64) + 1970
    years = np.arange(first_year, last_year + 2)
    first, after = season.bounds(years)
    return years[(after > days[0]) & (first <= days[-1])]


def _rows(days: Days, values: Floats, season: Season, years: Ints) -> Floats:
    first, after = season.bounds(years)
    width = (after - first).astype(np.int64).max(initial=1)
    wanted = first[:, None] + np.arange(width).astype("timedelta64[D]")
    found = np.minimum(np.searchsorted(days, wanted), days.size - 1)
    return np.where((days[found] == wanted) & (wanted < after[:, None]), values[found], np.nan)
