"""The meta-Gaussian model that links an earlier flow to a flood (Aguilar et al., Eqs 2–6)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import floats
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import LIMITS
from floodmark.updating.nqt import normal_scores

MIN_YEARS = 10


@dataclass(frozen=True)
class Correlation:
    """Pearson's correlation of two series of normal scores, from `n_years` pairs."""

    rho: float
    n_years: int

    def interval(self) -> tuple[float, float]:
        """The 95 % interval by Fisher's transformation (Eqs 5 and 6)."""
        half_width = ndtri(LIMITS[1]) / np.sqrt(self.n_years - 3)
        centre = np.arctanh(self.rho)
        return float(np.tanh(centre - half_width)), float(np.tanh(centre + half_width))

    def clipped_interval(self) -> tuple[float, float]:
        """The interval as the paper prints it: a limit of the other sign than ρ is set to 0."""
        lower, upper = self.interval()
        return (max(lower, 0.0), upper) if self.rho >= 0 else (lower, min(upper, 0.0))


def correlate(earlier_flow: Floats, response: Floats, min_years: int = MIN_YEARS) -> Correlation:
    """Fit Eq. 2 to yearly pairs, in any units."""
    if len(earlier_flow) < min_years:
        raise SampleError(
            f"{len(earlier_flow)} years have both the earlier month and the flood season; "
            f"at least {min_years} are needed"
        )
    rho = float(np.corrcoef(normal_scores(earlier_flow), normal_scores(response))[0, 1])
    if abs(rho) > 1 - 1e-12:
        raise SampleError(
            "the earlier flow fixes the rank of the season's flow in every year; "
            "the update needs a record with some scatter"
        )
    return Correlation(rho, len(earlier_flow))


def conditional_normal(rho: float, z: float) -> tuple[float, float]:
    """Mean and SD of the response's score, given the earlier flow's score `z` (Eqs 3 and 4)."""
    if not -1 < rho < 1:
        raise ValueError(f"a correlation lies between -1 and 1, not at {rho}")
    return rho * z, float(np.sqrt(1 - rho**2))


def conditional_scores(scores: ArrayLike, rho: ArrayLike, z: ArrayLike) -> Floats:
    """Where the standard normal quantiles `scores` move once `z` is known (Eqs 3 and 4)."""
    return floats(rho) * floats(z) + np.sqrt(1 - floats(rho) ** 2) * floats(scores)
