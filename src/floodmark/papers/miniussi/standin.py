"""Synthetic rain and flow from the storage model behind PHEV."""

import numpy as np
import pandas as pd

from floodmark.core.units import MM_PER_DAY

# The paper prints no parameters. These are round values for a humid upland catchment.
AREA_KM2 = 3000.0
RAIN_DEPTH_MM, WET_SHARE, RUNOFF_SHARE = 8.0, 0.4, 0.1
EXPONENT, COEFFICIENT = 1.7, 0.15
# Lower and upper limits of a stand-in gauge's longitude, latitude, exponent and coefficient.
_GAUGE_RANGES = (-100, 32, 1.2, 0.04), (-82, 42, 1.9, 0.25)


def simulate_record(
    first_year: int,
    last_year: int,
    seed: int,
    exponent: float = EXPONENT,
    coefficient: float = COEFFICIENT,
) -> dict[str, pd.Series]:
    """Daily `precipitation` (mm/day) and `discharge` (m3/s) from AREA_KM2.

    On RUNOFF_SHARE of all days the rain reaches a store that drains as dq/dt = −K q^a.
    """
    days = pd.date_range(f"{first_year}-01-01", f"{last_year}-12-31")
    rng = np.random.default_rng(seed)
    chance = rng.random(days.size)
    rain = rng.exponential(RAIN_DEPTH_MM, days.size) * (chance < WET_SHARE)
    a, k = exponent, coefficient
    flow, flows = RAIN_DEPTH_MM * RUNOFF_SHARE, []
    for pulse in (rain * (chance < RUNOFF_SHARE)).tolist():
        drained = (flow ** (1 - a) - (1 - a) * k) ** (1 / (1 - a))
        flow = (drained ** (2 - a) + (2 - a) * k * pulse) ** (1 / (2 - a))
        flows.append(flow)
    return {
        "precipitation": pd.Series(rain, days),
        "discharge": pd.Series(flows, days) * AREA_KM2 / MM_PER_DAY,
    }


def simulate_gauge(seed: int) -> tuple[pd.DataFrame, float, float]:
    """Daily `precipitation` and `flow` (mm/day) of a random store, and a longitude and latitude."""
    longitude, latitude, *store = np.random.default_rng([seed, 1]).uniform(*_GAUGE_RANGES).tolist()
    days = pd.DataFrame(simulate_record(1948, 2003, seed, *store))
    days["flow"] = days.pop("discharge") * MM_PER_DAY / AREA_KM2
    return days, longitude, latitude
