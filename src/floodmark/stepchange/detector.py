"""The step-change detector of Miniussi et al., section 2.3, on observed and on model curves.

A curve is ln T against flow. Curvature depends on the scale of the flow axis, so give flows as
multiples of the mean flow, as the paper does. The detector takes the least of many p-values:
its false-alarm rate is not `significance`, and `false_alarms` measures it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from floodmark.stats.arrays import Bools, Floats
from floodmark.stats.errors import SampleError
from floodmark.stepchange.slope_tests import compare_sides

# With fewer points the rank test cannot reach the 5 % level.
MIN_DISTINCT = 8
MODEL_FLOWS = np.linspace(0.05, 200, 4000)
_MIN_LEFT, _MIN_RIGHT = 2, 3
# Rounding error stays below this curvature on MODEL_FLOWS.
_FLAT = 1e-8


@dataclass(frozen=True)
class Criteria:
    """A step has p < `significance` and d > `min_effect`; −inf gives the rank test alone."""

    significance: float = 0.05
    min_effect: float = 0.4

    @property
    def rank_test_alone(self) -> "Criteria":
        """The criteria of Fig. 3a."""
        return Criteria(self.significance, -np.inf)


@dataclass(frozen=True)
class Scan:
    """The detector's quantities at each point of a curve, along the last axis.

    `noise` is the SD of the curvature, and `candidate` marks the points open to the test.
    """

    flow: Floats
    log_return_period: Floats
    slope: Floats
    curvature: Floats
    noise: Floats
    candidate: Bools
    p_value: Floats
    effect: Floats

    def potential(self, criteria: Criteria) -> Bools:
        """The potential step changes of Fig. 2: candidates that pass the rank test."""
        return self.candidate & (self.p_value < criteria.significance)

    def passing(self, criteria: Criteria) -> Bools:
        """The potential step changes whose effect is large enough too."""
        return self.potential(criteria) & (self.effect > criteria.min_effect)

    def least_p(self, criteria: Criteria) -> Floats:
        """The p of the step; infinite if no point passes."""
        return np.where(self.passing(criteria), self.p_value, np.inf).min(axis=-1)

    def step(self, criteria: Criteria) -> int | None:
        """Index of the passing point with the least p (step 4), or None if no point passes."""
        passing = np.flatnonzero(self.passing(criteria))
        return int(passing[np.argmin(self.p_value[passing])]) if passing.size else None


def observed_return_periods(maxima: Floats) -> Floats:
    """Weibull return periods (years) along the last axis; tied maxima share their mean rank."""
    if not np.isfinite(maxima).all():
        raise SampleError("a flood frequency curve needs maxima without missing values")
    slots = maxima.shape[-1] + 1
    return slots / (slots - scipy.stats.rankdata(maxima, axis=-1))


def scan_observed(maxima: Floats, periods: Floats | None = None) -> Scan:
    """Steps 1 to 3 on one sample of maxima. Tied maxima become one point.

    They are plotted at `periods` (years), or else at their own Weibull return periods.
    """
    periods = observed_return_periods(maxima) if periods is None else periods
    flow, first = np.unique(maxima, return_index=True)
    if flow.size < MIN_DISTINCT:
        raise SampleError(
            f"{flow.size} different maxima; the step-change test needs at least {MIN_DISTINCT}"
        )
    return _scan_points(flow, np.log(periods[first]))


def scan_model(log_return_period: Callable[[Floats], Floats]) -> Scan:
    """Steps 1 and 3 on a smooth curve, from 0.05 to 200 mean flows.

    The paper names no candidates for this case. The one taken here follows its definition of a
    step change: the sharpest bend towards larger floods, if the curve bends that way at all.
    A curve with an upper bound is scanned up to that bound.
    """
    log_period = log_return_period(MODEL_FLOWS)
    finite = np.isfinite(log_period)
    flow, log_period = MODEL_FLOWS[finite], log_period[finite]
    if flow.size < MIN_DISTINCT:
        raise SampleError(f"the model curve has {flow.size} finite points, not {MIN_DISTINCT}")
    slope = np.gradient(log_period, flow)
    curvature = np.gradient(slope, flow) / (1 + slope**2) ** 1.5
    sharpest = _MIN_LEFT + np.argmin(curvature[_MIN_LEFT : 1 - _MIN_RIGHT])
    candidate = (np.arange(flow.size) == sharpest) & (curvature < -_FLAT)
    return Scan(flow, log_period, slope, curvature, np.zeros(1), candidate, *compare_sides(slope))


def least_p_values(samples: Floats, criteria: Sequence[Criteria]) -> Floats:
    """The p of the step that `scan_observed` finds, by criteria and row of `samples`.

    It is infinite where there is no step, or too few different values for the test.
    """
    flow = np.sort(samples, axis=1)
    log_period = np.log(observed_return_periods(flow))
    distinct = np.diff(flow, axis=1, prepend=-np.inf) > 0
    sizes = distinct.sum(axis=1)
    least = np.full((len(criteria), len(samples)), np.inf)
    for size in np.unique(sizes[sizes >= MIN_DISTINCT]):
        points = distinct & (sizes == size)[:, None]
        scan = _scan_points(flow[points].reshape(-1, size), log_period[points].reshape(-1, size))
        least[:, sizes == size] = [scan.least_p(each) for each in criteria]
    return least


def _scan_points(flow: Floats, log_period: Floats) -> Scan:
    """Three-point derivatives on uneven gaps (step 1), and the noise filter (step 2)."""
    gap = np.diff(flow)
    secant = np.diff(log_period) / gap
    span = gap[..., :-1] + gap[..., 1:]
    inner_slope = (gap[..., 1:] * secant[..., :-1] + gap[..., :-1] * secant[..., 1:]) / span
    inner_curvature = 2 * np.diff(secant) / span / (1 + inner_slope**2) ** 1.5
    slope = np.concatenate([secant[..., :1], inner_slope, secant[..., -1:]], axis=-1)
    end = np.full_like(flow[..., :1], np.nan)
    curvature = np.concatenate([end, inner_curvature, end], axis=-1)

    noise = inner_curvature.std(axis=-1, keepdims=True)
    index = np.arange(flow.shape[-1])
    last_noisy = np.where(np.abs(curvature) > noise, index, 0).max(axis=-1, keepdims=True)
    candidate = (index > last_noisy) & (index >= _MIN_LEFT) & (index <= index.size - _MIN_RIGHT)
    return Scan(flow, log_period, slope, curvature, noise, candidate, *compare_sides(slope))
