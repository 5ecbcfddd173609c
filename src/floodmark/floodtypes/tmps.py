"""The type-based mixture model of partial duration series, TMPS (Fischer, section 3.2)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GPD, floats

_HALVINGS = 60
_GRID_FLOWS = 120


@dataclass(frozen=True)
class FloodType:
    """One type's GPD above its threshold, its share of events above that, and those a year.

    Each may hold arrays of one shape, such as posterior draws. `rate` counts only the
    events above the threshold. `smaller` gives, for rising flows below the threshold, the events
    between each and the threshold as a share of those above it.
    """

    tail: GPD
    share_above: Floats | float
    rate: Floats | float
    smaller: tuple[ArrayLike, ArrayLike] = ((0,), (0,))

    def yearly_above(self, flow: ArrayLike) -> Floats:
        """The events a year above `flow` (m3/s)."""
        smaller = np.interp(floats(flow), floats(self.smaller[0]), floats(self.smaller[1]))
        return self.rate * (self.tail.exceedance(flow) + smaller)

    def return_level(self, return_period: ArrayLike) -> Floats:
        """The T-year flood (m3/s) of this type alone; NaN where it lies below the threshold."""
        return self.tail.quantile(1 + np.log1p(-1 / floats(return_period)) / self.rate)


Mixture = Callable[[Sequence[FloodType], ArrayLike], Floats]


def product_cdf(types: Sequence[FloodType], flow: ArrayLike) -> Floats:
    """The paper's mixture, which behaves as if each type had exactly one event a year."""
    return np.prod([1 - t.share_above * t.tail.exceedance(flow) for t in types], axis=0)


def poisson_cdf(types: Sequence[FloodType], flow: ArrayLike) -> Floats:
    """The law of the annual maximum when each type's events arrive at their own rate."""
    return np.exp(-np.sum([t.yearly_above(flow) for t in types], axis=0))


def _ceiling(types: Sequence[FloodType], risk: Floats) -> Floats:
    """A flow above the flood of this risk, which in either mixture is at most the types' sum."""
    bound = sum(t.share_above + t.rate for t in types)
    return np.max([t.tail.quantile(1 - np.minimum(risk / bound, 1)) for t in types], axis=0)


def mixture_return_level(
    mixture: Mixture, types: Sequence[FloodType], return_period: ArrayLike
) -> Floats:
    """The T-year flood (m3/s) of all types together.

    It is NaN below the highest threshold, where the floods of some type are not modelled.
    """
    risk = 1 / floats(return_period)
    floor = np.max([t.tail.location for t in types], axis=0)
    low, high = floor, _ceiling(types, risk)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        too_low = mixture(types, middle) < 1 - risk
        low, high = np.where(too_low, middle, low), np.where(too_low, high, middle)
    return np.where(mixture(types, floor) <= 1 - risk, high, np.nan)


def posterior_return_levels(
    mixture: Mixture,
    types: Sequence[FloodType],
    return_periods: Floats,
    probabilities: ArrayLike,
    floor: float | None = None,
) -> Floats:
    """Quantiles of the T-year flood over the types' draws, by (probability, return period).

    The flood is below x in just those draws whose risk at x is below 1/T. So quantiles of the risk
    on a grid of flows give those of the flood, and no draw has to be solved. The grid
    costs less than 1 % of the flood. It starts at `floor` (m3/s), by default the highest threshold.
    """
    floor = floor or float(np.max([t.tail.location for t in types]))
    rarest = _ceiling(types, 1 / return_periods.max())
    top = np.quantile(rarest, (1 + np.max(probabilities)) / 2)
    flows = floor * (top / floor) ** np.linspace(0, 1, _GRID_FLOWS) ** 2
    risks = np.quantile(1 - mixture(types, flows[:, None]), floats(probabilities), axis=1)
    rarity = -np.log(np.maximum(risks, np.finfo(float).tiny))
    return np.exp([np.interp(np.log(return_periods), row, np.log(flows), np.nan) for row in rarity])
