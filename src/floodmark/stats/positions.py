"""Plotting positions: the annual exceedance probability that a flood's rank suggests."""

from math import inf

import numpy as np
from numpy.typing import ArrayLike

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import floats
from floodmark.stats.errors import SampleError
from floodmark.stats.history import FloodRecord

WEIBULL, GRINGORTEN = 0.0, 0.44


def plotting_positions(peaks: ArrayLike, offset: float = GRINGORTEN) -> Floats:
    """(i − offset) / (n + 1 − 2 offset) for each peak as given, where i = 1 is the largest."""
    values = floats(peaks)
    if np.isnan(values).any():
        raise SampleError("plotting positions need known peaks; leave out the missing ones")
    ranks = np.argsort(np.argsort(-values, kind="stable")) + 1
    return (ranks - offset) / (values.size + 1 - 2 * offset)


def historical_positions(record: FloodRecord, offset: float = GRINGORTEN) -> tuple[Floats, Floats]:
    """The peaks and positions of the gauged years, then of the historical floods, in their order.

    This is Hirsch and Stedinger's rule (Longfield Eqs 8 and 9), for any number of thresholds.
    A flood between bounds stands at their middle, and one below its threshold sets its own. One
    with no upper bound has NaN for both, but counts as a flood at its lower bound.
    """
    bounds = floats([record.bounds(flood) for flood in record.floods]).reshape(-1, 2)
    peaks = np.concatenate([record.peaks, bounds.mean(axis=1)])
    sized = np.isfinite(peaks)
    least = np.where(sized, peaks, np.concatenate([record.peaks, bounds[:, 0]]))
    perceived = [record.period_of(flood).threshold for flood in record.floods]
    seen_from = np.minimum([-inf] * record.peaks.size + perceived, least)

    positions, above, ceiling = np.full(peaks.size, np.nan), 0.0, inf
    for level in sorted({*seen_from, *(period.threshold for period in record.periods)})[::-1]:
        band = (least >= level) & (least < ceiling)
        floods = band.sum() + sum(p.undated for p in record.periods if p.threshold == level)
        lesser = ((seen_from <= level) & (least < level)).sum() + sum(
            record.quiet_years(p) + p.undated * (p.threshold < level)
            for p in record.periods
            if p.threshold <= level
        )
        share = (1 - above) * floods / max(floods + lesser, 1)
        positions[band & sized] = above + share * plotting_positions(peaks[band & sized], offset)
        above, ceiling = above + share, level
    return np.where(sized, peaks, np.nan), positions
