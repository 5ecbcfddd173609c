"""Directional statistics of dates: when in the year events fall, and how regularly.

Equation numbers are those of Aguilar et al. Angles are in radians from New Year.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError

DAYS_A_YEAR = 365
FULL_TURN = 2 * np.pi


def date_angles(dates: ArrayLike) -> Floats:
    """2π times the day of the year over 365, in leap years too (Eq. 7)."""
    days = pd.DatetimeIndex(np.asarray(dates)).day_of_year.to_numpy(float)
    return FULL_TURN * days / DAYS_A_YEAR % FULL_TURN


@dataclass(frozen=True)
class MeanDirection:
    """The mean of `n` unit vectors: its `angle` (0 to 2π) and its length r, the `regularity`."""

    angle: float
    regularity: float
    n: int

    @property
    def day(self) -> float:
        """The mean day of the year, from 0 to 365."""
        return self.angle * DAYS_A_YEAR / FULL_TURN

    @property
    def spread(self) -> float:
        """The circular standard deviation in radians (Eq. 11); infinite if r is 0."""
        return float(np.sqrt(2 * np.log(1 / self.regularity))) if self.regularity else np.inf

    @property
    def p_uniform(self) -> float:
        """Rayleigh's test, in Zar's approximation: the chance of such an r without a season.

        It cannot see two seasons half a year apart.
        """
        root = np.sqrt(1 + 4 * self.n + 4 * self.n**2 * (1 - self.regularity**2))
        return float(np.exp(root - 1 - 2 * self.n))


def mean_direction(angles: Floats) -> MeanDirection:
    """Eqs 8 to 10. The plain arctangent of Eq. 9 is half a year out in summer; this is not."""
    if not np.size(angles) or not np.isfinite(angles).all():
        raise SampleError("a mean direction needs at least 1 date, and none that is missing")
    mean = np.exp(1j * np.asarray(angles)).mean()
    return MeanDirection(float(np.angle(mean) % FULL_TURN), min(float(abs(mean)), 1.0), len(angles))
