"""Confidence limits for quantiles fitted by L-moments, by inverting simulated samples.

For each of many sets of random ranks, the parameters are found under which that set would have the
record's own L-moments. The limits are percentiles of those distributions' quantiles. Unlike the
percentile bootstrap, this lets a short record hide a heavier tail than it shows.
"""

import numpy as np
from scipy import special

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import Distribution, Gumbel
from floodmark.stats.frequency import LIMITS
from floodmark.stats.lmoments import LMoments, lmoments, pwm_weights
from floodmark.stats.pearson import LogPearson3

DRAWS = 2000

_SCORES = np.linspace(-6, 6, 601)
# A GEV or GLO of shape 1 or more has no mean, and so no L-moments.
_SHAPES = np.concatenate([np.arange(-3, -1, 0.1), np.arange(-1, 1, 0.04), [0.99]])
_SKEWS = np.linspace(-6, 6, 81)


def _standard(family: type[Distribution], shape: Floats, probability: Floats) -> Floats:
    """Quantiles at location 0 and scale 1, of the logarithm for log-Pearson III."""
    values = family(0, 1, shape).quantile(probability)
    return np.log10(values) if family is LogPearson3 else values


def _moments_by_shape(
    family: type[Distribution], shapes: Floats, size: int, rng: np.random.Generator
) -> LMoments:
    """The L-moments, over (shape, draw), of the same random ranks under each shape."""
    scores = np.sort(rng.standard_normal((DRAWS, size)))
    weights = pwm_weights(np.arange(1, size + 1), size)
    tables = _standard(family, shapes[:, None], special.ndtr(_SCORES))
    # Linear interpolation in every table, with the search made once.
    place = np.interp(scores, _SCORES, np.arange(_SCORES.size))
    below = np.minimum(place.astype(np.intp), _SCORES.size - 2)
    share = place - below
    return LMoments.from_pwms(
        [(table[below] + share * np.diff(table)[below]) @ weights for table in tables]
    )


def quantile_limits(
    family: type[Distribution], sample: Floats, periods: Floats, rng: np.random.Generator
) -> Floats:
    """The lower and upper 95 % limits, as rows, of the return levels of `sample`.

    `periods` may have a row for each of the `DRAWS`. A period of 1 or less gives a flow of zero.
    """
    logs = family is LogPearson3
    observed = lmoments(np.log10(sample) if logs else sample)
    shapes = np.zeros(2) if family is Gumbel else _SKEWS if logs else _SHAPES
    drawn = _moments_by_shape(family, shapes, len(sample), rng)
    # The L-skewness of fixed ranks rises with the shape.
    skewness = np.fmax.accumulate(np.nan_to_num(drawn.t3, nan=-1))
    draws = np.arange(DRAWS)
    above = np.clip((skewness < observed.t3).sum(axis=0), 1, len(shapes) - 1)
    low, high = skewness[above - 1, draws], skewness[above, draws]
    share = np.clip((observed.t3 - low) / np.maximum(high - low, 1e-12), 0, 1)

    def between(values: Floats) -> Floats:
        return ((1 - share) * values[above - 1, draws] + share * values[above, draws])[:, None]

    shape = between(np.broadcast_to(shapes[:, None], skewness.shape))
    reduced = (_standard(family, shape, 1 - 1 / periods) - between(drawn.l1)) / np.maximum(
        between(drawn.l2), 1e-12
    )
    levels = np.where(periods > 1, observed.l1 + observed.l2 * reduced, -300 * logs)
    limits = np.quantile(levels, LIMITS, axis=0)
    return 10 ** np.minimum(limits, 300) if logs else limits
