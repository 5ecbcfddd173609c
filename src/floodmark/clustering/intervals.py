"""The intervals between flood years, and their distribution (Sects 3.1–3.3 and 4.2)."""

import numpy as np

from floodmark.stats.arrays import Floats, Ints, unmasked
from floodmark.stats.errors import SampleError

MIN_INTERVALS = 50
SHAPE_TOLERANCE = 1e-7
MAX_STEPS = 100


def flood_intervals(counts: Floats) -> tuple[Ints, Ints]:
    """The index of each interval's first year, and its length in years. None spans a gap."""
    counts = unmasked(counts)
    floods = np.flatnonzero(counts > 0)
    missing_so_far = np.isnan(counts).cumsum()[floods]
    whole = np.diff(missing_so_far) == 0
    return floods[:-1][whole], np.diff(floods)[whole]


def check_intervals(intervals: Ints) -> None:
    """Raise SampleError unless a distribution can be fitted to `intervals`."""
    if len(intervals) < MIN_INTERVALS:
        raise SampleError(
            f"the interval statistics need {MIN_INTERVALS} intervals between flood years; "
            f"the record has {len(intervals)}"
        )
    if (distinct := len(np.unique(intervals))) < 5:
        raise SampleError(
            f"the interval statistics need 5 different interval lengths; the record has {distinct}"
        )


def fit_weibull(intervals: Ints | Floats) -> tuple[float, float]:
    """Shape and scale (years) of Eq. 3 by maximum likelihood, taking intervals as continuous."""
    lengths, number = np.unique(np.ma.compressed(np.asanyarray(intervals)), return_counts=True)
    if len(lengths) < 2:
        raise SampleError("a Weibull fit needs at least two different intervals")
    logs = np.log(lengths / lengths[-1])
    mean_log = np.average(logs, weights=number)
    shape = 1.0
    for _ in range(MAX_STEPS):
        weights = number * np.exp(shape * logs)
        first = np.average(logs, weights=weights)
        variance = np.average((logs - first) ** 2, weights=weights)
        step = (first - 1 / shape - mean_log) / (variance + shape**-2)
        shape = max(shape - step, shape / 2)
        if abs(step) < SHAPE_TOLERANCE:
            break
    scale = lengths[-1] * np.average(np.exp(shape * logs), weights=number) ** (1 / shape)
    return float(shape), float(scale)


def rounding_bias(
    shape: float, mean: float, size: int, samples: int, rng: np.random.Generator
) -> tuple[float, float]:
    """How much whole-year intervals raise the fitted shape, and the fit's standard deviation.

    Samples of `size` Weibull intervals are rounded up to whole years. The true shape and scale
    are moved until their fits average `shape` and their intervals `mean`, as the record's do.
    """
    exponential = rng.exponential(size=(samples, size))
    true_shape, scale = shape, mean
    for _ in range(8):
        rounded = np.ceil(scale * exponential ** (1 / true_shape))
        fits = np.array([fit_weibull(sample)[0] for sample in rounded])
        bias = float(fits.mean() - true_shape)
        true_shape *= shape / fits.mean()
        scale *= (mean - 0.5) / (rounded.mean() - 0.5)
    return bias, float(fits.std(ddof=1))


def anderson_darling(intervals: Ints) -> float:
    """The discrete statistic A² against the geometric intervals of a Poisson process."""
    chance = 1 / intervals.mean()
    # The sum runs on until the geometric tail is spent.
    longest = max(int(intervals.max()), int(np.log(1e-12) / np.log1p(-chance)))
    survival = (1 - chance) ** np.arange(1, longest + 1)
    observed = 1 - np.bincount(intervals, minlength=longest + 1)[1:].cumsum() / len(intervals)
    observed[intervals.max() - 1 :] = 0
    survival = np.maximum(survival, np.finfo(float).tiny)
    mass = survival * chance * (1 + 1 / (1 - chance)) / 2
    return float(
        len(intervals) * ((observed - survival) ** 2 * mass / (survival * (1 - survival))).sum()
    )


def poisson_test(intervals: Ints, samples: int, rng: np.random.Generator) -> tuple[float, float]:
    """A², and its p-value among `samples` geometric samples that are each refitted."""
    intervals = np.ma.compressed(intervals)
    statistic = anderson_darling(intervals)
    null = rng.geometric(1 / intervals.mean(), size=(samples, len(intervals)))
    larger = sum(anderson_darling(sample) >= statistic for sample in null if sample.max() > 1)
    return statistic, (1 + larger) / (1 + samples)
