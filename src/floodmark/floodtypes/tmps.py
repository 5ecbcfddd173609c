"""The type-based mixture model of partial duration series, TMPS (Fischer, section 3.2)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GPD, floats

_HALVINGS = 60


@dataclass(frozen=True)
class FloodType:
    """One type's GPD above its threshold, its share of events above that, and events a year.

    Each may hold arrays of one shape, such as posterior draws.
    """

    tail: GPD
    share_above: Floats | float
    events_per_year: Floats | float

    @property
    def rate(self) -> Floats:
        """Events above the threshold in a year."""
        return floats(self.share_above * self.events_per_year)

    def return_level(self, return_period: ArrayLike) -> Floats:
        """The T-year flood (m3/s) of this type alone; NaN where it lies below the threshold."""
        return self.tail.quantile(1 + np.log1p(-1 / floats(return_period)) / self.rate)


Mixture = Callable[[Sequence[FloodType], ArrayLike], Floats]


def product_cdf(types: Sequence[FloodType], flow: ArrayLike) -> Floats:
    """The paper's mixture, which behaves as if each type had exactly one event a year."""
    return np.prod([1 - t.share_above * t.tail.exceedance(flow) for t in types], axis=0)


def poisson_cdf(types: Sequence[FloodType], flow: ArrayLike) -> Floats:
    """The law of the annual maximum when each type's events arrive at their own rate."""
    return np.exp(-np.sum([t.rate * t.tail.exceedance(flow) for t in types], axis=0))


def mixture_return_level(
    mixture: Mixture, types: Sequence[FloodType], return_period: ArrayLike
) -> Floats:
    """The T-year flood (m3/s) of all types together.

    It is NaN below the highest threshold, where the floods of some type are not modelled.
    """
    risk = 1 / floats(return_period)
    floor = np.max([t.tail.location for t in types], axis=0)
    # In either mixture the risk is at most the sum of the types' risks, which bounds the root.
    bound = sum(t.share_above + t.rate for t in types)
    high = np.max([t.tail.quantile(1 - np.minimum(risk / bound, 1)) for t in types], axis=0)
    low = floor
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        too_low = mixture(types, middle) < 1 - risk
        low, high = np.where(too_low, middle, low), np.where(too_low, high, middle)
    return np.where(mixture(types, floor) <= 1 - risk, high, np.nan)
