"""Generated stations that stand in for the national peak-flow data."""

import numpy as np
import pandas as pd

from floodmark.feh.growth import growth_curves
from floodmark.feh.index_flood import rural_qmed

STATIONS, YEARS, SEED = 200, range(1971, 2016), 1
#: The L-CV and L-skewness of every station: round values near the UK's averages.
RATIOS = 0.2, 0.2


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
