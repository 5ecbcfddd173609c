"""Distributions fitted by L-moments (Hosking and Wallis, 1997), for one sample or many.

One sample that cannot be fitted raises `SampleError`. Among many, it gets NaN parameters.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GEV, GLO, GPD, Distribution, Gumbel, floats
from floodmark.stats.errors import SampleError
from floodmark.stats.lmoments import LMoments, lmoments
from floodmark.stats.pearson import LogPearson3

Parameters = tuple[Floats, Floats, Floats]

_HALVINGS = 55
# Below this shape, a difference that cancels is replaced by the start of its series.
_SMALL = 1e-5
# All values but one being equal gives an L-skewness of ±1, up to rounding.
_LARGEST_SKEW = 1 - 1e-9


def _invert(rising: Callable[[Floats], Floats], target: Floats, low: float, high: float) -> Floats:
    """Where `rising` meets each `target`, by bisection."""
    root, step = np.full(np.shape(target), (low + high) / 2), (high - low) / 4
    for _ in range(_HALVINGS):
        root = root + np.where(rising(root) < target, step, -step)
        step /= 2
    return np.where(np.isnan(target), np.nan, root)


def _power_slope(base: float, shape: Floats) -> Floats:
    """(base^shape − 1) / shape."""
    return np.log(base) * special.exprel(shape * np.log(base))


def _gev(l1: Floats, l2: Floats, t3: Floats) -> Parameters:
    shape = _invert(lambda s: 2 * _power_slope(3, s) / _power_slope(2, s) - 3, t3, -40, 1)
    gamma = special.gamma(1 - shape)
    scale = l2 / (gamma * _power_slope(2, shape))
    series = np.euler_gamma + shape * (np.euler_gamma**2 / 2 + np.pi**2 / 12)
    return l1 - scale * np.where(np.abs(shape) < _SMALL, series, (gamma - 1) / shape), scale, shape


def _gumbel(l1: Floats, l2: Floats, t3: Floats) -> Parameters:
    scale = l2 / np.log(2)
    return l1 - np.euler_gamma * scale, scale, np.zeros_like(scale)


def _glo(l1: Floats, l2: Floats, t3: Floats) -> Parameters:
    offset = np.where(np.abs(t3) < _SMALL, t3 * np.pi**2 / 6, (1 - np.sinc(t3)) / t3)
    return l1 - l2 * offset, l2 * np.sinc(t3), t3


def _gpd(l1: Floats, l2: Floats, t3: Floats) -> Parameters:
    shape = (3 * t3 - 1) / (1 + t3)
    return l1 - (2 - shape) * l2, (1 - shape) * (2 - shape) * l2, shape


def _pearson_l_skewness(skew: Floats) -> Floats:
    alpha = 4 / np.maximum(skew, 1e-2) ** 2
    exact = 6 * special.betainc(alpha, 2 * alpha, 1 / 3) - 3
    return np.where(skew < 1e-2, skew / np.sqrt(12 * np.pi), exact)


def _pearson(l1: Floats, l2: Floats, t3: Floats) -> Parameters:
    skew = _invert(_pearson_l_skewness, np.abs(t3), 0, 1000)
    alpha = 4 / np.maximum(skew, _SMALL) ** 2
    return l1, l2 * np.sqrt(np.pi * alpha) / special.poch(alpha, 0.5), skew * np.sign(t3)


_FITS: dict[type[Distribution], Callable[[Floats, Floats, Floats], Parameters]] = {
    GEV: _gev,
    Gumbel: _gumbel,
    GLO: _glo,
    GPD: _gpd,
    LogPearson3: _pearson,
}


@np.errstate(all="ignore")
def from_lmoments(family: type[Distribution], moments: LMoments) -> Distribution:
    """The member of `family` with these L-moments; for log-Pearson III, those of log10."""
    usable = (moments.l2 > 0) & ((np.abs(moments.t3) < _LARGEST_SKEW) | (family is Gumbel))
    if np.ndim(usable) == 0 and not usable:
        raise SampleError(
            f"no {family.name} has L-scale {moments.l2:.4g} and L-skewness {moments.t3:.4g}; "
            "at least three different values are needed"
        )
    return family(*_FITS[family](*(np.where(usable, value, np.nan) for value in moments[:3])))


def fit_lmoments(family: type[Distribution], sample: ArrayLike) -> Distribution:
    """Fit `family` to each sample along the last axis."""
    values = floats(sample)
    if family is LogPearson3:
        if (values <= 0).any():
            raise SampleError(f"log-Pearson III needs peaks above zero; one is {values.min():g}")
        values = np.log10(values)
    moments = lmoments(values)
    try:
        return from_lmoments(family, moments)
    except SampleError as error:
        raise SampleError(f"in a sample of {values.size}, {error}") from None


@np.errstate(all="ignore")
def gpd_from_excess_lmoments(moments: LMoments, threshold: float) -> GPD:
    """The GPD over a known `threshold`, from the mean and L-scale of the excesses."""
    usable = (moments.l2 > 0) & (moments.l2 < moments.l1)
    if np.ndim(usable) == 0 and not usable:
        raise SampleError(f"a GPD needs at least two different peaks above {threshold:g}")
    shape = np.where(usable, 2 - moments.l1 / moments.l2, np.nan)
    return GPD(threshold, (1 - shape) * moments.l1, shape)
