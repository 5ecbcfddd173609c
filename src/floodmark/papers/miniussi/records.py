"""Tug Fork, and many gauges in one store. A gauge that cannot be read keeps its reason."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.notices import Notice, attach
from floodmark.core.units import MM_PER_DAY
from floodmark.core.variables import variable
from floodmark.io.daily_store import daily_store
from floodmark.io.errors import InputError
from floodmark.io.formats.mopex import read_gauge_list, read_mopex, with_mean_temperature
from floodmark.io.records import read_daily
from floodmark.papers.miniussi import standin
from floodmark.papers.miniussi.gauges import GAUGE_LIST, Gauge, daily_file, is_own
from floodmark.papers.miniussi.originals import KINNING_AREA_KM2
from floodmark.pipeline.inputs import RawInput

_UNITS = {"flow": "mm day-1", "precipitation": "mm day-1", "temperature": "degC"}


class Record(NamedTuple):
    """A gauge's days, with columns named as in the store, and its place if that is known."""

    days: pd.DataFrame
    longitude: float = np.nan
    latitude: float = np.nan
    problem: str = ""
    notices: tuple[Notice, ...] = ()


def read_tug_fork(raw: RawInput, gauge: str) -> xr.Dataset:
    """The `daily.nc` of that MOPEX `gauge`."""
    if raw.stand_in:
        return daily_store(standin.AREA_KM2, **standin.simulate_record(1948, 1984, int(gauge)))
    area = read_gauge_list(raw.path(GAUGE_LIST)).loc[gauge, "area_km2"]
    spec = {"file": raw.path(daily_file(gauge))}
    series = {name: read_daily(spec, name, area) for name in ("discharge", "precipitation")}
    return daily_store(area, **series)


def kinning_store(site: Mapping[str, Any]) -> xr.Dataset:
    """The `daily.nc` of the files that the config names for the Rott at Kinning."""
    series = {name: read_daily(spec, name, KINNING_AREA_KM2) for name, spec in site.items()}
    return daily_store(KINNING_AREA_KM2, **series)


def read_gauges(raw: RawInput | None, gauges: Sequence[Gauge]) -> xr.Dataset:
    """`flow`, `precipitation` and `temperature` over gauge and time, and each gauge's `problem`.

    `raw` serves the gauges that are not the user's own.
    """
    listed = raw and GAUGE_LIST in raw.entries
    places = read_gauge_list(raw.path(GAUGE_LIST)) if raw and listed else pd.DataFrame()
    records = {}
    for gauge in gauges:
        name = gauge["id"]
        try:
            if raw is None or is_own(gauge):
                records[name] = _own_record(gauge)
            elif raw.stand_in and daily_file(name) in raw.missing:
                records[name] = Record(*standin.simulate_gauge(int(name)))
            else:
                records[name] = _mopex_record(name, raw, places)
        except InputError as error:
            records[name] = _unread(str(error))
    return attach(_store(records), [n for record in records.values() for n in record.notices])


def _unread(problem: str) -> Record:
    return Record(pd.DataFrame(index=pd.DatetimeIndex([])), problem=problem)


def _own_record(gauge: Gauge) -> Record:
    area = gauge["area_km2"]
    quantities = ("discharge", "precipitation", "temperature")
    series = {x: read_daily(gauge[x], x, area) for x in quantities if x in gauge}
    notices = [n.about(f"{gauge['id']}, {x}") for x in series for n in series[x].attrs["notes"]]
    days = pd.DataFrame(series)
    days["flow"] = days.pop("discharge") * MM_PER_DAY / area
    east, north = gauge.get("longitude", np.nan), gauge.get("latitude", np.nan)
    return Record(days, east, north, notices=tuple(notices))


def _mopex_record(name: str, raw: RawInput, places: pd.DataFrame) -> Record:
    file = daily_file(name)
    if file in raw.missing:
        return _unread(f"{file} is not in the raw folder or a mirror, and cannot be downloaded")
    if file not in raw.entries:
        return _unread("no MOPEX gauge has this id")
    days = with_mean_temperature(read_mopex(raw.path(file)))
    place = places.reindex(index=[name], columns=["longitude", "latitude"]).iloc[0]
    return Record(days.rename(columns={"tmean": "temperature"}), *place)


def _store(records: Mapping[str, Record]) -> xr.Dataset:
    ends = [day for x in records.values() if len(x.days) for day in x.days.index[[0, -1]]]
    # NetCDF cannot hold an empty calendar, so a store of unread gauges has one day of NaN.
    time = pd.date_range(min(ends), max(ends)) if ends else pd.date_range("2000", periods=1)
    values = np.array([x.days.reindex(time, columns=list(_UNITS)) for x in records.values()], float)
    _, east, north, problems, _ = zip(*records.values(), strict=True)
    return xr.Dataset(
        {
            name: variable(("gauge", "time"), values[..., column], units, name)
            for column, (name, units) in enumerate(_UNITS.items())
        }
        | {
            "longitude": variable("gauge", np.array(east, float), "degrees_east", "longitude"),
            "latitude": variable("gauge", np.array(north, float), "degrees_north", "latitude"),
            "problem": variable("gauge", np.array(problems, str), "1", "why it was not read"),
        },
        {"gauge": np.array(list(records), str), "time": time.to_numpy()},
    )
