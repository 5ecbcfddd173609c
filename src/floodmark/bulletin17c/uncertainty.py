"""The errors of expected moments: of the skew, and of quantiles (Cohn et al., 2001 and 2012)."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy import optimize, special

from floodmark.bulletin17c.moments import Moments, conditional_moments, partial_moments, shifted
from floodmark.stats.arrays import Floats
from floodmark.stats.pearson import LogPearson3

# PeakFQ's formulas are evaluated no nearer to a skew of zero than the first, nor beyond the others.
_SMALL_SKEW, _LARGE_SKEW, _LARGEST_SKEW = 0.06324555, 1.41, 1.5
_LONGEST = 150
_PAIRS = np.tril_indices(3)
_VARIANCE_FIRST = np.ix_([1, 0, 2], [1, 0, 2])
_SIGNS = np.array(list(product((1, -1), repeat=3)), float)


def bulletin_17b_error(years: float, skew: float) -> float:
    """The mean square error of the skew of an uncensored record (Bulletin 17B, Eq. 6)."""
    size = abs(skew)
    level = -0.33 + 0.08 * size if size <= 0.9 else -0.52 + 0.30 * size
    return float(
        10 ** (level - (0.94 - 0.26 * size if size <= 1.5 else 0.55) * np.log10(years / 10))
    )


def _jacobian(skew: float) -> Floats:
    """Of the raw moments by mean, variance and skew, in standard units."""
    return np.array([[1, 0, 0], [0, 1, 0], [3, 1.5 * skew, 1]])


def _grid(centre: Floats, covariance: Floats) -> tuple[Floats, Floats]:
    """Eight points of (mean, variance, skew) that have this `covariance`, and their weights."""
    order = min(centre[1] ** 2 / covariance[1, 1], 160)
    root, steps = np.sqrt(1 + order), _SIGNS.copy()
    steps[:, 0] = (1 + _SIGNS[:, 0] * root) / np.sqrt(order)
    offsets = steps @ np.linalg.cholesky(covariance[_VARIANCE_FIRST]).T
    return centre + offsets[:, [1, 0, 2]], (1 - _SIGNS[:, 0] / root) / 8


def _covariance(values: Floats, weights: Floats) -> Floats:
    deviations = values - weights @ values
    return deviations.T * weights @ deviations


def _central_covariance(raw_covariance: Floats, skew: float) -> Floats:
    """The covariance of mean, variance and skew whose grid gives that of the raw moments.

    It is solved for by its Cholesky factor, from the first-order answer. On a very short or heavily
    censored record there may be no exact solution, and the nearest one serves.
    """

    def matrix(entries: Floats) -> Floats:
        factor = np.zeros((3, 3))
        factor[_PAIRS] = entries
        return factor @ factor.T + 1e-10 * np.diag(np.diag(first_order))

    def misfit(entries: Floats) -> Floats:
        points, weights = _grid(np.array([0, 1, skew]), matrix(entries))
        m, v, g = points.T
        raw = np.column_stack([m, v + m**2, g * v**1.5 + 3 * m * v + m**3])
        return ((_covariance(raw, weights) - raw_covariance) / np.outer(sizes, sizes))[_PAIRS]

    inverse, sizes = np.linalg.inv(_jacobian(skew)), np.sqrt(np.diag(raw_covariance))
    first_order = inverse @ raw_covariance @ inverse.T
    start = np.linalg.cholesky(first_order)[_PAIRS]

    def slopes(entries: Floats) -> Floats:
        here, small = misfit(entries), 1e-7 * start[0]
        return np.array([misfit(entries + step) - here for step in small * np.eye(6)]).T / small

    found = optimize.leastsq(misfit, start, Dfun=slopes, ftol=1e-10, xtol=1e-9, full_output=True)
    return matrix(found[0])


@dataclass(frozen=True)
class Perception:
    """The `counts` of years with each pair of thresholds, which are rows of log10 flow."""

    thresholds: Floats
    counts: Floats

    @property
    def years(self) -> float:
        return float(self.counts.sum())

    def _sides(self, fit: Moments) -> tuple[Floats, Floats, Floats]:
        """The ends of the unseen intervals in standard units, and their shares of the years."""
        low, high = (self.thresholds - fit.mean) / fit.variance**0.5
        far = np.full(low.size, np.inf)
        return np.append(-far, high), np.append(low, far), np.tile(self.counts / self.years, 2)

    def information(self, fit: Moments, skew: float) -> Floats:
        """How the expected raw moments follow the true mean, variance and skew."""
        lower, upper, shares = self._sides(fit)
        weights = shares * partial_moments(lower, upper, skew, 0)[0]

        def filled_in(change: Floats) -> Floats:
            mean, sd = change[0], np.sqrt(1 + change[1])
            raw = conditional_moments((lower - mean) / sd, (upper - mean) / sd, skew + change[2])[1]
            return shifted(raw, mean, sd) @ weights

        slopes = [(filled_in(step) - filled_in(-step)) / 2e-4 for step in 1e-4 * np.eye(3)]
        return _jacobian(skew) - np.array(slopes).T

    def covariance(self, fit: Moments) -> Floats:
        """Of the estimates of mean, variance and skew."""
        skew = float(np.copysign(np.clip(abs(fit.skew), _SMALL_SKEW, _LARGE_SKEW), fit.skew))
        lower, upper, shares = self._sides(fit)
        chance, unseen = conditional_moments(lower, upper, skew)
        groups = self.counts.size
        seen = partial_moments(upper[:groups], lower[groups:], skew, 6) @ shares[:groups]
        powers, means = np.arange(1, 4), np.array([0, 1, skew])
        products = seen[powers + powers[:, None]] + unseen * (chance * shares) @ unseen.T
        gain = _jacobian(skew) @ np.linalg.inv(self.information(fit, skew))
        raw = gain @ (products - np.outer(means, means)) @ gain.T / self.years
        units = np.array([fit.variance**0.5, fit.variance, 1])
        return _central_covariance(raw, fit.skew) * np.outer(units, units)

    def skew_variance(self, fit: Moments) -> float:
        """Near a skew of zero PeakFQ extrapolates, where it means to interpolate. So does this."""
        if abs(fit.skew) >= _SMALL_SKEW:
            return float(self.covariance(fit)[2, 2])
        share = (fit.skew - _SMALL_SKEW) / (2 * _SMALL_SKEW)
        low, high = (self.skew_variance(fit._replace(skew=sign * _SMALL_SKEW)) for sign in (-1, 1))
        return share * low + (1 - share) * high


@dataclass(frozen=True)
class Errors:
    """The errors of a fit. `tested_out` says that the low-outlier test has censored peaks."""

    perception: Perception
    tested_out: bool
    regional_mse: float | None = None

    def skew_mse(self, fit: Moments) -> float:
        """The mean square error of the station's skew."""
        if self.tested_out:
            return bulletin_17b_error(self.perception.years, fit.skew)
        years = min(self.perception.years, _LONGEST)
        complete = Perception(np.array([[-np.inf], [np.inf]]), np.array([years]))
        ratio = self.perception.skew_variance(fit) / complete.skew_variance(fit)
        return bulletin_17b_error(years, fit.skew) * ratio

    def skew_information(self, fit: Moments) -> float:
        """The factor of the weighting `hwn`: the share of the skew's information that is left."""
        if abs(fit.skew) < 0.04:
            return 1.0
        matrix = self.perception.information(fit, fit.skew)
        return float(np.linalg.det(matrix) / np.linalg.det(matrix[:2, :2]))

    def _grid(self, centre: Floats) -> tuple[Floats, Floats]:
        fit = Moments(centre[0], centre[1], np.clip(centre[2], -_LARGEST_SKEW, _LARGEST_SKEW))
        covariance = self.perception.covariance(fit)
        if self.regional_mse is not None:
            own = self.regional_mse / (self.regional_mse + self.skew_mse(fit))
            covariance *= np.outer([1, 1, own], [1, 1, own])
            covariance[2, 2] += (1 - own) ** 2 * self.regional_mse
        return _grid(centre, covariance)

    def log_limits(self, fit: Moments, aep: Floats, level: Floats) -> Floats:
        """The lower and upper limits of log10 flow, as rows, each `aep` at its own `level`."""
        if abs(fit.skew) < _SMALL_SKEW:
            share = (fit.skew + _SMALL_SKEW) / (2 * _SMALL_SKEW)
            low, high = (fit._replace(skew=sign * _SMALL_SKEW) for sign in (-1, 1))
            return (1 - share) * self.log_limits(low, aep, level) + share * self.log_limits(
                high, aep, level
            )

        def log_floods(points: Floats) -> Floats:
            mean, variance, skew = np.atleast_2d(points).T[..., None]
            return mean + np.sqrt(variance) * np.log10(LogPearson3(0, 1, skew).quantile(1 - aep))

        def variance(values: Floats, weights: Floats) -> Floats:
            return weights @ (values - weights @ values) ** 2

        points, weights = self._grid(np.array(fit))
        floods = log_floods(points)
        inner = map(self._grid, points)
        errors = np.sqrt([variance(log_floods(nodes), shares) for nodes, shares in inner])
        spread = variance(floods, weights)
        slope = weights @ ((floods - weights @ floods) * (errors - weights @ errors)) / spread
        rest = np.maximum(variance(errors, weights) - slope**2 * spread, 1e-12 * spread)
        t = special.stdtrit(np.maximum(spread / 2 / rest, 5), (1 + level) / 2) * [[-1], [1]]
        return log_floods(np.array(fit)) + t * np.sqrt(spread) / np.maximum(1 - slope * t, 0.5)
