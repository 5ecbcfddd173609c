"""A synthetic daily record of a river with rain and snow floods."""

import numpy as np
import pandas as pd
import scipy

from floodmark.floodtypes.weather import rain_and_melt

#: Wechselburg's area (km2), mean flow (m3/s) and annual precipitation (mm), as printed.
AREA_KM2, MEAN_DISCHARGE, ANNUAL_PRECIPITATION = 2099.0, 25.8, 861.5

_WET_SHARE, _RAIN_SHAPE = 0.45, 0.55
_MEAN_DEGREES, _SEASON_DEGREES, _WEATHER_DEGREES, _WEATHER_MEMORY = 7.5, 9.5, 2.2, 0.8
_WETNESS_MEMORY, _QUICK_MEMORY, _SLOW_MEMORY, _QUICK_SHARE = 0.9, 0.65, 0.98, 0.55


def _smooth(values: np.ndarray, memory: float) -> np.ndarray:
    return scipy.signal.lfilter([1 - memory], [1, -memory], values)


def simulate_daily(first_year: int, last_year: int, seed: int) -> dict[str, pd.Series]:
    """Discharge, precipitation and temperature: random weather through two linear stores."""
    rng = np.random.default_rng(seed)
    days = pd.date_range(f"{first_year}-01-01", f"{last_year}-12-31")
    precipitation = rng.gamma(_RAIN_SHAPE, size=days.size) * (rng.random(days.size) < _WET_SHARE)
    precipitation *= ANNUAL_PRECIPITATION / 365.25 / precipitation.mean()
    weather = scipy.signal.lfilter(
        [_WEATHER_DEGREES], [1, -_WEATHER_MEMORY], rng.normal(size=days.size)
    )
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
