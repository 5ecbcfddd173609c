"""Generated records that stand in for those of the longfield branch."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GLO

SEED = 1
#: The printed median; scale and shape are round values near those that Table 1 implies.
GAUGE = GLO(308.65, 42, 0.03)
CORE_CM, READINGS, FLOODS = 370, 1850, 50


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
