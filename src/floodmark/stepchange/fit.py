"""PHEV's four parameters from daily rain and flow (Miniussi et al., section 2.2.1)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.optimize import minimize_scalar

from floodmark.stats.arrays import Bools, Floats
from floodmark.stats.errors import SampleError
from floodmark.stats.seasons import Season, Seasons, cut_seasons
from floodmark.stepchange.detector import observed_return_periods
from floodmark.stepchange.phev import LOG_PERSISTENCY_RANGE, Phev
from floodmark.stepchange.recession import Recessions, fit_recessions

MIN_SEASONS = 10


@dataclass(frozen=True)
class Case:
    """One season of one gauge: rain and flow in mm/day, over the same years."""

    rain: Seasons
    flow: Seasons

    def keep(self, kept: Bools, reason: str) -> "Case":
        """The same case with only the years marked in `kept`."""
        return Case(self.rain.keep(kept, reason), self.flow.keep(kept, reason))


@dataclass(frozen=True)
class PhevFit:
    """The fitted model, with what it takes to return from multiples of the mean flow to mm/day.

    `at_bound` says that the likelihood peaks at an end of the range of φ: K is not identified.
    """

    model: Phev
    mean_flow_mm: float
    mean_rain_mm: float
    rain_depth_mm: float
    recessions: Recessions
    at_bound: bool

    @property
    def pulse_rate(self) -> float:
        """λ in 1/day: ⟨q⟩ / α, by the water balance. The paper words the ratio upside down."""
        return self.mean_flow_mm / self.rain_depth_mm

    @property
    def coefficient(self) -> float:
        """K in mm^(1 − a) day^(a − 2)."""
        return self._persistency_times_coefficient / self.model.persistency

    @property
    def recession_persistency(self) -> float:
        """φ with the K of the recessions, which does not depend on the maxima."""
        return self._persistency_times_coefficient / self.recessions.coefficient

    @property
    def _persistency_times_coefficient(self) -> float:
        return self.pulse_rate / self.mean_flow_mm ** (self.model.exponent - 1)


def select_case(
    rain_mm: pd.Series, flow_mm: pd.Series, season: Season, min_completeness: float
) -> Case:
    """Cut out a season. Only days with both rain and flow make it complete; zero is a value.

    In a season that counts every value is used, so a gap in the rain hides no flood.
    """
    for name, series in (("rain", rain_mm), ("flow", flow_mm)):
        if (series < 0).any():
            raise SampleError(f"{name} is negative on {series.idxmin():%Y-%m-%d}; mark it missing")
    both = flow_mm.where(rain_mm.reindex(flow_mm.index).notna())
    complete = cut_seasons(both, season, min_completeness)
    return Case(complete.same_days_of(rain_mm), complete.same_days_of(flow_mm))


def shorten(case: Case, return_period: float) -> Case:
    """Drop the years whose maximum has that return period or more, daily values too (section 3)."""
    kept = observed_return_periods(case.flow.maxima()) < return_period
    return case.keep(kept, f"its maximum has a return period of {return_period:g} years or more")


def fit_phev(case: Case, wet_day_mm: float) -> PhevFit:
    """α from days with more rain than `wet_day_mm`, a from recessions, K from the maxima."""
    maxima = case.flow.maxima()
    if (with_flow := np.count_nonzero(maxima)) < MIN_SEASONS:
        raise SampleError(
            f"{with_flow} seasons ({case.flow.season.label}) are complete enough and have flow; "
            f"PHEV needs at least {MIN_SEASONS}"
        )
    wet_days = case.rain.values[case.rain.values > wet_day_mm]
    if not wet_days.size:
        raise SampleError(f"no day has more than {wet_day_mm:g} mm of rain; PHEV needs wet days")
    mean_flow, rain_depth = float(np.nanmean(case.flow.values)), float(wet_days.mean())
    recessions = fit_recessions(case.flow.values, min_peak_mm=mean_flow)
    pulses = mean_flow / rain_depth * float(case.flow.n_days.mean())
    model, at_bound = fit_persistency(maxima / mean_flow, recessions.exponent, pulses)
    mean_rain = float(np.nanmean(case.rain.values))
    return PhevFit(model, mean_flow, mean_rain, rain_depth, recessions, at_bound)


def fit_persistency(maxima: Floats, exponent: float, pulses: float) -> tuple[Phev, bool]:
    """Maximise the likelihood of Eq. 1 over φ, and say whether φ ends at a bound of its range.

    `maxima` are multiples of the mean flow. A zero has probability e^(−λτ) whatever φ is.
    """
    positive = maxima[maxima != 0]
    if not (positive.size and np.all(np.isfinite(positive) & (positive > 0))):
        raise SampleError("PHEV needs maxima that are finite, not negative and not all zero")

    def cost(log_persistency: float) -> float:
        model = Phev(exponent, np.exp(log_persistency), pulses)
        return -float(model.log_maximum_density(positive).sum())

    lowest, highest = LOG_PERSISTENCY_RANGE
    scan = np.linspace(lowest, highest, 27)
    best = int(np.argmin([cost(value) for value in scan]))
    bracket = scan[max(best - 1, 0)], scan[min(best + 1, scan.size - 1)]
    found = float(minimize_scalar(cost, bounds=bracket, method="bounded").x)
    at_bound = min(found - lowest, highest - found) < 1e-3
    return Phev(exponent, float(np.exp(found)), pulses), at_bound
