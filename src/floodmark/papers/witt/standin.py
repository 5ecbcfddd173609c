"""Generated records that stand in for the paper's three."""

import numpy as np
from scipy import signal

from floodmark.clustering.model import Model
from floodmark.stats.arrays import Floats


def stand_in_floods(years: int, seed: int = 0) -> tuple[Floats, Floats]:
    """Yearly counts from the paper's fitted model, and log-normal thicknesses in mm."""
    rng = np.random.default_rng(seed)
    counts = Model(0.24, 0.3, years).simulate(1, rng)[0]
    return counts, np.where(counts > 0, rng.lognormal(np.log(0.1), 0.7, years), np.nan)


def stand_in_rings(years: int, seed: int = 0) -> Floats:
    """A growth index about 1 with short memory."""
    noise = np.random.default_rng(seed).normal(0, 0.25, years)
    return 1 + signal.lfilter([1], [1, -0.3], noise)


def stand_in_discharge(days: int, seed: int = 0) -> Floats:
    """Daily flow of a large river with a spring flood, in m³/s."""
    noise = signal.lfilter([1], [1, -0.99], np.random.default_rng(seed).normal(0, 0.07, days))
    return 1500 * np.exp(noise + 0.5 * np.sin(2 * np.pi * (np.arange(days) - 40) / 365.25))
