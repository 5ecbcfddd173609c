"""Maximum likelihood fits to censored samples, with profile likelihood intervals."""

from dataclasses import dataclass
from itertools import product

import numpy as np
import scipy
from numpy.typing import ArrayLike
from scipy.special import ndtri

from floodmark.core.notices import Notice
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GPD, Distribution, floats
from floodmark.stats.errors import SampleError
from floodmark.stats.likelihood import CensoredSample, log_likelihood
from floodmark.stats.lmoment_fits import fit_lmoments

#: The fewest different, exactly known peaks that a fit takes.
FEWEST_PEAKS = 5
#: A fitted shape beyond this share of the family's range gets a warning.
USUAL_SHAPE_SHARE = 0.5

_SEARCHES = 6
_SETTLED = 1e-7
_EDGE = 1e-3
_ON_CONTOUR = 1e-4
_CURVATURE_STEP = 1e-4
# Stands for an impossible point where a gradient method needs a number.
_IMPOSSIBLE = -1e3
# The search without gradients: its rounds, the points tried and kept in each, and their spread.
_ROUNDS, _TRIED, _KEPT, _SPREAD = 50, 200, 20, 2.0
# A region that comes this near to a limit of the parameters can have several local extremes.
_NEAR_LIMIT = 0.1


@dataclass(frozen=True)
class Surface:
    """The log likelihood over points of order one, whatever the units of the sample.

    A point holds the free ones of: the shift of location in scales of `origin`, the log of the
    ratio of scales, and the shape. The free ones are neighbours.
    """

    origin: Distribution
    sample: CensoredSample
    free: tuple[int, ...]

    def limits(self) -> list[tuple[float, float]]:
        limits = [(-1e3, 1e3), (-20.0, 20.0), self.origin.shape_range]
        return [limits[index] for index in self.free]

    def parameters(self, points: Floats) -> Floats:
        full = np.zeros((*points.shape[:-1], 3))
        full[..., self.free[0] : self.free[-1] + 1] = points
        full[..., 0] = self.origin.location + self.origin.scale * full[..., 0]
        full[..., 1] = self.origin.scale * np.exp(full[..., 1])
        return full

    def model(self, points: Floats) -> Distribution:
        return type(self.origin)(*self.parameters(points).T)

    def height(self, points: Floats) -> Floats:
        return log_likelihood(type(self.origin), self.parameters(points), self.sample)

    def climb(self, point: Floats) -> Floats:
        """Nelder and Mead's search, restarted until it gains no more, since a simplex can stall."""
        for _ in range(_SEARCHES):
            steps = np.diag(np.where(point > 0, -0.1, 0.1))
            options = {"initial_simplex": [point, *(point + steps)], "xatol": 1e-7, "fatol": 1e-9}
            found = scipy.optimize.minimize(
                lambda at: -float(self.height(at)),
                point,
                method="Nelder-Mead",
                bounds=self.limits(),
                options=options,
            )
            if -found.fun - self.height(point) < _SETTLED:
                break
            point = found.x
        else:
            raise SampleError(f"the {self.origin.name} likelihood has no maximum that can be found")
        return found.x


class _Region:
    """The points around `top` where a surface is above `floor`.

    A long history makes this region a thin sliver, so it is searched by steps along its own axes.
    """

    def __init__(self, surface: Surface, top: Floats, floor: float) -> None:
        self.surface, self.top, self.floor = surface, top, floor
        self.low, self.high = floats(surface.limits()).T
        self.axes = self._axes()
        self.rim = self._rim()
        self.cornered = bool(self._margins(self.rim)[:, 1:].min() < _NEAR_LIMIT)

    def _axes(self) -> Floats:
        """Rows of about one standard error each, from the curvature at the top."""
        steps = _CURVATURE_STEP * np.eye(self.top.size)
        curvature = (
            -sum(
                a * b * self.surface.height(self.top + a * steps + b * steps[:, None])
                for a, b in product((-1, 1), repeat=2)
            )
            / (2 * _CURVATURE_STEP) ** 2
        )
        if not np.isfinite(curvature).all():
            return np.eye(self.top.size)
        strengths, directions = np.linalg.eigh(curvature)
        return (directions / np.sqrt(np.maximum(strengths, 1))).T

    def _rim(self) -> Floats:
        """Steps to the edge of the region, in all directions."""
        rays = floats([ray for ray in product(range(-2, 3), repeat=self.top.size) if any(ray)])
        reach, stride = np.zeros((len(rays), 1)), 8.0
        for _ in range(16):
            reach[self._margins((reach + stride) * rays).min(axis=-1) >= 0] += stride
            stride /= 2
        return reach * rays

    def _margins(self, steps: Floats) -> Floats:
        """How far each step stays above the floor and within each limit; negative outside."""
        points = self.top + steps @ self.axes
        height = np.maximum(self.surface.height(points) - self.floor, _IMPOSSIBLE)
        return np.concatenate([height[..., None], points - self.low, self.high - points], axis=-1)

    def _level(self, steps: Floats, period: float) -> Floats:
        points = np.clip(self.top + steps @ self.axes, self.low, self.high)
        return self.surface.model(points).return_level(period)

    def extreme(self, period: float, sign: int) -> float:
        """The highest (`sign` 1) or lowest (−1) return level in the region."""
        level = self._follow_gradient(period, sign)
        if self.cornered or np.isnan(level):
            return float(sign * np.fmax(sign * level, sign * self._crawl(period, sign)))
        return level

    def _follow_gradient(self, period: float, sign: int) -> float:
        """A local extreme on the region's edge; NaN if none is found."""
        levels = self._level(self.rim, period)
        spread = np.ptp(levels)
        for start in self.rim[np.argsort(-sign * levels)[:2]]:
            found = scipy.optimize.minimize(
                lambda steps: -sign * np.arcsinh(self._level(steps, period) / spread),
                start,
                method="SLSQP",
                constraints={"type": "ineq", "fun": self._margins},
                options={"ftol": 1e-8},
            )
            level = float(self._level(found.x, period))
            gained = sign * level >= (sign * levels).max() - _ON_CONTOUR * spread
            if found.success and gained and abs(self._margins(found.x)[0]) < _ON_CONTOUR:
                return level
        return np.nan

    def _crawl(self, period: float, sign: int) -> float:
        """The extreme by a seeded search without gradients, which never leaves the region.

        On short records the extreme can lie in a corner, where the shape is at its limit and the
        distribution's bound touches a peak. Gradients fail there.
        """
        rng, cloud = np.random.default_rng(0), self.rim
        for _ in range(_ROUNDS):
            cloud = cloud[np.argsort(-sign * self._level(cloud, period))[:_KEPT]]
            mixes = rng.normal(0, _SPREAD / np.sqrt(len(cloud)), (_TRIED, len(cloud)))
            tried = cloud[0] + mixes @ (cloud - cloud[0])
            cloud = np.concatenate([cloud, tried[self._margins(tried).min(axis=-1) >= 0]])
        return float(sign * (sign * self._level(cloud, period)).max())


