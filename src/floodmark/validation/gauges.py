"""The gauges of the two samples, each with its river region and climate."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.layouts import maxima_store
from floodmark.core.units import MM_PER_DAY
from floodmark.core.variables import rows_of, scalars_of
from floodmark.design.maxima import maxima_of_daily
from floodmark.feh.descriptors import Site
from floodmark.floodtypes.events import find_events
from floodmark.io.daily_store import daily_store
from floodmark.io.descriptors import descriptors_store

#: A catchment's defaults.
WATER_YEAR_START, MIN_COMPLETENESS, DONORS = 10, 0.9, 6
#: The years of maxima that a UK station needs.
LONG_RECORD = 50
#: In the order of tables.
CLIMATES = ("wet", "humid", "moderate", "dry", "snow")

_SNOW_SHARE, _DRY_RUNOFF_SHARE = 0.2, 0.25
_DRY_MM, _WET_MM = 800, 1200


class Archive(NamedTuple):
    """The UK stations' descriptors, those of the donors, and the maxima of all years."""

    stations: pd.DataFrame
    donors: pd.DataFrame
    records: pd.DataFrame


@dataclass(frozen=True)
class Gauge:
    """A whole record. A MOPEX gauge has `daily` values, and a UK station is in the `archive`.

    Gauges of one `region` share floods. One that could not be read has a `problem`.
    """

    name: str
    region: str
    climate: str
    maxima: xr.Dataset
    daily: xr.Dataset | None = None
    archive: Archive | None = None
    problem: str = ""

    @cached_property
    def events(self) -> pd.DataFrame:
        """The flood events of the whole daily record."""
        assert self.daily is not None
        return rows_of(find_events(self.daily, WATER_YEAR_START), "event")

    @cached_property
    def site(self) -> Site:
        """A UK station as the FEH method takes it. Only the table of donors has its centroid."""
        assert self.archive is not None
        number = int(self.name)
        own, placed = (
            table.set_index("number").reindex([number]).iloc[0]
            for table in (self.archive.stations, self.archive.donors)
        )
        values = {str(key): value for key, value in own.fillna(placed).items()}
        return scalars_of(descriptors_store(values | {"station": number, "donors": DONORS}))


def _us_climate(days: pd.DataFrame) -> str:
    rain = days["precipitation"]
    if rain[days["temperature"] < 0].sum() > _SNOW_SHARE * rain.sum():
        return "snow"
    return "dry" if days["discharge"].mean() < _DRY_RUNOFF_SHARE * rain.mean() else "humid"


def mopex_gauges(store: xr.Dataset) -> Iterator[Gauge]:
    """The gauges of a store of daily `flow`, `precipitation` and `temperature`.

    No score depends on the unit of flow, so each gauge gets the area on which 1 mm/day is 1 m³/s.
    The region is the major river basin, which the first two digits of a USGS number give.
    """
    for name in store["gauge"].values.tolist():
        record = store.sel(gauge=name, drop=True)
        if problem := str(record["problem"].item()):
            yield Gauge(name, name[:2], "", maxima_store([], []), problem=problem)
            continue
        days = record[["flow", "precipitation", "temperature"]].to_dataframe()
        days = days.rename(columns={"flow": "discharge"})
        maxima = maxima_of_daily(days["discharge"], WATER_YEAR_START, MIN_COMPLETENESS)
        daily = daily_store(MM_PER_DAY, **{str(key): days[key] for key in days})
        yield Gauge(name, name[:2], _us_climate(days), maxima[["peak"]], daily)


def uk_gauges(national: xr.Dataset, most: int | None = None) -> list[Gauge]:
    """The stations with long records; or at `most` so many, evenly spread over their numbers.

    A region is ten hydrometric areas, which are numbered around the coast.
    """
    archive = Archive(*(rows_of(national, name) for name in ("station", "donor", "record")))
    records = archive.records.sort_values("year").groupby("station")
    years = records.size()
    # The records of a stand-in archive are all shorter.
    numbers = years.index[years >= min(LONG_RECORD, years.max())].to_numpy()
    if most is not None and most < numbers.size:
        numbers = numbers[np.arange(most) * numbers.size // most]
    rain = archive.stations.set_index("number")["saar"]
    return [
        Gauge(
            str(number),
            str(number // 10_000),
            "dry" if rain[number] < _DRY_MM else "wet" if rain[number] > _WET_MM else "moderate",
            maxima_store(rows["year"], rows["peak"]),
            archive=archive,
        )
        for number in numbers
        for rows in [records.get_group(number)]
    ]
