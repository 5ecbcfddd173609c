"""Synthetic stand-ins: daily flow with a flood season and some memory, and monthly weather."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from floodmark.stats.recursion import ar1_filter
from floodmark.stats.seasons import Season

# Shares of the variance of log flow, and the days over which each random part forgets.
_SEASONAL_SHARE = 0.25
_RANDOM_PARTS = ((0.3, 120.0), (0.45, 8.0))
_LOCAL_NOISE = 0.1


def simulate_discharge(
    mean: float, sd: float, first_year: int, last_year: int, season: Season, seed: int
) -> pd.Series:
    """Nearly lognormal flows with that mean and SD, highest in the middle of `season`."""
    days = pd.date_range(f"{first_year}-01-01", f"{last_year}-12-31")
    rng = np.random.default_rng(seed)
    middle = (season.first_month - 1 + season.n_months / 2) / 12
    phase = 2 * np.pi * (days.day_of_year.to_numpy() / 365.25 - middle)
    score = np.sqrt(2 * _SEASONAL_SHARE) * np.cos(phase)
    for share, memory_days in _RANDOM_PARTS:
        kept = np.exp(-1 / memory_days)
        score += ar1_filter(np.sqrt(share * (1 - kept**2)) * rng.normal(size=days.size), kept)
    flow = np.exp(np.sqrt(np.log1p((sd / mean) ** 2)) * score)
    return pd.Series(flow * mean / flow.mean(), days)


def simulate_stations(
    box: tuple[float, float, float, float], printed: pd.Series, seed: int
) -> Iterator[tuple[float, float, str, pd.Series]]:
    """Longitude, latitude, quantity and monthly values of stations within (W, S, E, N).

    `printed` is a river's row of Table 1, which gives their period, number, mean and SD.
    """
    months = pd.date_range(f"{printed['first_year']}", f"{printed['last_year']}-12", freq="MS")
    rng = np.random.default_rng(seed)
    summer = -np.sqrt(2) * np.cos(2 * np.pi * (months.month.to_numpy() - 1) / 12)
    for quantity, seasonal in (("precipitation", 0.4), ("temperature", 0.97)):
        score = seasonal * summer + np.sqrt(1 - seasonal**2) * rng.normal(size=months.size)
        for east, north in rng.uniform(box[:2], box[2:], (printed[f"{quantity}_stations"], 2)):
            local = score + _LOCAL_NOISE * rng.normal(size=months.size)
            values = pd.Series(
                printed[f"{quantity}_mean"] + printed[f"{quantity}_sd"] * local, months
            )
            yield east, north, quantity, values.clip(0 if quantity == "precipitation" else None)
