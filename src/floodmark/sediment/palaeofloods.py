"""GLO fits to gauged maxima and a count of palaeofloods above a threshold (Longfield Eq. 7).

Cores give no flows, so the equation's last factor, on the floods' sizes, is left out.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

from floodmark.core.notices import Notice, attach, notices_of
from floodmark.core.variables import FLOW, Variable, variable
from floodmark.sediment.exceedances import exceedances
from floodmark.stats import frequency
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GLO, floats
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import (
    CURVE_PERIODS,
    DESIGN_PERIODS,
    period_coordinates,
)
from floodmark.stats.likelihood import CensoredSample
from floodmark.stats.maximum_likelihood import LikelihoodFit, fit_likelihood
from floodmark.stats.positions import plotting_positions

#: The changes of Fig. 8: to the threshold and the count in per cent, to the span in years.
PERCENT_CHANGES = (-20, -10, 0, 10, 20)
YEAR_CHANGES = (-200, -100, 0, 100, 200)
#: The wider changes for the 100-year flood: factors on the count and on the span.
FACTORS = (0.25, 0.5, 0.7, 1.0, 1.4, 2.0, 4.0)
#: The shares of the gauged record, counted from its end, with which the 100-year flood is refitted.
GAUGED_SHARES = (0.2, 0.4, 0.6, 0.8, 1.0)

# Beyond this, a little more than the paper's longest record, a steady river is doubted.
STEADY_YEARS = 4000


@lru_cache(maxsize=64)
def _fit(peaks: tuple[float, ...], threshold: float, count: int, span: int) -> LikelihoodFit:
    """Every series of changes passes through the unchanged sample, so fits are remembered."""
    bounded = (-inf, threshold, span - count), (threshold, inf, count)
    return fit_likelihood(GLO, CensoredSample(peaks, bounded))


@dataclass(frozen=True)
class PalaeofloodSample:
    """Gauged `peaks` (m3/s), and a `count` of floods above `threshold` in `span` other years."""

    peaks: Floats
    threshold: float
    count: int
    span: int

    def fit(self) -> LikelihoodFit:
        """The GLO of greatest likelihood. With no span it is the ordinary one."""
        return _fit(tuple(self.peaks), self.threshold, self.count, self.span)

    def levels(self, return_periods: ArrayLike) -> Floats:
        """The fitted floods; NaN if there is no fit, as a change of the inputs can bring about."""
        try:
            return self.fit().distribution.return_level(return_periods)
        except SampleError:
            return np.full(np.shape(return_periods), np.nan)


def design_limits(
    sample: PalaeofloodSample, thresholds: Sequence[float], return_periods: ArrayLike
) -> Floats:
    """95 % limits of floods, lower row first, given the 95 % limits of the threshold, or none.

    On each side, the profile limit's distance from the estimate and the largest shift that those
    `thresholds` cause add in quadrature, on a logarithmic scale.
    """
    fit = sample.fit()
    estimate, profile = fit.distribution.return_level(return_periods), fit.interval(return_periods)
    refits = [replace(sample, threshold=flow).levels(return_periods) for flow in thresholds]
    moved = floats([estimate, *refits])
    if np.isnan(moved).any():
        raise SampleError(
            f"the threshold is too uncertain, at {min(thresholds):.4g} to {max(thresholds):.4g} "
            "m³/s, for any GLO to fit both ends; it needs more `ties` or a narrower range"
        )
    ends = np.maximum([profile, (moved.min(axis=0), moved.max(axis=0))], np.finfo(float).tiny)
    return estimate * np.exp(np.hypot(*np.log(ends / estimate)) * [[-1], [1]])


def _changes(base: PalaeofloodSample) -> xr.Dataset:
    """Fig. 8b to 8d. A short record cannot lose more years than it has without a flood."""
    factors = 1 + np.array(PERCENT_CHANGES) / 100
    years = [n for n in YEAR_CHANGES if base.span + n > base.count]
    varied = {
        "threshold": ("percent", [replace(base, threshold=base.threshold * f) for f in factors]),
        "count": ("percent", [replace(base, count=round(base.count * f)) for f in factors]),
        "span": ("added_years", [replace(base, span=base.span + n) for n in years]),
    }
    return xr.Dataset(
        {
            f"by_{name}": variable(
                (change, "return_period"),
                [case.levels(CURVE_PERIODS) for case in cases],
                FLOW,
                f"flood quantile with the highest count, as the {name} changes",
            )
            for name, (change, cases) in varied.items()
        },
        {
            "percent": variable("percent", list(PERCENT_CHANGES), "percent", "change"),
            "added_years": variable("added_years", years, "year", "change of the span"),
        },
    )


def _hundred_year_changes(base: PalaeofloodSample) -> xr.Dataset:
    """The 100-year flood over a wide range of the count, the span and the gauged years."""
    counts, spans, lengths = (
        sorted({max(round(value * factor), least) for factor in factors})
        for value, factors, least in (
            (base.count, FACTORS, 0),
            (base.span, FACTORS, base.count + 1),
            (base.peaks.size, GAUGED_SHARES, 1),
        )
    )
    varied = {
        "count": (counts, "1", [replace(base, count=n) for n in counts]),
        "span": (spans, "year", [replace(base, span=n) for n in spans]),
        "gauged": (lengths, "year", [replace(base, peaks=base.peaks[-n:]) for n in lengths]),
    }
    result = xr.Dataset()
    for name, (values, units, cases) in varied.items():
        along, floods = f"tried_{name}", [case.levels(100) for case in cases]
        result[along] = variable(along, values, units, f"{name} tried")
        result[f"q100_by_{name}"] = variable(along, floods, FLOW, "100-year flood")
    return result


def _gauged_only(base: PalaeofloodSample, warnings: list[Notice]) -> dict[str, Variable]:
    alone, limits = replace(base, count=0, span=0), np.full((2, DESIGN_PERIODS.size), np.nan)
    try:
        limits = floats(alone.fit().interval(DESIGN_PERIODS))
    except SampleError as error:
        warnings.append(
            Notice("no gauged curve", f"There is no curve of the gauged years alone: {error}.")
        )
    curve, periods = alone.levels(CURVE_PERIODS), 1 / plotting_positions(base.peaks)
    return {
        "gauged_discharge": variable("return_period", curve, FLOW, "quantile without sediment"),
        "gauged_lower": variable("design_period", limits[0], FLOW, "lower 95 % profile limit"),
        "gauged_upper": variable("design_period", limits[1], FLOW, "upper 95 % profile limit"),
        "peak": variable("flood", base.peaks, FLOW, "gauged annual maximum"),
        "peak_period": variable("flood", periods, "year", "Gringorten return period"),
    }


def _exact_threshold_warning(changes: xr.Dataset) -> Notice:
    floods = changes["by_threshold"].isel(return_period=np.searchsorted(CURVE_PERIODS, 100))
    low, high = floods.sel(percent=[-10, 10]).values
    return Notice(
        "threshold taken as exact",
        "The limits take the threshold as exact and are too narrow: with it 10 % lower or higher, "
        f"the 100-year flood is {low:.4g} or {high:.4g} m³/s. Set `threshold_range` or `ties`.",
    )


def palaeoflood_curves(sediment: xr.Dataset, maxima: xr.Dataset) -> xr.Dataset:
    """A curve with limits for each count of `events`, and how that of the highest count moves.

    The result also holds the `exceedances`, and the fit to the gauged years alone (`gauged_…`).
    """
    found, peaks = (
        exceedances(sediment, maxima),
        maxima["peak"].sortby("year").dropna("year").values,
    )
    threshold, span = float(found["threshold"]), int(found["span"])
    cases = [PalaeofloodSample(peaks, threshold, int(count), span) for count in found["events"]]
    ends = floats([found["threshold_lower"], found["threshold_upper"]])
    thresholds = ends[~np.isnan(ends)].tolist()
    fits = [case.fit() for case in cases]
    curves = [fit.distribution.return_level(CURVE_PERIODS) for fit in fits]
    limits = floats([design_limits(case, thresholds, DESIGN_PERIODS) for case in cases])
    changes = _changes(cases[-1])
    warnings = [*notices_of(found), *fits[-1].warnings]
    if span > STEADY_YEARS:
        warnings.append(
            Notice(
                "very long record",
                f"The fit takes climate, channel and threshold as unchanged over {span} years, so "
                "its limits are too narrow. Set `start` to a time since which that is credible.",
            )
        )
    if not thresholds:
        warnings.append(_exact_threshold_warning(changes))
    tabled = "events", "design_period"
    result = xr.Dataset(
        {
            "discharge": variable(("events", "return_period"), curves, FLOW, "flood quantile"),
            "lower": variable(tabled, limits[:, 0], FLOW, "lower 95 % limit"),
            "upper": variable(tabled, limits[:, 1], FLOW, "upper 95 % limit"),
            "n_years": variable((), peaks.size + span, "year", "gauged and sediment years"),
            **_gauged_only(cases[-1], warnings),
        },
        period_coordinates(),
    )
    parts = [result, found, changes, _hundred_year_changes(cases[-1])]
    return attach(xr.merge(parts).drop_attrs(deep=False), warnings)


def design_floods(curves: xr.Dataset) -> pd.DataFrame:
    """The design floods (m3/s) with the highest count, and limits that span those of all counts."""
    widest = {"lower": curves["lower"].min("events"), "upper": curves["upper"].max("events")}
    return frequency.design_floods(curves.isel(events=-1).assign(widest), "glo_palaeofloods")
