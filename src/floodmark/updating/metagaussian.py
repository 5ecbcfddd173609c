"""The meta-Gaussian model that links an earlier flow to a flood (Aguilar et al., Eqs 2–6)."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError
from floodmark.updating.nqt import normal_scores

MIN_YEARS = 10


@dataclass(frozen=True)
class Correlation:
    """Pearson's correlation of two series of normal scores, from `n_years` pairs."""

    rho: float
    n_years: int

    def interval(self) -> tuple[float, float]:
        """The 95 % interval by Fisher's transformation (Eqs 5 and 6)."""
        half_width = ndtri(0.975) / np.sqrt(self.n_years - 3)
        centre = np.arctanh(self.rho)
        return float(np.tanh(centre - half_width)), float(np.tanh(centre + half_width))

    def clipped_interval(self) -> tuple[float, float]:
        """The interval as the paper prints it: a limit of the other sign than ρ is set to 0."""
        lower, upper = self.interval()
        return (max(lower, 0.0), upper) if self.rho >= 0 else (lower, min(upper, 0.0))


def correlate(earlier_flow: Floats, response: Floats) -> Correlation:
    """Fit Eq. 2 to yearly pairs, in any units."""
    if len(earlier_flow) < MIN_YEARS:
        raise SampleError(
            f"{len(earlier_flow)} years have both the earlier month and the flood season; "
            f"at least {MIN_YEARS} are needed"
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


def usual_return_period(return_period: Floats, rho: float, z: float) -> Floats:
    """The usual return period (years) of the flood that has `return_period` once `z` is known.

    The updated curve is the usual curve, of whichever distribution, read at these periods.
    """
    if not np.all(return_period > 1):
        raise ValueError("return periods must exceed 1 year")
    mean, sd = conditional_normal(rho, z)
    return 1 / ndtr(sd * ndtri(1 / return_period) - mean)
