"""Trend and season of a series, and three heuristic estimators of its Hurst exponent.

Aguilar et al. (section 3.1) name the estimators but none of their settings.
"""

import numpy as np
import pandas as pd

from floodmark.stats.arrays import Floats, Ints
from floodmark.stats.errors import SampleError
from floodmark.stats.memory import fit_power_law, whole_segments

#: The moving averages that stand for the trend of daily and of monthly values.
DAILY_WINDOW = np.full(366, 1 / 366)
MONTHLY_WINDOW = np.array([0.5, *[1] * 11, 0.5]) / 12
MAX_MISSING = 0.1
N_SIZES, MIN_BLOCKS, MIN_POINTS = 30, 10, 3


def calendar_days(dates: pd.DatetimeIndex) -> Ints:
    """Days of a year of 365, from 1. The 29th of February joins the 28th."""
    day = dates.day_of_year.to_numpy(np.int64)
    return day - (dates.is_leap_year & (day >= 60))


def decompose(values: Floats, phase: Ints, window: Floats) -> tuple[Floats, Floats]:
    """The trend and the stable seasonal cycle of evenly spaced values, which may have gaps.

    The trend is the moving average, held level where the window meets a gap or an end. The cycle
    is the mean departure from it at each `phase` (calendar day or month), and averages zero.
    """
    known = ~np.isnan(values)
    if values.size < 2 * window.size or np.unique(phase[known]).size < np.unique(phase).size:
        raise SampleError("a seasonal cycle needs at least 2 years, and values all round the year")
    averages = np.convolve(values, window, "valid")
    whole = np.flatnonzero(~np.isnan(averages))
    if not whole.size:
        raise SampleError("a trend needs at least 1 year without a gap")
    trend = np.interp(np.arange(values.size), whole + (window.size - 1) / 2, averages[whole])
    cycle = pd.Series(values - trend).groupby(phase).mean()
    return trend, (cycle - cycle.mean()).loc[phase].to_numpy()


def fill_gaps(values: Floats) -> Floats:
    """Bridge gaps by straight lines. That adds memory, so only a tenth may be missing."""
    known = np.flatnonzero(~np.isnan(values))
    if not known.size or known.size < (1 - MAX_MISSING) * values.size:
        raise SampleError(
            f"{known.size} of {values.size} values are known; {1 - MAX_MISSING:.0%} are needed"
        )
    return np.interp(np.arange(values.size), known, values[known])


def block_sizes(length: int, smallest: int) -> Ints:
    """Up to 30 sizes, evenly spaced in their logarithm, from `smallest` to a tenth of `length`."""
    if length < (needed := 2 * smallest * MIN_BLOCKS):
        raise SampleError(f"a Hurst exponent needs at least {needed} values; there are {length}")
    return np.unique(np.geomspace(smallest, length // MIN_BLOCKS, N_SIZES).round().astype(np.int64))


def rescaled_range(values: Floats, sizes: Ints) -> float:
    """H as the slope of the blocks' mean R/S. It leans high: about 0.6 on white noise."""
    ratios = np.zeros(sizes.size)
    for index, size in enumerate(sizes):
        blocks = whole_segments(values, size)
        blocks = blocks[np.ptp(blocks, axis=1) > 0]
        if blocks.size:
            walks = (blocks - blocks.mean(axis=1, keepdims=True)).cumsum(axis=1)
            ratios[index] = np.mean(np.ptp(walks, axis=1) / blocks.std(axis=1))
    return _slope(sizes, ratios)


def aggregated_variance(values: Floats, sizes: Ints) -> float:
    """H from the variance of block means, which falls as the size to the power 2H − 2."""
    return 1 + _slope(sizes, _variances(values, sizes)) / 2


def differenced_variance(values: Floats, sizes: Ints) -> float:
    """H from the fall of that variance between sizes, which a shift of the mean leaves alone.

    Steps at which the variance rises have no logarithm and are left out, so it leans high.
    """
    falls = -np.diff(_variances(values, sizes)) / np.diff(np.log(sizes))
    return 1 + _slope(np.sqrt(sizes[1:] * sizes[:-1]), falls) / 2


ESTIMATORS = {"rs": rescaled_range, "av": aggregated_variance, "dv": differenced_variance}


def _variances(values: Floats, sizes: Ints) -> Floats:
    shifted = values - values[0]
    return np.array([whole_segments(shifted, size).mean(axis=1).var(ddof=1) for size in sizes])


def _slope(sizes: Floats | Ints, statistic: Floats) -> float:
    usable = statistic > 0
    if usable.sum() < MIN_POINTS:
        raise SampleError(f"a Hurst exponent needs variation at {MIN_POINTS} block sizes or more")
    return float(fit_power_law(sizes[usable], statistic[usable]).exponent)
