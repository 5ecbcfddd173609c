"""The Piànico flood layers, and the two records of Fig. 1."""

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.variables import variable
from floodmark.io.daily_store import daily_store
from floodmark.io.parse.text import read_text
from floodmark.io.rfiles import read_r_objects
from floodmark.io.varves import read_varves, varve_store
from floodmark.papers.witt import standin
from floodmark.pipeline.inputs import RawInput
from floodmark.stats.errors import SampleError

YEARS = 9336
GAP = (4019, 4083)
AGE_LABEL = "Relative age"
LAYOUT = {"blank": "no_flood", "thickness_column": "Total Thickness of Detrital Layers"}
KEOKUK_DAYS = pd.date_range("1878-01-01", "1993-12-31")
# The chronology has no years. It ends in 1962.
RING_YEARS = np.arange(0, 1963)


def read_pianico(raw: RawInput) -> xr.Dataset:
    """The `varves.nc` of Piànico-Sèllere."""
    if not raw.stand_in:
        return restore_chronology(read_varves(LAYOUT | dict(raw.spec or {"file": raw.path()})))
    counts, thickness = standin.stand_in_floods(YEARS)
    record = varve_store(np.arange(1, YEARS + 1), counts, AGE_LABEL)
    record["thickness"] = variable("year", thickness, "mm", "flood layers")
    return restore_chronology(record)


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


def read_keokuk(raw: RawInput) -> xr.Dataset:
    """The `daily.nc` of the Mississippi at Keokuk, in the paper's years."""
    if raw.stand_in:
        flow = pd.Series(standin.stand_in_discharge(len(KEOKUK_DAYS)), KEOKUK_DAYS)
    else:
        daily = read_r_objects(raw.path())["eListMiss"]["Daily"]
        flow = pd.Series(daily["Q"].to_numpy(float), pd.to_datetime(daily["Date"], unit="D"))
    return daily_store(discharge=flow.reindex(KEOKUK_DAYS))


def read_rings(raw: RawInput) -> xr.Dataset:
    """The growth index of the bristlecone pine."""
    if raw.stand_in:
        growth = standin.stand_in_rings(len(RING_YEARS))
    else:
        growth = np.array(read_text(raw.path()).split(), dtype=float)[-len(RING_YEARS) :]
    years = variable("year", RING_YEARS, "year", "year AD")
    return xr.Dataset({"growth": variable("year", growth, "1", "growth index"), "year": years})
