"""95 % limits of pooled floods, as factors on the estimate: the lower row, then the upper."""

import numpy as np
from numpy.typing import ArrayLike

from floodmark.feh.growth import growth_curves
from floodmark.feh.pooling import model_variances, pooling_weights
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import floats
from floodmark.stats.frequency import LIMITS
from floodmark.stats.lmoments import lmoments

SIMULATIONS = 2000

# The simulated stations' L-CV and L-skewness stay within these.
_LOWEST, _HIGHEST = [0.02, -0.5], [0.8, 0.8]


def ungauged_factors(return_periods: ArrayLike) -> Floats:
    """The squared factorial standard error of an ungauged site without donors, and its inverse."""
    variate = -np.log(-np.log1p(-1 / floats(return_periods)))
    error = 1.461 + 0.0055 * variate + 0.0034 * variate**2
    return floats([error**-2, error**2])


def gauged_factors(
    ratios: ArrayLike,
    distance: ArrayLike,
    years: ArrayLike,
    return_periods: ArrayLike,
    rng: np.random.Generator,
) -> Floats:
    """Factors for an enhanced single site, the first member, by repeating it on simulated groups.

    Each member's true L-CV and L-skewness scatter about the pooled `ratios` with the variance that
    the weights assume, so the limits hold the group's heterogeneity as well as sampling error.
    """
    weights, periods = pooling_weights(distance, years, True), floats(return_periods)[:, None]
    spread = np.sqrt(model_variances(distance)).T[:, None]
    true = rng.normal(floats(ratios), spread, (len(spread), SIMULATIONS, 2)).clip(_LOWEST, _HIGHEST)
    members = [growth_curves(*member.T) for member in true]
    records = [
        np.maximum(member.quantile(rng.random((length, SIMULATIONS))), 0).T
        for member, length in zip(members, np.asarray(years, dtype=int), strict=True)
    ]
    sampled = floats([(moments.t2, moments.t3) for moments in map(lmoments, records)])
    pooled = growth_curves(*np.einsum("rm,mrs->rs", weights, sampled))
    estimates = np.median(records[0], axis=1) * pooled.return_level(periods)
    errors = estimates / members[0].return_level(periods)
    return 1 / np.nanquantile(errors, LIMITS[::-1], axis=1)
