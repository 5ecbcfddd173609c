"""The search for the greatest likelihood, and for the profile limits of return levels.

The likelihood of a short record can have several local extremes, and often has one in a corner,
where the shape is at a bound of its range and the distribution ends at a peak. So the whole range
of shapes is scanned, each bound is searched by itself, and nothing is drawn at random.
"""

from collections.abc import Callable
from functools import lru_cache, partial
from itertools import product

import numpy as np
import scipy
from numpy.typing import ArrayLike
from scipy.special import exprel

from floodmark.stats.arrays import Floats, Ints
from floodmark.stats.distributions import Distribution, floats
from floodmark.stats.likelihood import CensoredSample, log_likelihood

# The scanned shapes, as shares of the family's range.
_SHAPES = floats([-1, -0.98, *np.linspace(-0.95, 0.95, 39), 0.98, 1])
# The steps of the differences that give curvatures and slopes.
_CURVATURE_STEP, _SLOPE_STEP = 1e-4, 1e-5
# Newton's method: its most rounds, the gain that ends it, and the multiples of a step it tries.
_ROUNDS, _SETTLED, _MULTIPLES = 100, 1e-9, floats([0, 1, 3, 0.3, 0.05, 0.003])
# It has stalled if it ends although its last step promised this gain.
_STALLED = 1e-6
# The most restarts of a simplex, and the gain that ends them.
_SIMPLEX_SEARCHES, _SIMPLEX_SETTLED = 6, 1e-7
# How far below the floor a log likelihood still counts as on it.
_ON_CONTOUR = 1e-6
# Stands for an impossible point where a gradient method needs a number.
_IMPOSSIBLE = -1e3
# A distribution's bound touches a peak when it is this many scales away.
_TOUCHING = 1e-9


class ShapeProfile:
    """The greatest log likelihood (`heights`) at each scanned shape, and its points (`ridge`).

    A point holds the reduced variates of the least and the greatest flow that the sample demands,
    and the shape. No such point rules out a flood, so the likelihood is smooth throughout. A known
    `threshold` takes the place of the least flow, with a variate of zero.
    """

    def __init__(
        self, family: type[Distribution], sample: CensoredSample, threshold: float | None
    ) -> None:
        self.family, self.sample, self.bound = family, sample, family.shape_range[1]
        least = min([*sample.exact, *sample.upper]) if threshold is None else threshold
        self.ends = family.linearise([least, max([*sample.exact, *sample.lower])])
        self.variates = [0, 1] if threshold is None else [1]
        self.free = [*self.variates, 2] if self.bound else self.variates
        first = -1.5 if threshold is None else 0
        starts = floats([(first, 3, shape) for shape in np.unique(self.bound * _SHAPES)])
        self.ridge = self._climb(starts, self.variates)
        self.heights = self.height(self.ridge)

    @np.errstate(all="ignore")
    def _parameters(self, points: Floats) -> Floats:
        variates, shape = points[..., :2], points[..., 2]
        standard = variates * exprel(variates * shape[..., None] / (self.bound or 1))
        scale = (self.ends[1] - self.ends[0]) / (standard[..., 1] - standard[..., 0])
        return np.stack([self.ends[0] - scale * standard[..., 0], scale, shape], axis=-1)

    def model(self, points: Floats) -> Distribution:
        return self.family(*np.moveaxis(self._parameters(points), -1, 0))

    def height(self, points: Floats) -> Floats:
        return log_likelihood(self.family, self._parameters(points), self.sample)

    @np.errstate(all="ignore")
    def curvature(self, points: Floats, free: list[int]) -> tuple[Floats, Floats, Floats]:
        """The slopes along `free`, and the sizes and directions (columns) of the curvatures."""
        offsets, to_slopes, to_curvatures = _differences(len(free))
        heights = self.height(points[:, None] + offsets @ np.eye(3)[free])
        heights = np.where(np.isfinite(heights).all(axis=1, keepdims=True), heights, 0)
        heights -= heights[:, :1].copy()
        sizes, directions = np.linalg.eigh(np.tensordot(heights, to_curvatures, 1))
        return heights @ to_slopes, np.abs(sizes), directions

    @np.errstate(all="ignore")
    def _climb(self, starts: Floats, free: list[int], longest: float = 2.0) -> Floats:
        """Newton's method from each start, along `free`, in steps of at most `longest`."""
        points, moving = starts.copy(), np.arange(len(starts))
        promised = np.zeros(len(starts))
        for _ in range(_ROUNDS):
            slopes, sizes, directions = self.curvature(points[moving], free)
            along = np.einsum("pi,pij->pj", slopes, directions) / np.maximum(sizes, 1e-6)
            promised[moving] = (along**2 * sizes).sum(axis=1) / 2
            steps = np.einsum("pij,pj->pi", directions, along) @ np.eye(3)[free]
            steps /= np.maximum(np.abs(steps).max(axis=1, keepdims=True) / longest, 1)
            tried = points[moving, None] + _MULTIPLES[:, None] * steps[:, None]
            tried[..., 2] = np.clip(tried[..., 2], -self.bound, self.bound)
            heights = self.height(tried)
            points[moving] = tried[np.arange(moving.size), heights.argmax(axis=1)]
            moving = moving[heights.max(axis=1) - heights[:, 0] > _SETTLED]
            if not moving.size:
                break
        for at in np.flatnonzero(promised > _STALLED):
            points[at] = self._climb_kink(points[at], free)
        return points

    def _climb_kink(self, start: Floats, free: list[int]) -> Floats:
        """Go on without derivatives, which fail where the distribution ends at a threshold."""

        def place(values: Floats) -> Floats:
            point = start.copy()
            point[free] = values
            return point

        limits = floats([(-np.inf, np.inf), (-np.inf, np.inf), self.family.shape_range])[free]
        return place(simplex_search(lambda at: self.height(place(at)), start[free], limits)[0])

    def top(self) -> Floats:
        """The highest maximum inside the range of shapes; if there is none, the higher bound.

        A bound that is higher still does not count: beyond it the likelihood can be infinite.
        """
        inner = [at for at in _local_maxima(self.heights) if 0 < at < self.heights.size - 1]
        if not inner:
            return self.ridge[self.heights.argmax()]
        tops = self._climb(self.ridge[inner], self.free, longest=0.1)
        return tops[self.height(tops).argmax()]


