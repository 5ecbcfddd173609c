"""Probability weighted moments (PWMs) and L-moments.

A sample lies along the last axis, so one call serves a whole bootstrap.
"""

from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import floats
from floodmark.stats.errors import SampleError

ORDERS = 4


def pwm_weights(ranks: ArrayLike, size: float, orders: int = ORDERS) -> Floats:
    """The weights of ascending `ranks` (1 is the smallest of `size`), over (rank, order).

    The weight of rank i in b_r is the product of (i − a) / (size − a) for a = 1 … r, over `size`.
    """
    steps = np.arange(1, orders)
    factors = (floats(ranks)[:, None] - steps) / (size - steps)
    return floats(np.cumprod(np.insert(factors, 0, 1 / size, axis=1), axis=1))


def pwms(sample: ArrayLike, orders: int = ORDERS) -> Floats:
    """The unbiased estimates b_0, b_1, … along the last axis (Fischer, section 3.3)."""
    values = np.sort(np.atleast_1d(floats(sample)))
    size = values.shape[-1]
    if size < orders:
        raise SampleError(f"{orders} moments need at least {orders} values; there are {size}")
    if not np.isfinite(values).all():
        raise SampleError("moments need finite values; leave out the missing ones")
    return values @ pwm_weights(np.arange(1, size + 1), size, orders)


class LMoments(NamedTuple):
    """The mean, the L-scale, the L-skewness and the L-kurtosis."""

    l1: Floats
    l2: Floats
    t3: Floats
    t4: Floats

    @property
    def t2(self) -> Floats:
        """The L-CV."""
        return self.l2 / self.l1

    @classmethod
    def from_pwms(cls, moments: ArrayLike) -> Self:
        """From b_0, b_1, … along the last axis. Ratios that need more of them are NaN."""
        b0, b1, b2, b3 = [*np.moveaxis(floats(moments), -1, 0), np.nan, np.nan][:ORDERS]
        l2 = 2 * b1 - b0
        # Equal values leave rounding error in place of zero.
        l2 = np.where(np.abs(l2) > 1e-12 * np.abs(b0), l2, 0.0)
        spread = np.where(l2 > 0, l2, np.nan)
        l3, l4 = 6 * b2 - 6 * b1 + b0, 20 * b3 - 30 * b2 + 12 * b1 - b0
        return cls(floats(b0), l2, l3 / spread, l4 / spread)


def lmoments(sample: ArrayLike) -> LMoments:
    """The L-moments of at least four values. Equal values have an L-scale of 0 and NaN ratios."""
    return LMoments.from_pwms(pwms(sample))
