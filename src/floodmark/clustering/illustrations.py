"""The examples with which the paper explains its terms (Figs 1, 5, 12 and 13)."""

import numpy as np
import xarray as xr

from floodmark.clustering.counts import largest_peaks
from floodmark.clustering.model import Model, fractional_noise
from floodmark.core.variables import variable

LEVELS = np.linspace(0, 1, 6)
NOISE_LENGTH = 512
SKETCH = Model(beta=0.5, amplitude=0, years=1000)
SEPARATION_DAYS = 30


def partial_duration(discharge: xr.DataArray) -> xr.Dataset:
    """As many separate peaks of daily `discharge` as it has calendar years, and their counts."""
    years = discharge["time"].dt.year.values
    days = largest_peaks(discharge.values, years[-1] - years[0] + 1, SEPARATION_DAYS)
    yearly = np.bincount(years[days] - years[0], minlength=len(days))
    return xr.Dataset(
        {
            "discharge": discharge,
            "peak_time": ("peak_number", discharge["time"].values[days]),
            "peak": variable("peak_number", discharge.values[days], "m3 s-1", "peak discharge"),
            "years_with": variable("floods", np.bincount(yearly), "1", "years with 0, 1, … floods"),
        }
    )


def model_examples(seed: int) -> xr.Dataset:
    """Noises and model realisations over a range of β, and of the amplitude."""
    rng = np.random.default_rng(seed)
    noises = [fractional_noise(beta, (NOISE_LENGTH,), rng) for beta in LEVELS]
    sketch = fractional_noise(SKETCH.beta, (SKETCH.years,), rng)
    by_beta = [Model(level, 0).simulate(1, rng)[0] for level in LEVELS]
    by_amplitude = [Model(0, level).simulate(1, rng)[0] for level in LEVELS]
    return xr.Dataset(
        {
            "level": variable("level", LEVELS, "1", "beta or amplitude"),
            "noise": variable(("level", "step"), noises, "1", "fractional Gaussian noise"),
            "sketch_noise": variable("sketch_time", sketch, "1", "noise of the sketch"),
            "sketch_count": variable("sketch_time", SKETCH.counts(sketch), "1", "floods a year"),
            "thresholds": variable("threshold", SKETCH.thresholds, "1", "thresholds"),
            "by_beta": variable(("level", "model_year"), by_beta, "1", "floods a year, no cycle"),
            "by_amplitude": variable(
                ("level", "model_year"), by_amplitude, "1", "the same, white noise"
            ),
        },
        attrs={"seed": seed, "sketch_beta": SKETCH.beta},
    )
