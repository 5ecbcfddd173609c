"""The log-Pearson type III distribution."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import Distribution, floats

# Below this skew the gamma functions lose digits, and Wilson and Hilferty's cube is closer.
_SMALL_SKEW = 0.005


class LogPearson3(Distribution):
    """Location, scale and shape are the mean, standard deviation and skew of log10 of the peak.

    As with the other distributions, a negative shape gives an upper bound.
    """

    name = "log-Pearson III"
    shape_range = (-2.0, 2.0)

    @staticmethod
    @np.errstate(divide="ignore")
    def linearise(x: ArrayLike) -> Floats:
        return np.log10(np.maximum(floats(x), 0))

    def _standard(self, x: ArrayLike) -> Floats:
        return (self.linearise(x) - self.location) / self.scale

    def _gamma(self) -> tuple[Floats, Floats]:
        """The skew, kept away from zero, and the shape of the gamma law that has it."""
        skew = np.where(np.abs(self.shape) < _SMALL_SKEW, 1.0, self.shape)
        return skew, 4 / skew**2

    def _normal_score(self, z: Floats) -> tuple[Floats, Floats]:
        """The normal variate of `z` at a small skew, and the log of its derivative."""
        root = np.cbrt(1 + self.shape * z / 2)
        score = 3 * z / (root**2 + root + 1) + self.shape / 6
        return np.where(np.isinf(z), z, score), -np.log(root**2)

    @np.errstate(all="ignore")
    def log_pdf(self, x: ArrayLike) -> Floats:
        z = self._standard(x)
        skew, alpha = self._gamma()
        t = alpha + 2 * z / skew
        gamma = special.xlogy(alpha - 1, t) - t - special.gammaln(alpha) + np.log(alpha) / 2
        score, log_slope = self._normal_score(z)
        normal = log_slope - (score**2 + np.log(2 * np.pi)) / 2
        standard = np.where(skew == self.shape, np.where(t < 0, -np.inf, gamma), normal)
        density = standard - np.log(self.scale * np.log(10) * floats(x))
        return np.where(np.isinf(z), -np.inf, density)

    @np.errstate(all="ignore")
    def log_cdf(self, x: ArrayLike) -> Floats:
        z = self._standard(x)
        skew, alpha = self._gamma()
        t = np.maximum(alpha + 2 * z / skew, 0)
        left, right = special.gammainc(alpha, t), special.gammaincc(alpha, t)
        below, above = np.where(skew > 0, left, right), np.where(skew > 0, right, left)
        gamma = np.where(below < above, np.log(below), np.log1p(-above))
        return np.where(skew == self.shape, gamma, special.log_ndtr(self._normal_score(z)[0]))

    @np.errstate(all="ignore")
    def quantile(self, probability: ArrayLike) -> Floats:
        p = floats(probability)
        skew, alpha = self._gamma()
        right = skew > 0  # each inverse is slow, and most calls need only one
        t = np.where(
            right,
            special.gammaincinv(alpha, p) if right.any() else 0,
            special.gammainccinv(alpha, p) if not right.all() else 0,
        )
        score = special.ndtri(p) - self.shape / 6
        step = self.shape * score / 6
        end = np.where(self.shape * score < 0, -2 / self.shape, score)
        cubed = np.where(np.isinf(score), end, score * (1 + step + step**2 / 3))
        z = np.where(skew == self.shape, (t - alpha) * skew / 2, cubed)
        return 10 ** (self.location + self.scale * z)
