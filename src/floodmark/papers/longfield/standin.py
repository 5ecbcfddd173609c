"""Generated records that stand in for the gauge, the cores and the national peak-flow data."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from floodmark.feh.growth import growth_curves
from floodmark.feh.index_flood import rural_qmed
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GLO

SEED = 1
#: The printed median; scale and shape are round values near those that Table 1 implies.
GAUGE = GLO(308.65, 42, 0.03)
CORE_CM, READINGS, FLOODS = 370, 1850, 50
STATIONS, YEARS = 200, range(1971, 2016)
#: The L-CV and L-skewness of every station: round values near the UK's averages.
RATIOS = 0.2, 0.2


def stand_in_peaks(years: Sequence[int]) -> Floats:
    """An annual maximum (m3/s) for each of `years`."""
    return GAUGE.quantile(np.random.default_rng(SEED).random(len(years)))


def stand_in_cores(start: int, end: int) -> tuple[list[pd.DataFrame], list[pd.DataFrame]]:
    """The scans and ages of two cores of the years `start` to `end`, which share most floods."""
    rng, depth = np.random.default_rng(SEED), np.linspace(0, CORE_CM, READINGS)
    floods, scans = rng.choice(READINGS, FLOODS, replace=False), []
    for _ in range(2):
        ratio = rng.normal(0.05, 0.06, READINGS)
        ratio[floods] += rng.uniform(0.2, 0.7, FLOODS)
        counts = {"zirconium": np.round(600 * np.exp(ratio)), "rubidium": 600.0}
        scans.append(pd.DataFrame({"depth": depth, **counts, "valid": True}))
    return scans, [pd.DataFrame({"depth": [0.0, CORE_CM], "year": [end, start]})] * 2


def stand_in_archive() -> tuple[pd.DataFrame, pd.DataFrame]:
    """Stations and their maxima, as `io.national` reads the real ones."""
    rng = np.random.default_rng(SEED)
    stations = pd.DataFrame(
        {
            "area": np.exp(rng.uniform(0, 9, STATIONS)),
            "saar": np.exp(rng.uniform(6.3, 8, STATIONS)),
            "bfihost": rng.uniform(0.2, 0.9, STATIONS),
            "farl": rng.beta(25, 1, STATIONS),
            "fpext": rng.beta(2, 30, STATIONS),
            "propwet": rng.uniform(0.25, 0.8, STATIONS),
            "urbext2000": rng.beta(0.5, 30, STATIONS),
            "easting": rng.uniform(2e5, 6e5, STATIONS),
            "northing": rng.uniform(0, 9e5, STATIONS),
        },
        np.arange(1, STATIONS + 1),
    )
    growth = growth_curves(*RATIOS).quantile(rng.uniform(0.005, 1, (STATIONS, len(YEARS))))
    peaks = rural_qmed(stations)[:, None] * growth
    index = pd.MultiIndex.from_product([stations.index, YEARS], names=["station", "year"])
    maxima = pd.DataFrame({"peak": peaks.ravel()}, index).reset_index()
    return stations.assign(qmed=np.median(peaks, axis=1)), maxima
