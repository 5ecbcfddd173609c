"""The five flood types (section 3.1; Fischer et al., 2019)."""

import numpy as np
from numpy.typing import NDArray

from floodmark.stats.arrays import Bools, Floats, Ints
from floodmark.stats.errors import SampleError

RAIN_TYPES, SNOW_TYPES = ("R1", "R2", "R3"), ("S1", "S2")
#: A flood is snow-induced from this share of melt in its water.
SNOW_SHARE = 0.2

# Each rain type holds at least one in so many rain floods.
_SMALLEST_PART = 6
_DIRECTIONS = 720


def timescale_groups(peak: Floats, volume: Floats) -> Ints:
    """Groups 0, 1, 2 of rising volume / peak, with the greatest summed R² through the origin."""
    size = peak.size
    if size < len(RAIN_TYPES):
        raise SampleError(f"the types R1, R2 and R3 need at least 3 rain floods; there are {size}")
    order = np.argsort(volume / peak, kind="stable")
    x, y = peak[order], volume[order]
    sums = np.pad(np.cumsum([x * y, x * x, y * y], axis=1), ((0, 0), (1, 0)))

    def r_squared(first: Ints, after: Ints) -> Floats:
        xy, xx, yy = sums[:, after] - sums[:, first]
        return xy**2 / (xx * yy)

    fewest = -(-size // _SMALLEST_PART)
    low, high = np.triu_indices(size - fewest + 1, fewest)
    low, high = low[low >= fewest], high[low >= fewest]
    ends = np.full_like(high, size)
    best = (r_squared(0 * low, low) + r_squared(low, high) + r_squared(high, ends)).argmax()
    return np.digitize(np.argsort(order), [low[best], high[best]])


def melt_cluster(rain: Floats, melt: Floats) -> Bools:
    """Which floods lie in the one of two k-means clusters that has more melt.

    A straight line parts the best two clusters, so lines are tried and no random start is needed.
    """
    size = rain.size
    if size < len(SNOW_TYPES):
        return np.zeros(size, dtype=bool)
    points = rain - rain.mean() + 1j * (melt - melt.mean())
    turns = np.exp(1j * np.pi * np.arange(_DIRECTIONS) / _DIRECTIONS)
    orders = np.argsort((turns[:, None] * points).real, axis=1, kind="stable")
    counts = np.arange(1, size)
    between = np.abs(np.cumsum(points[orders], axis=1)[:, :-1]) ** 2 / (counts * (size - counts))
    direction, cut = np.unravel_index(between.argmax(), between.shape)
    first = np.argsort(orders[direction]) <= cut
    return first if melt[first].mean() > melt[~first].mean() else ~first


def classify(peak: Floats, volume: Floats, rain: Floats, melt: Floats) -> NDArray[np.str_]:
    """Each flood's type, from its direct peak and volume, rain and melt. NaN weather is rain."""
    snow = (melt > 0) & (melt >= SNOW_SHARE * (rain + melt))
    types = np.empty(peak.size, dtype="U2")
    types[~snow] = np.take(RAIN_TYPES, timescale_groups(peak[~snow], volume[~snow]))
    types[snow] = np.take(SNOW_TYPES, melt_cluster(rain[snow], melt[snow]).astype(int))
    return types
