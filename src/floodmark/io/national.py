"""The UK's national peak-flow data: the registered R data frames, and their stores."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd
import xarray as xr

from floodmark.core.layouts import maxima_store
from floodmark.core.notices import Notice, attach
from floodmark.core.variables import FLOW, columns
from floodmark.core.years import water_year_of
from floodmark.io.descriptors import DESCRIPTORS
from floodmark.io.errors import InputError
from floodmark.io.formats.nrfa import closes_year_before
from floodmark.io.records import read_peaks
from floodmark.io.rfiles import read_r_objects

WATER_YEAR = "Water year, named by its end"

_NUMBER = {"number": ("1", "station number")}
_MAXIMA = {
    "station": _NUMBER["number"],
    "year": ("year", WATER_YEAR),
    "peak": (FLOW, "annual maximum discharge"),
}
_MISSING = -9999
_OCTOBER = 10
_FIRST_IRISH_STATION = 200_000


def _frame(path: str | Path) -> pd.DataFrame:
    (frame,) = read_r_objects(path).values()
    return frame.rename(columns=str)


def read_stations(path: str | Path) -> pd.DataFrame:
    """Descriptors and statistics by station number; NaN where one is missing."""
    stations = _frame(path).astype(float)
    return stations.mask(stations == _MISSING).set_axis(stations.index.astype(int))


def read_donors(path: str | Path, centroids: str | Path) -> pd.DataFrame:
    """`read_stations`, with the Northern Irish stations at their `centroids` in a later table.

    The table at `path` has them up to 37 km astray. One that the later table lacks has no
    position, and so is never a donor.
    """
    donors, position = read_stations(path), ["X", "Y"]
    irish = donors.index[donors.index >= _FIRST_IRISH_STATION]
    donors.loc[irish, position] = read_stations(centroids)[position].reindex(irish)
    return donors


def read_station_maxima(path: str | Path) -> pd.DataFrame:
    """`station`, `year` (the one in which the October water year ends) and `peak` (m3/s)."""
    rows = _frame(path)
    dates = pd.DatetimeIndex(pd.to_datetime(rows["Date"], unit="D"))
    maxima = pd.DataFrame(
        {
            "station": rows["id"].to_numpy(int),
            "year": water_year_of(dates.year, dates.month, _OCTOBER),
            "peak": rows["Flow"].to_numpy(float),
        }
    )
    first_day = (dates.month == _OCTOBER) & (dates.day == 1)
    for _, years in maxima.groupby("station")["year"]:
        closing = closes_year_before(years.to_numpy(), first_day[years.index])
        maxima.loc[years.index[closing], "year"] -= 1
    return maxima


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
        Notice(
            "peak from older file",
            f"The peak of {row.date} comes from {older.name}, where its status is {row.status}.",
        )
        for row in added.itertuples()
    ]
    store = maxima_store(years, peaks.combine_first(added["peak"])[list(years)], WATER_YEAR)
    return attach(store, warnings)
