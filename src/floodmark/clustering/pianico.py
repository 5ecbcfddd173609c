"""The paper's three records: what the Piànico file leaves out, and stand-ins for all."""

import numpy as np
import xarray as xr
from scipy import signal

from floodmark.clustering.model import Model
from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError

YEARS = 9336
GAP = (4019, 4083)
AGE_LABEL = "Relative age"


def restore_chronology(record: xr.Dataset) -> xr.Dataset:
    """Mark the gap, and put in the year that the published file lacks.

    The file has 9335 years and the paper 9336. Its histograms come out with one year without
    floods anywhere from 4084 to 4180; it goes in straight after the gap.
    """
    years = record["year"].values
    if years[0] != 1 or years[-1] not in (YEARS - 1, YEARS):
        raise SampleError(
            f"the Piànico record runs from year 1 to {YEARS}, not {years[0]} to {years[-1]}; "
            "put another record under `catchments`"
        )
    if years[-1] < YEARS:
        record = record.assign_coords(year=np.where(years > GAP[1], years + 1, years))
        record = record.reindex(year=np.arange(1, YEARS + 1), fill_value={"count": 0})
    record["count"].loc[GAP[0] : GAP[1]] = np.nan
    record["year"].attrs = {"units": "year", "long_name": AGE_LABEL}
    return record


def stand_in_floods(seed: int = 0) -> tuple[Floats, Floats]:
    """Yearly counts from the paper's fitted model, and log-normal thicknesses in mm."""
    rng = np.random.default_rng(seed)
    counts = Model(0.24, 0.3, YEARS).simulate(1, rng)[0]
    return counts, np.where(counts > 0, rng.lognormal(np.log(0.1), 0.7, YEARS), np.nan)


def stand_in_rings(years: int, seed: int = 0) -> Floats:
    """A growth index about 1 with short memory."""
    noise = np.random.default_rng(seed).normal(0, 0.25, years)
    return 1 + signal.lfilter([1], [1, -0.3], noise)


def stand_in_discharge(days: int, seed: int = 0) -> Floats:
    """Daily flow of a large river with a spring flood, in m³/s."""
    noise = signal.lfilter([1], [1, -0.99], np.random.default_rng(seed).normal(0, 0.07, days))
    return 1500 * np.exp(noise + 0.5 * np.sin(2 * np.pi * (np.arange(days) - 40) / 365.25))
