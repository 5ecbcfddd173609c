"""The GEV, Gumbel, generalised logistic (GLO) and generalised Pareto (GPD) distributions.

Sign convention, here and in every store: **a positive shape is a heavy upper tail**, and a negative
one gives an upper bound. This is Fischer's ξ and κ and scipy's `genpareto` c. Hosking's k, the
FEH's κ and scipy's `genextreme` c are minus this shape.

Parameters may be arrays, which broadcast against each other and against the argument. A scale that
is not positive, or a probability outside 0 to 1, gives NaN.
"""

from abc import ABC, abstractmethod
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel, logit

from floodmark.stats.arrays import Floats, unmasked

# A shape nearer to zero than this is zero.
_NO_SHAPE = np.finfo(float).tiny ** 0.5


def floats(values: ArrayLike) -> Floats:
    """`values` as an array of doubles, with NaN under any mask."""
    return np.asarray(unmasked(values), dtype=np.float64)


class Distribution(ABC):
    """A distribution of flood peaks, or an array of them."""

    name: ClassVar[str]
    #: The shapes that a likelihood is searched over. Beyond them the density is unbounded or the
    #: mean infinite.
    shape_range: ClassVar[tuple[float, float]] = (-1.0, 1.0)

    def __init__(self, location: ArrayLike, scale: ArrayLike, shape: ArrayLike = 0.0) -> None:
        self.location, self.shape = floats(location), floats(shape)
        self.scale = np.where(floats(scale) > 0, floats(scale), np.nan)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.location}, {self.scale}, {self.shape})"

    @staticmethod
    def linearise(x: ArrayLike) -> Floats:
        """`x` on the axis that the location shifts and the scale stretches."""
        return floats(x)

    @abstractmethod
    def log_pdf(self, x: ArrayLike) -> Floats:
        """The log density; minus infinity outside the support."""

    @abstractmethod
    def log_cdf(self, x: ArrayLike) -> Floats:
        """The log probability of a value up to `x`."""

    @abstractmethod
    def quantile(self, probability: ArrayLike) -> Floats:
        """The value that is not exceeded with `probability`."""

    def cdf(self, x: ArrayLike) -> Floats:
        """The probability of a value up to `x`."""
        return np.exp(self.log_cdf(x))

    def exceedance(self, x: ArrayLike) -> Floats:
        """The probability of a value above `x`, accurate far into the tail."""
        return 0.0 - np.expm1(self.log_cdf(x))

    def return_level(self, return_period: ArrayLike) -> Floats:
        """The value exceeded on average once in `return_period` draws (years, for maxima)."""
        return self.quantile(1 - 1 / floats(return_period))

    def support(self) -> tuple[Floats, Floats]:
        """The lowest and highest possible values, perhaps infinite."""
        return self.quantile(0.0), self.quantile(1.0)


class _Generalised(Distribution):
    """x = location + scale (exp(shape y) − 1) / shape, for a reduced variate y of fixed law."""

    @abstractmethod
    def _log_pdf(self, y: Floats) -> Floats: ...

    @abstractmethod
    def _log_cdf(self, y: Floats) -> Floats: ...

    @abstractmethod
    def _variate(self, probability: Floats) -> Floats: ...

    def _reduce(self, x: ArrayLike) -> Floats:
        z = (floats(x) - self.location) / self.scale
        bent = np.log1p(np.maximum(self.shape * z, -1)) / self.shape
        return np.where(np.abs(self.shape) < _NO_SHAPE, z, bent)

    @np.errstate(all="ignore")
    def log_pdf(self, x: ArrayLike) -> Floats:
        y = self._reduce(x)
        return np.where(
            np.isinf(y), -np.inf, self._log_pdf(y) - self.shape * y - np.log(self.scale)
        )

    @np.errstate(all="ignore")
    def log_cdf(self, x: ArrayLike) -> Floats:
        return self._log_cdf(self._reduce(x))

    @np.errstate(all="ignore")
    def quantile(self, probability: ArrayLike) -> Floats:
        p = floats(probability)
        y = self._variate(np.where((p >= 0) & (p <= 1), p, np.nan))
        end = np.where(self.shape == 0, y, np.expm1(self.shape * y) / self.shape)
        return self.location + self.scale * np.where(np.isinf(y), end, y * exprel(self.shape * y))


class GEV(_Generalised):
    """The generalised extreme value distribution."""

    name = "GEV"

    def _log_pdf(self, y: Floats) -> Floats:
        return -y - np.exp(-y)

    def _log_cdf(self, y: Floats) -> Floats:
        return -np.exp(-y)

    def _variate(self, probability: Floats) -> Floats:
        return -np.log(-np.log(probability))


class Gumbel(GEV):
    """The GEV of shape zero."""

    name = "Gumbel"
    shape_range = (0.0, 0.0)

    def __init__(self, location: ArrayLike, scale: ArrayLike, shape: ArrayLike = 0.0) -> None:
        if np.any(shape):
            raise ValueError("a Gumbel distribution has shape 0; use GEV for any other")
        super().__init__(location, scale, shape)


class GLO(_Generalised):
    """Hosking's generalised logistic (Longfield Eqs 1 to 3). Its location is the median."""

    name = "GLO"

    def _log_pdf(self, y: Floats) -> Floats:
        return -np.abs(y) - 2 * np.log1p(np.exp(-np.abs(y)))

    def _log_cdf(self, y: Floats) -> Floats:
        return -np.logaddexp(0, -y)

    def _variate(self, probability: Floats) -> Floats:
        return logit(probability)


class GPD(_Generalised):
    """The generalised Pareto distribution. Its location is the threshold."""

    name = "GPD"

    def _log_pdf(self, y: Floats) -> Floats:
        return np.where(y < 0, -np.inf, -y)

    def _log_cdf(self, y: Floats) -> Floats:
        y = np.maximum(y, 0)
        return np.where(y < 1, np.log(-np.expm1(-y)), np.log1p(-np.exp(-y)))

    def _variate(self, probability: Floats) -> Floats:
        return -np.log1p(-probability)
