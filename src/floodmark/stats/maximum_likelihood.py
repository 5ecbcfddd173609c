"""Maximum likelihood fits to censored samples, with profile likelihood intervals."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from floodmark.core.notices import Notice
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GPD, Distribution, floats
from floodmark.stats.errors import SampleError
from floodmark.stats.likelihood import CensoredSample, log_likelihood
from floodmark.stats.lmoment_fits import fit_lmoments
from floodmark.stats.profile_likelihood import ConfidenceRegion, ShapeProfile, simplex_search

#: The fewest different, exactly known peaks that a fit takes.
FEWEST_PEAKS = 5
#: A fitted shape beyond this share of the family's range gets a warning.
USUAL_SHAPE_SHARE = 0.5

_EDGE = 1e-3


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
        """The maximum that is reached from `point`."""
        top, settled = simplex_search(self.height, point, self.limits())
        if not settled:
            raise SampleError(f"the {self.origin.name} likelihood has no maximum that can be found")
        return top


class LikelihoodFit:
    """The `distribution` of greatest likelihood, its `log_likelihood`, and `warnings` on it."""

    def __init__(self, profile: ShapeProfile, top: Floats) -> None:
        self._profile, self._top = profile, top
        self.distribution = model = profile.model(top)
        self.log_likelihood = float(profile.height(top))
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
        region = ConfidenceRegion(self._profile, self._top, floor)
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
    if threshold is not None and sample.exact.min() < threshold:
        raise SampleError(f"a GPD over {threshold:g} takes no peak below that")
    origin = fit_lmoments(family, sample.exact)
    if threshold is None:
        return Surface(origin, sample, (0, 1, 2) if any(family.shape_range) else (0, 1))
    return Surface(GPD(threshold, sample.exact.mean() - threshold, origin.shape), sample, (1, 2))


def fit_likelihood(
    family: type[Distribution], sample: CensoredSample, threshold: float | None = None
) -> LikelihoodFit:
    """Fit `family` by maximum likelihood. A GPD takes its known `threshold`.

    The fit is the highest maximum inside the family's `shape_range`. A likelihood that only rises
    towards a bound of that range is refused.
    """
    likelihood_surface(family, sample, threshold)  # refuses peaks that the family cannot take
    profile = ShapeProfile(family, sample, threshold)
    if not np.isfinite(profile.heights.max()):
        raise SampleError(f"no {family.name} near the known peaks allows the given bounds")
    fit = LikelihoodFit(profile, profile.top())
    if 0 < family.shape_range[1] < abs(fit.distribution.shape) + _EDGE:
        raise SampleError(
            f"the {family.name} likelihood of these {sample.exact.size} peaks rises up to a shape "
            f"of {fit.distribution.shape:.0f}; it needs a longer record, or a fit by L-moments"
        )
    return fit