class LikelihoodFit:
    """The `distribution` of greatest likelihood, its `log_likelihood`, and `warnings` on it."""

    def __init__(self, surface: Surface, top: Floats) -> None:
        self._surface, self._top = surface, top
        self.distribution = model = surface.model(top)
        self.log_likelihood = float(surface.height(top))
        self.warnings = []
        if abs(model.shape) > USUAL_SHAPE_SHARE * model.shape_range[1]:
            self.warnings.append(
                Notice(
                    "unusual shape",
                    f"The fitted {model.name} shape of {model.shape:.2f} is unusual for floods; "
                    "its rare quantiles and their intervals are unreliable.",
                )
            )

    @np.errstate(all="ignore")
    def interval(self, return_periods: ArrayLike, level: float = 0.95) -> tuple[Floats, Floats]:
        """The lower and upper profile likelihood limits of each return level.

        They are its extremes over the parameters that a likelihood ratio test does not reject,
        within the family's `shape_range`. Thresholds and bounds are taken as exact.
        """
        periods = floats(return_periods)
        if not (0 < level < 1 and (periods > 1).all()):
            raise ValueError("the level must lie between 0 and 1, and return periods above 1")
        floor = self.log_likelihood - ndtri((1 + level) / 2) ** 2 / 2
        region = _Region(self._surface, self._top, floor)
        lower, upper = (
            floats([region.extreme(period, sign) for period in periods.flat]) for sign in (-1, 1)
        )
        return lower.reshape(periods.shape), upper.reshape(periods.shape)


def likelihood_surface(
    family: type[Distribution], sample: CensoredSample, threshold: float | None
) -> Surface:
    """The surface around the L-moment fit of `family`. A GPD takes its known `threshold`."""
    if (family is GPD) != (threshold is not None):
        raise ValueError("a GPD needs its threshold, and no other family takes one")
    if (distinct := np.unique(sample.exact).size) < FEWEST_PEAKS:
        raise SampleError(
            f"a {family.name} likelihood fit needs at least {FEWEST_PEAKS} different peaks of "
            f"known size; there are {distinct}"
        )
    origin = fit_lmoments(family, sample.exact)
    if threshold is None:
        return Surface(origin, sample, (0, 1, 2) if any(family.shape_range) else (0, 1))
    if sample.exact.min() < threshold:
        raise SampleError(f"a GPD over {threshold:g} takes no peak below that")
    return Surface(GPD(threshold, sample.exact.mean() - threshold, origin.shape), sample, (1, 2))


def fit_likelihood(
    family: type[Distribution], sample: CensoredSample, threshold: float | None = None
) -> LikelihoodFit:
    """Fit `family` by maximum likelihood. A GPD takes its known `threshold`.

    The search starts from the L-moment fit or, if that is less likely (it can rule out a flood),
    from a wider or unbounded neighbour. A maximum at the edge of the `shape_range` is refused.
    """
    surface = likelihood_surface(family, sample, threshold)
    shape = float(np.clip(surface.origin.shape, *(0.9 * floats(family.shape_range))))
    starts = floats(list(product([0], [0, 1, 3], [shape, 0])))[:, surface.free]
    heights = surface.height(starts)
    if not np.isfinite(heights.max()):
        raise SampleError(f"no {family.name} near the known peaks allows the given bounds")
    fit = LikelihoodFit(surface, surface.climb(starts[heights.argmax()]))
    if 0 < family.shape_range[1] < abs(fit.distribution.shape) + _EDGE:
        raise SampleError(
            f"the {family.name} likelihood of these {sample.exact.size} peaks rises up to a shape "
            f"of {fit.distribution.shape:.0f}; it needs a longer record, or a fit by L-moments"
        )
    return fit
