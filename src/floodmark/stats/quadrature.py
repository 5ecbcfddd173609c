"""Posteriors of the GEV and the GPD by quadrature, which needs no seed and no chain.

The density is laid out on a grid of shape and scale. A fixed, evenly spread set of points (Sobol's)
is then carried through its inverse distribution function, and serves as the posterior's draws.

The GEV's third parameter needs no axis. Write −ln F = λ t(x), with t = (1 + ξ (x − c)/s)^(−1/ξ) and
c the sample's median: given ξ and s, λ has a gamma distribution.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache

import numpy as np
import scipy
from scipy import special

from floodmark.stats.arrays import Floats, Ints
from floodmark.stats.distributions import GEV, GPD, Distribution
from floodmark.stats.errors import SampleError
from floodmark.stats.likelihood import CensoredSample, log_likelihood
from floodmark.stats.posterior import Posterior

_SHAPES, _SCALES = 48, 40
# The grid is narrowed to where the density is within this of its top, in natural logarithms.
_DEPTH = 14
# The first grid spans these logarithms of the scale, over the spread of the sample.
_FIRST_SCALES = (-16, 6)
_FEWEST_PEAKS = 5


@dataclass(frozen=True)
class ShapePrior:
    """A normal prior on the shape (positive for a heavy tail). The scale's prior is 1/scale."""

    mean: float
    sd: float

    def log_density(self, shape: Floats) -> Floats:
        """Less a constant."""
        return -(((shape - self.mean) / self.sd) ** 2) / 2


#: For annual maxima: most rivers have a somewhat heavy tail.
GEV_PRIOR = ShapePrior(0.1, 0.2)
#: For each flood type. It is narrower, since the heaviest of several tails rules their mixture.
GPD_PRIOR = ShapePrior(0.0, 0.15)