class ConfidenceRegion:
    """The points where the log likelihood of a `profile` is above `floor`, as its `top` is."""

    def __init__(self, profile: ShapeProfile, top: Floats, floor: float) -> None:
        self.profile, self.top, self.floor = profile, top, floor
        centres = np.vstack([profile.ridge[profile.heights > floor], top])
        at_bound = (np.abs(centres[:, 2]) == profile.bound) & (profile.bound > 0)
        inner = centres[~at_bound]
        self.corners, self.rims = centres[at_bound], self._rims(inner[np.argsort(inner[:, 2])])
        # A long history makes the region a thin sliver, so steps follow its own axes. Of these
        # only the last moves the shape, whose bounds thus stay those of one step.
        (root,) = self._standard_errors(top[None], profile.free)
        reverse = (root.T @ root)[np.ix_(profile.free[::-1], profile.free[::-1])]
        self.axes = np.linalg.cholesky(reverse).T[::-1, ::-1] @ np.eye(3)[profile.free]

    def _standard_errors(self, points: Floats, free: list[int]) -> Floats:
        """For each point, rows of about one standard error along the axes of its curvature."""
        _, sizes, directions = self.profile.curvature(points, free)
        return (directions / np.sqrt(np.maximum(sizes, 1))[:, None]).mT @ np.eye(3)[free]

    def _rims(self, centres: Floats) -> Floats:
        """For each centre, points all round it just inside the region, at the same shape."""
        free = self.profile.variates
        ways = floats([way for way in product(range(-2, 3), repeat=len(free)) if 2 in np.abs(way)])
        rays = ways @ self._standard_errors(centres, free)
        rims, stride = np.repeat(centres[:, None], len(ways), axis=1), 2.0
        for _ in range(9):
            rims += (
                stride * rays * (self.profile.height(rims + stride * rays) > self.floor)[..., None]
            )
            stride /= 2
        return rims

    def extreme(self, period: float, sign: int) -> float:
        """The highest (`sign` 1) or lowest (−1) return level in the region."""

        def level(points: Floats) -> Floats:
            return sign * self.profile.model(points).return_level(period)

        levels, estimate = level(self.rims), level(self.top)
        spread = levels.max() - estimate

        def gain(points: Floats) -> Floats:
            return np.arcsinh((level(points) - estimate) / spread)

        starts = self.rims[np.arange(len(levels)), levels.argmax(axis=1)]
        found = [
            *(self._from_rim(gain, starts[at]) for at in _local_maxima(levels.max(axis=1))[:2]),
            *(self._at_bound(gain, corner) for corner in self.corners),
        ]
        return float(sign * np.nanmax([levels.max(), *level(floats(found))]))

    def _from_rim(self, gain: Callable[[Floats], Floats], start: Floats) -> Floats:
        """The local extreme that is reached from `start` with all parameters free."""
        limits = np.tile([-np.inf, np.inf], (len(self.axes), 1))
        if bound := self.profile.bound:
            limits[-1] = (floats([-bound, bound]) - start[2]) / self.axes[-1, 2]
        return self._maximise(gain, lambda steps: start + steps @ self.axes, limits)

    def _at_bound(self, gain: Callable[[Floats], Floats], corner: Floats) -> Floats:
        """The extreme with the shape held at a bound of its range.

        The variate of the flow at which the distribution can end is infinite when it does. So
        steps move the square root of the gap between the two instead.
        """
        side, free = np.sign(corner[2]), self.profile.variates
        end = int(side < 0)
        start = corner.copy()
        start[end] = max(np.exp(side * corner[end] / 2), 0.1) if end in free else corner[end]

        def place(steps: Floats) -> Floats:
            points = start + 0.2 * steps @ np.eye(3)[free]
            if end in free:
                points[..., end] = side * np.log(_TOUCHING + points[..., end] ** 2)
            return points

        return self._maximise(gain, place, np.tile([-np.inf, np.inf], (len(free), 1)))

    def _maximise(
        self, gain: Callable[[Floats], Floats], place: Callable[[Floats], Floats], limits: Floats
    ) -> Floats:
        """The point of most `gain` in the region that sequential quadratic programming visits.

        `place` turns steps, which start at zero and keep within `limits`, into points.
        """
        size = len(limits)
        offsets = _SLOPE_STEP * np.vstack([np.zeros(size), np.eye(size), -np.eye(size)])
        best, best_steps = -np.inf, np.full(size, np.nan)

        @lru_cache(maxsize=1)
        def around(*steps: float) -> Floats:
            """The loss and the margin above the floor, at `steps` and at its offsets."""
            nonlocal best, best_steps
            points = place(floats(steps) + offsets)
            gains = np.nan_to_num(gain(points))
            margins = np.maximum(self.profile.height(points) - self.floor, _IMPOSSIBLE)
            if margins[0] > -_ON_CONTOUR and gains[0] > best:
                best, best_steps = gains[0], floats(steps)
            return floats([-gains, margins])

        def value(row: int, steps: Floats) -> float:
            return around(*steps)[row, 0]

        def slope(row: int, steps: Floats) -> Floats:
            ahead, behind = around(*steps)[row, 1:].reshape(2, size)
            return (ahead - behind) / (2 * _SLOPE_STEP)

        start = np.zeros(size)
        for _ in range(3):
            found = scipy.optimize.minimize(
                partial(value, 0),
                start,
                method="SLSQP",
                jac=partial(slope, 0),
                bounds=limits,
                constraints={"type": "ineq", "fun": partial(value, 1), "jac": partial(slope, 1)},
                options={"ftol": 1e-8},
            )
            if np.isinf(best) or (found.success and -found.fun > best - _ON_CONTOUR):
                break
            start = best_steps
        return place(best_steps)


