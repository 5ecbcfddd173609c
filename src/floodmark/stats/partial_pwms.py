"""Partial probability weighted moments, PPWM (Wang, 1990; Fischer, section 3.3).

The perception thresholds cut the flows into bands, and each band is estimated from the years in
which its floods would have been recorded. With one threshold there are the paper's two parts.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

import numpy as np
from scipy.special import binom

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GEV, Distribution, floats
from floodmark.stats.errors import SampleError
from floodmark.stats.history import FloodRecord
from floodmark.stats.lmoment_fits import from_lmoments
from floodmark.stats.lmoments import LMoments, pwm_weights, pwms


@dataclass(frozen=True)
class PerceivedSample:
    """`gauged` peaks, historical `floods` as (peak, threshold), and `quiet` (threshold, count).

    A quiet year or event is known only to lie below its threshold; counts need not be whole.
    A flood below its threshold counts as a year whose threshold was that flood.
    """

    gauged: Floats
    floods: Sequence[tuple[float, float]] = ()
    quiet: Sequence[tuple[float, float]] = ()

    @classmethod
    def from_record(cls, record: FloodRecord) -> Self:
        """The annual maxima. A flood between bounds stands at their middle."""
        if undated := [period for period in record.periods if period.undated]:
            raise SampleError(f"{undated[0]} has floods of unknown size, which moments cannot use")
        floods = [
            (middle(flood, record.bounds(flood)), record.period_of(flood).threshold)
            for flood in record.floods
        ]
        return cls(
            record.peaks, floods, [(p.threshold, record.quiet_years(p)) for p in record.periods]
        )

    @property
    def size(self) -> float:
        """The number of years, or events, that the sample speaks of."""
        return self.gauged.size + len(self.floods) + sum(count for _, count in self.quiet)

    def bands(self) -> Iterator[tuple[Floats, float, int]]:
        """From the top: a band's sorted peaks, and how many watched years lie below and above."""
        historical, thresholds = floats(self.floods).reshape(-1, 2).T
        peaks = np.concatenate([self.gauged, historical])
        seen_from = np.concatenate(
            [np.full(self.gauged.size, -np.inf), np.minimum(historical, thresholds)]
        )
        levels = sorted({np.inf, -np.inf, *seen_from, *(level for level, _ in self.quiet)})
        for ceiling, level in pairwise(levels[::-1]):
            seen = np.sort(peaks[seen_from <= level])
            quiet = sum(count for threshold, count in self.quiet if threshold <= level)
            first, after = np.searchsorted(seen, [level, ceiling])
            yield seen[first:after], first + quiet, seen.size - after


def middle(flood: object, bounds: tuple[float, float]) -> float:
    """The size that stands for a `flood` within `bounds`."""
    if np.isinf(bounds[1]):
        raise SampleError(f"{flood} has neither a peak nor an upper bound, which moments need")
    return sum(bounds) / 2


def wang_pwms(sample: PerceivedSample, orders: int) -> Floats:
    """Wang's unbiased b_0, b_1, …: each peak keeps its rank among the years that watched its band.

    The bands' weights sum to one only on average, which adds noise.
    """
    total = np.zeros(orders)
    for peaks, below, above in sample.bands():
        ranks = below + np.arange(1, peaks.size + 1)
        total += peaks @ pwm_weights(ranks, below + peaks.size + above, orders)
    return total


def _expected_largest(peaks: Floats, orders: int) -> Floats:
    """The mean largest of 1, 2, … draws from sorted `peaks`; their largest, beyond their number."""
    known = min(orders, peaks.size)
    largest = pwms(peaks, known) * np.arange(1, known + 1)
    return np.pad(largest, (0, orders - known), "edge")


def rescaled_pwms(sample: PerceivedSample, orders: int) -> Floats:
    """b_0, b_1, … with each band filled up to its share of all years, so the weights sum to one.

    (r + 1) b_r is the mean largest of r + 1 years. That year lies in a band if some of the r + 1
    do and the rest lie below, which has a hypergeometric probability.
    """
    draws = np.arange(1, orders + 1)
    total, remaining = np.zeros(orders), sample.size
    for peaks, below, _ in sample.bands():
        if peaks.size:
            members = remaining * peaks.size / (peaks.size + below)
            remaining -= members
            rest = draws[:, None] - draws
            ways = np.where(rest >= 0, binom(members, draws) * binom(max(remaining, 0), rest), 0)
            total += ways @ _expected_largest(peaks, orders)
    if remaining > 1e-9 * sample.size:
        raise SampleError(
            "no gauged peak is below the historical threshold to stand for its quiet years"
        )
    return total / binom(sample.size, draws) / draws


Estimator = Callable[[PerceivedSample, int], Floats]


def partial_gev(sample: PerceivedSample, estimator: Estimator = rescaled_pwms) -> Distribution:
    """The GEV with the sample's first three moments."""
    if sample.gauged.size < 3:
        raise SampleError(f"a GEV needs at least 3 gauged peaks; there are {sample.gauged.size}")
    return from_lmoments(GEV, LMoments.from_pwms(estimator(sample, 3)))
