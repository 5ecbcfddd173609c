"""Synthetic stand-ins: a river with rain and snow floods, and maxima with a long history."""

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.layouts import maxima_store
from floodmark.floodtypes.weather import rain_and_melt
from floodmark.stats.distributions import GEV
from floodmark.stats.history import Flood, Period
from floodmark.stats.record_stores import history_store
from floodmark.stats.recursion import ar1_filter

#: Wechselburg's area (km2), mean flow (m3/s) and annual precipitation (mm), as printed.
AREA_KM2, MEAN_DISCHARGE, ANNUAL_PRECIPITATION = 2099.0, 25.8, 861.5

_WET_SHARE, _RAIN_SHAPE = 0.45, 0.55
_MEAN_DEGREES, _SEASON_DEGREES, _WEATHER_DEGREES, _WEATHER_MEMORY = 7.5, 9.5, 2.2, 0.8
_WETNESS_MEMORY, _QUICK_MEMORY, _SLOW_MEMORY, _QUICK_SHARE = 0.9, 0.65, 0.98, 0.55
_MAXIMA, _GAUGED_YEARS = GEV(1500, 850, 0.1), np.arange(1963, 2006)
_PERIODS = [Period(1645, 1891, 6000), Period(1892, 1962, 2400)]


def _smooth(values: np.ndarray, memory: float) -> np.ndarray:
    return ar1_filter((1 - memory) * values, memory)


def simulate_daily(first_year: int, last_year: int, seed: int) -> dict[str, pd.Series]:
    """Discharge, precipitation and temperature: random weather through two linear stores."""
    rng = np.random.default_rng(seed)
    days = pd.date_range(f"{first_year}-01-01", f"{last_year}-12-31")
    precipitation = rng.gamma(_RAIN_SHAPE, size=days.size) * (rng.random(days.size) < _WET_SHARE)
    precipitation *= ANNUAL_PRECIPITATION / 365.25 / precipitation.mean()
    weather = ar1_filter(_WEATHER_DEGREES * rng.normal(size=days.size), _WEATHER_MEMORY)
    season = np.cos(2 * np.pi * days.day_of_year.to_numpy() / 365.25)
    temperature = _MEAN_DEGREES - _SEASON_DEGREES * season + weather
    water = np.add(*rain_and_melt(precipitation, temperature))
    runoff = water * _smooth(water, _WETNESS_MEMORY)
    flow = _QUICK_SHARE * _smooth(runoff, _QUICK_MEMORY)
    flow += (1 - _QUICK_SHARE) * _smooth(runoff, _SLOW_MEMORY)
    return {
        "discharge": pd.Series(flow * MEAN_DISCHARGE / flow.mean(), days),
        "precipitation": pd.Series(precipitation, days),
        "temperature": pd.Series(temperature, days),
    }


def simulate_history(seed: int = 1) -> tuple[xr.Dataset, xr.Dataset]:
    """The `maxima.nc` and `history.nc` of one GEV, over years like the Ardèche's."""
    rng = np.random.default_rng(seed)
    floods = [
        Flood(year, peak)
        for period in _PERIODS
        for year in range(period.start, period.end + 1)
        if (peak := float(_MAXIMA.quantile(rng.random()))) > period.threshold
    ]
    peaks = _MAXIMA.quantile(rng.random(_GAUGED_YEARS.size))
    return maxima_store(_GAUGED_YEARS, peaks), history_store(_PERIODS, floods)
