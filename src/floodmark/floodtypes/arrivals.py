"""How a river's floods fall into years, which a mixture for design must allow for.

The mixture with rates takes floods as independent. On most rivers they cluster in wet years, and on
snow rivers there is one each year. Both are measured at the median annual maximum.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
import xarray as xr
from scipy import optimize, special

from floodmark.floodtypes.samples import FEWEST_PEAKS
from floodmark.stats.arrays import Floats

_COMPLETE, _SEED = 0.9, 2


def _peaks_by_year(events: xr.Dataset) -> tuple[pd.Series, Floats]:
    """The peaks (m3/s) of the complete years, and those years' maxima; 0 without an event."""
    coverage = events["coverage"].values
    years = events["year"].values[coverage >= min(_COMPLETE, coverage.max())]
    peaks = pd.Series(events["peak"].values, events["water_year"].values)
    peaks = peaks[peaks.index.isin(years)]
    return peaks, peaks.groupby(level=0).max().reindex(years, fill_value=0).to_numpy()


def highest_threshold(events: xr.Dataset) -> float:
    """A cap (m3/s) on the types' thresholds: on snow rivers the paper's lie above most floods.

    It is the median annual maximum, or as low as their lower quartile in a short record.
    """
    maxima = _peaks_by_year(events)[1]
    if not (maxima := maxima[maxima > 0]).size:
        return np.inf
    return float(np.quantile(maxima, np.clip(1 - 2 * FEWEST_PEAKS / maxima.size, 0.25, 0.5)))


@dataclass(frozen=True)
class Arrivals:
    """With Λ floods a year above a flow, a year has none with the chance (1 − r θ Λ)^(1/r).

    The `extremal_index` θ is below 1 if floods cluster. The `regularity` r runs from 0, where the
    chance is Poisson's exp(−θ Λ), to 1, where no year has two. `variance` is what their own
    sampling error adds to that of ln Λ.
    """

    extremal_index: float = 1.0
    regularity: float = 0.0
    variance: float = 0.0

    @classmethod
    def of(cls, events: xr.Dataset) -> Self:
        """Those under which the floods above the median maximum fill as many years as they did."""
        peaks, maxima = _peaks_by_year(events)
        median = np.median(maxima)
        share, rate = np.mean(maxima > median), (peaks > median).sum() / maxima.size
        if rate == 0:
            return cls()
        # The variance of ln(−ln(1 − share)), less that of the count, which the rates have already.
        variance = max((share / (1 - share) / np.log1p(-share) ** 2 - 1 / rate) / maxima.size, 0)
        if -np.log1p(-share) <= rate:
            return cls(extremal_index=float(-np.log1p(-share) / rate), variance=variance)
        # No year has two floods where the rate equals the share, and then r is 1.
        found = optimize.brentq(lambda r: _rate(np.array(share), r) - rate, 0, 2)
        return cls(regularity=min(found, 1.0), variance=variance)

    def rate_factors(self, count: int) -> Floats:
        """So many factors on all rates, with a median of 1, which carry the `variance`."""
        return np.random.default_rng(_SEED).lognormal(0, np.sqrt(self.variance), count)

    def poisson_periods(self, return_periods: Floats) -> Floats:
        """The return periods at which independent floods give the floods of `return_periods`."""
        return -1 / np.expm1(-_rate(1 / return_periods, self.regularity) / self.extremal_index)


def _rate(risk: Floats, regularity: float) -> Floats:
    """The θ Λ that gives an annual `risk`."""
    log_safe = np.log1p(-risk)
    return -log_safe * special.exprel(regularity * log_safe)
