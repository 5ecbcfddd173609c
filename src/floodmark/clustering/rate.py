"""The flood rate through time, and its cycle (Sect. 4.6, Appendices C and D).

Time is t = 1, 2, … from the start of the series, and counts through gaps.
"""

from typing import NamedTuple

import numpy as np
import scipy
from scipy import special

from floodmark.stats.arrays import Floats, Ints, unmasked

KERNEL_WIDTHS = 3


class Sinusoid(NamedTuple):
    """mean + amplitude · sin(2πt/period + phase) of Eq. 16: floods a year, years and degrees."""

    mean: float
    amplitude: float
    period: float
    phase: float
    residual_variance: float

    def at(self, time: Ints) -> Floats:
        """The rate in floods a year."""
        angle = 2 * np.pi * time / self.period + np.radians(self.phase)
        return self.mean + self.amplitude * np.sin(angle)


def gaussian_kernel(bandwidth: float) -> tuple[Ints, Floats]:
    """Lags in years, and the Gaussian density on them, cut at three bandwidths (Eq. C1)."""
    reach = int(KERNEL_WIDTHS * bandwidth)
    lags = np.arange(-reach, reach + 1)
    return lags, np.exp(-0.5 * (lags / bandwidth) ** 2) / (bandwidth * np.sqrt(2 * np.pi))


def _smooth(values: Floats, bandwidth: float) -> Floats:
    kernel = gaussian_kernel(bandwidth)[1]
    kernel = kernel.reshape((1,) * (values.ndim - 1) + (-1,))
    return np.maximum(scipy.signal.fftconvolve(values, kernel, mode="same", axes=-1), 0)


def _coverage(counts: Floats, bandwidth: float) -> Floats:
    """The share of the kernel that lies on the record; NaN deep inside a gap."""
    share = _smooth(np.isfinite(counts).astype(float), bandwidth)
    return np.where(share > 0.05, share, np.nan)


def kernel_rate(counts: Floats, bandwidth: float) -> Floats:
    """Floods a year at each year, along the last axis (Eq. C2). `bandwidth` is σ in years."""
    counts = unmasked(counts)
    return _smooth(np.nan_to_num(counts), bandwidth) / _coverage(counts, bandwidth)


def rate_band(counts: Floats, bandwidth: float) -> tuple[Floats, Floats]:
    """The 95 % limits of the kernel rate (Eqs C3 and C4, whose F is a quantile function)."""
    counts = unmasked(counts)
    exposure = bandwidth * _coverage(counts, bandwidth)
    floods = np.maximum(exposure * kernel_rate(counts, bandwidth), 1e-12)
    return (
        special.gammaincinv(floods, 0.025) / exposure,
        special.gammaincinv(floods + 1, 0.975) / exposure,
    )


def fit_sinusoid(counts: Floats, period: float) -> Sinusoid:
    """Least squares of Eq. 15 over the years present."""
    counts = unmasked(counts)
    time = np.flatnonzero(np.isfinite(counts)) + 1
    angle = 2 * np.pi * time / period
    design = np.column_stack([np.ones(len(time)), np.sin(angle), np.cos(angle)])
    fit = np.linalg.lstsq(design, counts[time - 1])[0]
    residual = counts[time - 1] - design @ fit
    phase = np.degrees(np.arctan2(fit[2], fit[1]))
    return Sinusoid(fit[0], np.hypot(fit[1], fit[2]), period, phase, residual.var())


def turning_points(values: Floats, reach: int) -> tuple[Ints, Ints]:
    """The inner indices that hold the least, and the greatest, value within `reach` steps."""
    (least,) = scipy.signal.argrelmin(values, order=reach)
    (greatest,) = scipy.signal.argrelmax(values, order=reach)
    return least, greatest