def simplex_search(
    height: Callable[[Floats], Floats], point: Floats, limits: ArrayLike
) -> tuple[Floats, bool]:
    """Nelder and Mead's search for a maximum, and whether it settled.

    It is restarted until it gains no more, since a simplex can stall.
    """
    for _ in range(_SIMPLEX_SEARCHES):
        steps = np.diag(np.where(point > 0, -0.1, 0.1))
        found = scipy.optimize.minimize(
            lambda at: -float(height(at)),
            point,
            method="Nelder-Mead",
            bounds=limits,
            options={"initial_simplex": [point, *(point + steps)], "xatol": 1e-7, "fatol": 1e-9},
        )
        if -found.fun - height(point) < _SIMPLEX_SETTLED:
            return found.x, True
        point = found.x
    return point, False


def _local_maxima(values: Floats) -> Ints:
    """The places of the values that no neighbour exceeds, the highest first."""
    padded = np.pad(values, 1, constant_values=-np.inf)
    places = np.flatnonzero((values >= padded[:-2]) & (values >= padded[2:]))
    return places[np.argsort(-values[places], kind="stable")]


@lru_cache
def _differences(size: int) -> tuple[Floats, Floats, Floats]:
    """Offsets from a point, and the weights that turn values there into slopes and curvatures."""
    grid = floats(list(product((0, -1, 1), repeat=size)))
    squares = (grid[:, :, None] * grid[:, None]).reshape(len(grid), -1) / 2
    weights = np.linalg.pinv(np.column_stack([np.ones(len(grid)), grid, squares])).T
    slopes, curvatures = weights[:, 1 : size + 1], weights[:, size + 1 :].reshape(-1, size, size)
    return _CURVATURE_STEP * grid, slopes / _CURVATURE_STEP, curvatures / _CURVATURE_STEP**2