@dataclass(frozen=True)
class Quadrature:
    """The `priors` by family; one that is not named has flat priors. `draws` is a power of two."""

    priors: Mapping[type[Distribution], ShapePrior] = field(default_factory=dict)
    draws: int = 2**13

    @np.errstate(all="ignore")
    def posterior(
        self,
        family: type[Distribution],
        sample: CensoredSample,
        threshold: float | None = None,
        stream: int = 0,
    ) -> Posterior:
        """The posterior of a GEV, or of a GPD above its known `threshold`.

        Fits whose draws are to be combined need different `stream` numbers.
        """
        if (distinct := np.unique(sample.exact).size) < _FEWEST_PEAKS:
            raise SampleError(
                f"a Bayesian {family.name} needs {_FEWEST_PEAKS} different peaks of known size; "
                f"there are {distinct}"
            )
        prior = self.priors.get(family)
        model = _Gev(sample, prior) if threshold is None else _Gpd(sample, prior, threshold)
        shapes, scales, log_density = _grid(model.log_density)
        points = even_points(self.draws, stream)
        draws = model.distribution(*_draw(shapes, scales, log_density, points), points[2])
        parameters = np.stack(np.broadcast_arrays(draws.location, draws.scale, draws.shape), -1)
        tried = parameters[: self.draws // 8]
        height = log_likelihood(family, tried, sample)
        if prior:
            height += prior.log_density(tried[:, 2]) - np.log(tried[:, 1])
        return Posterior(draws, family(*tried[height.argmax()]))


@cache
def even_points(count: int, stream: int) -> Floats:
    """Three rows of `count` probabilities that fill their cube evenly, with any other stream."""
    points = scipy.stats.qmc.Sobol(3 * (stream + 1), scramble=False).random(count)
    return points[:, -3:].T + 0.5 / count


def _centres(ends: Floats, count: int) -> Floats:
    low, high = ends
    return low + (high - low) * (np.arange(count) + 0.5) / count


def _narrowed(nodes: Floats, log_density: Floats) -> Floats:
    """The ends of the stretch of each row that holds its mass, with a cell to spare."""
    held = log_density >= log_density.max(axis=-1, keepdims=True) - _DEPTH
    step = nodes[..., 1:2] - nodes[..., :1]
    low = np.where(held, nodes, np.inf).min(axis=-1, keepdims=True)
    high = np.where(held, nodes, -np.inf).max(axis=-1, keepdims=True)
    return np.array([low - step, high + step])


def _grid(log_density: Callable[[Floats, Floats], Floats]) -> tuple[Floats, Floats, Floats]:
    """A column of shapes, each with its own row of scale coordinates, and the density on them."""

    def rows(shapes: Floats, count: int) -> tuple[Floats, Floats]:
        scales = _centres(np.multiply.outer(_FIRST_SCALES, np.ones_like(shapes)), _SCALES // 2)
        for size in (_SCALES // 2, count):
            scales = _centres(_narrowed(scales, log_density(shapes, scales)), size)
        return scales, log_density(shapes, scales)

    ends = np.array(Distribution.shape_range)
    shapes = _centres(ends, _SHAPES // 2)
    tops = rows(shapes[:, None], _SCALES // 2)[1].max(axis=1)
    if not np.isfinite(tops).any():
        raise SampleError("no curve allows both the known peaks and the historical bounds")
    shapes = _centres(np.clip(_narrowed(shapes, tops), *ends), _SHAPES)[:, None]
    return shapes, *rows(shapes, _SCALES)


def _invert(mass: Floats, probability: Floats) -> tuple[Ints, Floats]:
    """The cell of each row in which `probability` is reached, and how far from its centre."""
    edges = mass.cumsum(axis=-1)
    wanted = probability[:, None] * edges[..., -1:]
    cell = (edges < wanted).sum(axis=-1, keepdims=True)
    top, size = (np.take_along_axis(each, cell, axis=-1) for each in (edges, mass))
    return cell[:, 0], (0.5 - (top - wanted) / size)[:, 0]


def _draw(
    shapes: Floats, scales: Floats, log_density: Floats, points: Floats
) -> tuple[Floats, Floats]:
    steps = scales[:, 1] - scales[:, 0]
    mass = np.exp(log_density - log_density.max()) * steps[:, None]
    row, across = _invert(mass.sum(axis=1)[None], points[0])
    column, along = _invert(mass[row], points[1])
    shape = shapes[row, 0] + across * (shapes[1, 0] - shapes[0, 0])
    return shape, scales[row, column] + along * steps[row]


class _Model(ABC):
    """A posterior over the shape and a scale coordinate: ln of the scale's excess over its least.

    At the least scale, the distribution would end at a flood that happened.
    """

    def __init__(self, sample: CensoredSample, prior: ShapePrior | None, origin: float) -> None:
        self.sample, self.prior, self.origin = sample, prior, origin
        self.spread = np.abs(sample.exact - origin).mean()
        self.highest = np.max([*sample.exact, *sample.lower]) - origin
        self.lowest = np.min([*sample.exact, *sample.upper]) - origin

    def scale(self, shape: Floats, coordinate: Floats) -> Floats:
        least = np.maximum(np.maximum(-shape * self.highest, -shape * self.lowest), 0)
        return least + self.spread * np.exp(coordinate)

    def log_density(self, shape: Floats, coordinate: Floats) -> Floats:
        density = self._log_density(shape, self.scale(shape, coordinate)) + coordinate
        if self.prior:
            density += self.prior.log_density(shape)
        return np.where(np.isfinite(density), density, -np.inf)

    @abstractmethod
    def _log_density(self, shape: Floats, scale: Floats) -> Floats: ...

    @abstractmethod
    def distribution(self, shape: Floats, coordinate: Floats, probability: Floats) -> Distribution:
        """The distributions at these points, with any third parameter at this `probability`."""


class _Gpd(_Model):
    def _log_density(self, shape: Floats, scale: Floats) -> Floats:
        parameters = np.stack(np.broadcast_arrays(self.origin, scale, shape), axis=-1)
        return log_likelihood(GPD, parameters, self.sample) - bool(self.prior) * np.log(scale)

    def distribution(self, shape: Floats, coordinate: Floats, probability: Floats) -> Distribution:
        return GPD(self.origin, self.scale(shape, coordinate), shape)


class _Gev(_Model):
    def __init__(self, sample: CensoredSample, prior: ShapePrior | None) -> None:
        super().__init__(sample, prior, float(np.median(sample.exact)))

    def _rate(self, shape: Floats, scale: Floats) -> tuple[Floats, Floats, Floats]:
        """The order and the mean of λ's gamma distribution, and the log density with λ summed out.

        A flood with a lower bound adds a factor 1 − exp(−λ gap). The gamma distribution with the
        same peak and curvature in ln λ then stands in.
        """
        sample, reduced = self.sample, GEV(self.origin, scale[..., None], shape[..., None])
        exact, upper = -reduced.log_cdf(sample.exact), -reduced.log_cdf(sample.upper)
        total = exact.sum(axis=-1) + (upper * sample.count).sum(axis=-1)
        # Flat priors on location and scale are s λ^(ξ − 1) here, and 1/scale is 1/λ.
        flat = self.prior is None
        power = sample.exact.size + flat * shape
        density = (1 + shape) * np.log(exact).sum(axis=-1) + (flat - sample.exact.size) * np.log(
            scale
        )
        order, mean = power, power / total
        if (bounded := np.isfinite(sample.lower)).any():
            gaps = (-reduced.log_cdf(sample.lower) - upper)[..., bounded].clip(max=1e6)
            count = sample.count[bounded]
            for _ in range(8):
                z = mean[..., None] * gaps
                slope = 1 / special.exprel(z)
                order = mean * total + (slope * (z + slope - 1)) @ count
                mean = mean * np.exp(((power + slope @ count - mean * total) / order).clip(-2, 2))
            density += np.log(-np.expm1(-mean[..., None] * gaps)) @ count
        width = special.gammaln(order) + order * (1 - np.log(order))
        return order, mean, density + power * np.log(mean) - mean * total + width

    def _log_density(self, shape: Floats, scale: Floats) -> Floats:
        return self._rate(shape, scale)[2]

    def distribution(self, shape: Floats, coordinate: Floats, probability: Floats) -> Distribution:
        scale = self.scale(shape, coordinate)
        order, mean, _ = self._rate(np.asarray(shape), np.asarray(scale))
        log_rate = np.log(special.gammaincinv(order, probability) * mean / order)
        location = self.origin + scale * log_rate * special.exprel(shape * log_rate)
        return GEV(location, scale * np.exp(shape * log_rate), shape)
