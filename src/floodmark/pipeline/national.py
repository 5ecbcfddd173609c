"""The store of the UK's national peak-flow data, and one station's maxima from them."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd
import xarray as xr

from floodmark.core.variables import FLOW, columns
from floodmark.io.columns import Spec
from floodmark.io.errors import InputError
from floodmark.io.national import read_station_maxima
from floodmark.io.records import read_peaks
from floodmark.pipeline.evidence import DESCRIPTORS
from floodmark.stats.record_stores import maxima_store

WATER_YEAR = "Water year, named by its end"

_NUMBER = {"number": ("1", "station number")}
_MAXIMA = {
    "station": _NUMBER["number"],
    "year": ("year", WATER_YEAR),
    "peak": (FLOW, "annual maximum discharge"),
}


def _renamed(stations: pd.DataFrame) -> pd.DataFrame:
    names = {"x": "easting", "y": "northing"}
    return stations.rename(columns=str.lower).rename(columns=names).reset_index(names="number")


def national_store(pooling: pd.DataFrame, donors: pd.DataFrame, maxima: pd.DataFrame) -> xr.Dataset:
    """The `station`s suitable for pooling, their `record` of maxima, and the `donor`s of QMED."""
    observed = {"qmed": (FLOW, "observed median annual maximum")}
    return xr.Dataset(
        columns(_renamed(pooling), "station", _NUMBER | DESCRIPTORS)
        | columns(_renamed(donors), "donor", _NUMBER | DESCRIPTORS | observed)
        | columns(maxima, "record", _MAXIMA)
    )


def station_maxima(archive: Path, older: Path, station: int, years: Sequence[int]) -> xr.Dataset:
    """A station's maxima in `years`. One that the `archive` lacks comes from the `older` .AM file.

    The years are asked for by name, so one that the file rejects is used, with a warning.
    """
    peaks = read_station_maxima(archive).query(f"station == {station}").set_index("year")["peak"]
    lacking = [year for year in years if year not in peaks.index]
    added = read_peaks({"file": str(older)}).set_index("water_year").reindex(lacking)
    if (absent := added.index[added["peak"].isna()]).size:
        raise InputError(f"no maximum for the water year that ends in {absent[0]}", older)
    warnings = [
        f"The peak of {row.date} comes from {older.name}, where its status is {row.status}."
        for row in added.itertuples()
    ]
    store = maxima_store(years, peaks.combine_first(added["peak"])[list(years)], WATER_YEAR)
    return store.assign_attrs(warnings="\n".join(warnings))


def file_maxima(spec: Spec) -> xr.Dataset:
    """The systematic maxima of a user's file. Rejected years are left out."""
    peaks = read_peaks(spec)
    if (bounded := peaks["status"].isin(["above", "below"])).any():
        date = peaks["date"][bounded].iloc[0]
        raise InputError(
            f"the peak of {date} is only a bound; this fit needs its size", spec["file"]
        )
    used = peaks["status"] == "systematic"
    notes = list(peaks.attrs["notes"])
    if not used.all():
        notes.append(f"Peaks left out as not systematic: {', '.join(peaks['date'][~used])}.")
    store = maxima_store(peaks["water_year"][used], peaks["peak"][used], WATER_YEAR)
    return store.assign_attrs(warnings="\n".join(notes))
