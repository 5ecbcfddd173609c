"""The yearly variables of Aguilar et al., section 3.2, and their correlations (Table 3)."""

from contextlib import suppress
from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd

from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError
from floodmark.stats.seasons import Season, cut_seasons
from floodmark.updating.metagaussian import MIN_YEARS, Correlation, correlate

RESPONSES = ("peak", "mean_flow")


@dataclass(frozen=True)
class YearlyFlows:
    """Flows in the daily series' units, indexed by the year in which the flood season ends.

    `responses` has the season's `peak` (Qp) and `mean_flow` (Qmf). `earlier` has the mean flow
    (Qm) of the month 1, 2, ... months before the season, NaN where that month is incomplete.
    `dropped` lists the `year`, `period` and `reason` of each season and month left out.
    """

    season: Season
    responses: pd.DataFrame
    earlier: pd.DataFrame
    dropped: pd.DataFrame

    def pairs(self, lag: int, response: str) -> tuple[Floats, Floats]:
        """Earlier flow and response, in the years that have both."""
        known = self.earlier[lag].notna()
        return self.earlier[lag][known].to_numpy(), self.responses[response][known].to_numpy()

    def correlation(self, lag: int, response: str) -> Correlation:
        try:
            return correlate(*self.pairs(lag, response))
        except SampleError as error:
            month = self.season.month_before(lag)[0]
            raise SampleError(f"{month.label} against {self.season.label}: {error}") from error

    def links(self) -> dict[tuple[int, str], Correlation]:
        """The correlations that can be had, by lag and response.

        Only that of the last month with the peak is needed, so only its failure is an error.
        """
        found = {(1, "peak"): self.correlation(1, "peak")}
        for lag, response in product(self.earlier.columns, RESPONSES):
            with suppress(SampleError):
                found[lag, response] = self.correlation(lag, response)
        return found


def calendar_years(daily: pd.Series, first_year: int | None, last_year: int | None) -> pd.Series:
    """The part of a dated series in those years, without missing values at either end."""
    years = pd.DatetimeIndex(daily.index).year
    part = daily[(years >= (first_year or -np.inf)) & (years <= (last_year or np.inf))].sort_index()
    if part.isna().all():
        raise SampleError(
            f"there is no value from {first_year or 'its start'} to {last_year or 'its end'}; "
            f"at least {MIN_YEARS} years are needed"
        )
    return part.loc[part.first_valid_index() : part.last_valid_index()]


def yearly_flows(
    discharge: pd.Series,
    season: Season,
    n_lags: int,
    min_completeness: float,
    first_year: int | None = None,
    last_year: int | None = None,
) -> YearlyFlows:
    """Summarise a daily series. The completeness rule holds for the season and for each month.

    The years limit the flood seasons; the months before the first season are still used.
    """
    floods = cut_seasons(discharge, season, min_completeness).between(first_year, last_year)
    if floods.years.size < MIN_YEARS:
        raise SampleError(
            f"{floods.years.size} flood seasons ({season.label}) of the years asked for are "
            f"complete enough; at least {MIN_YEARS} are needed"
        )
    years = pd.Index(floods.years, name="year")
    dropped = [(year, season.label, reason) for year, reason in floods.dropped.items()]
    earlier = {}
    for lag in range(1, n_lags + 1):
        month, years_back = season.month_before(lag)
        months = cut_seasons(discharge, month, min_completeness)
        earlier[lag] = pd.Series(months.means(), months.years + years_back).reindex(years)
        for year in years[np.isnan(earlier[lag])]:
            reason = months.dropped.get(year - years_back, "before the start of the record")
            dropped.append((year, f"{month.label} {year - years_back}", reason))
    return YearlyFlows(
        season,
        pd.DataFrame({"peak": floods.maxima(), "mean_flow": floods.means()}, years),
        pd.DataFrame(earlier, years),
        pd.DataFrame(sorted(dropped), columns=["year", "period", "reason"]),
    )
