"""Snowmelt by degree days, and the rain and melt that belong to a flood. Depths are in mm."""

from collections.abc import Sequence

import numpy as np

from floodmark.floodtypes.separation import Wave
from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError

MELT_MM_PER_DEGREE_DAY = 3.0
LAPSE_DEGREES_PER_M = 0.0065
BAND_M = 100
#: The shares of the area that lie below the five elevations that describe a catchment.
AREA_SHARES = (0, 0.05, 0.5, 0.95, 1)
WET_DAY_MM = 1.0

_SEARCH_DAYS = 7


def elevation_bands(elevations: Sequence[float] | None) -> tuple[Floats, Floats]:
    """Each band's height above the mean (m) and share of the area; one band if none are given."""
    if elevations is None:
        return np.zeros(1), np.ones(1)
    if len(elevations) != len(AREA_SHARES) or (np.diff(elevations) <= 0).any():
        raise SampleError(f"elevations must be five rising heights, not {list(elevations)}")
    edges = BAND_M * np.arange(elevations[0] // BAND_M, elevations[-1] // BAND_M + 2)
    shares = np.diff(np.interp(edges, elevations, AREA_SHARES))
    middles = edges[:-1] + BAND_M / 2
    return middles - middles @ shares, shares


def rain_and_melt(
    precipitation: Floats, temperature: Floats, elevations: Sequence[float] | None = None
) -> tuple[Floats, Floats]:
    """Daily rain and snowmelt of a catchment, from its mean temperature in degC.

    Snow falls at 0 degC and below. A day without temperature has NaN melt, and counts as rain.
    """
    heights, shares = elevation_bands(elevations)
    degrees = temperature[:, None] - LAPSE_DEGREES_PER_M * heights
    freezing = degrees <= 0
    snowfall = np.nan_to_num(precipitation)[:, None] * freezing
    balance = np.cumsum(snowfall - MELT_MM_PER_DEGREE_DAY * np.fmax(degrees, 0), axis=0)
    # A store that cannot go below zero is its running balance less the lowest balance so far.
    pack = balance - np.minimum(np.minimum.accumulate(balance), 0)
    melt = np.maximum(snowfall - np.diff(pack, axis=0, prepend=0), 0) @ shares
    return precipitation * (~freezing @ shares), np.where(np.isnan(temperature), np.nan, melt)


def _slope(values: Floats) -> float:
    days = np.arange(values.size) - (values.size - 1) / 2
    return float(days @ values / (days @ days))


def rain_window(precipitation: Floats, wave: Wave) -> slice:
    """The days whose water makes the flood: from the sharpest upturn of cumulated precipitation."""
    first = max(wave.start - max(wave.peak_day - wave.start, _SEARCH_DAYS), 0)
    total = np.nancumsum(precipitation[first : wave.peak_day + 1])
    gains = {
        first + day + 1: _slope(total[day:]) - _slope(total[: day + 1])
        for day in range(2, wave.start - first)
    }
    return slice(max(gains, key=gains.__getitem__, default=first), max(wave.end, wave.peak_day + 1))


def event_weather(
    precipitation: Floats, rain: Floats, melt: Floats, wave: Wave
) -> dict[str, float]:
    """The flood's rain, melt, wet days, and the wettest day's share of the rain; NaN in gaps."""
    window = rain_window(precipitation, wave)
    total = rain[window].sum()
    return {
        "rain": total,
        "melt": melt[window].sum(),
        "rain_days": np.nan if np.isnan(total) else (rain[window] >= WET_DAY_MM).sum(),
        "relative_intensity": rain[window].max() / total if total > 0 else np.nan,
    }
