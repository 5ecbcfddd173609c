"""The flows of the Po and the Danube, their basins, and the weather stations in them."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd
import shapely
import xarray as xr

from floodmark.io.daily_store import daily_store
from floodmark.io.errors import InputError
from floodmark.io.formats.histalp import Station, read_histalp, station_store
from floodmark.io.outlines import outline_store, read_outlines
from floodmark.io.records import read_daily
from floodmark.io.rfiles import read_r_objects
from floodmark.papers.aguilar.printed import SEASONS, printed_rivers
from floodmark.papers.aguilar.standin import simulate_discharge, simulate_stations
from floodmark.pipeline.inputs import RawInput
from floodmark.updating.description import QUANTITIES

SUBSTITUTES = {"po": "Po, unnamed ARPAE gauge", "danube": "Danube at Achleiten"}
DANUBE_COUNTRIES = ("AT", "CZ", "DE", "SK")
# For the stand-ins: the country and box (W, S, E, N) of the stations.
_PLACES = {"po": ("IT", (7.0, 44.4, 11.0, 46.3)), "danube": ("AT", (9.5, 47.0, 17.0, 49.5))}


def read_river(raw: RawInput, river: str) -> xr.Dataset:
    """The `daily.nc` of the "po" or the "danube"."""
    if raw.spec:
        flow = read_daily(raw.spec, "discharge")
    elif raw.stand_in:
        printed = printed_rivers().astype(object).loc[river]
        first, last, mean, sd = printed[["first_year", "last_year", "mean_m3s", "sd_m3s"]]
        flow = simulate_discharge(mean, sd, first, last, SEASONS[river], seed=first)
    else:
        flow = {"po": _arpae, "danube": _achleiten}[river](raw.path())
    return daily_store(discharge=flow)


def _arpae(path: Path) -> pd.Series:
    """Each row spans a day and is dated by its start. Five zeros in January 2010 are gaps."""
    flow = read_daily({"file": path, "date_column": "srating_date", "missing": [0]}, "discharge")
    # The file has no last line end, but its checksum shows that it is whole.
    flow.attrs["notes"] = [x for x in flow.attrs["notes"] if x.flag != "file may be cut off"]
    return flow


def _achleiten(path: Path) -> pd.Series:
    """Achleiten is the first of 31 gauges, and the nearest to Bratislava."""
    flows = read_r_objects(path)["danube"]["data_raw"]
    return pd.Series(flows.to_numpy()[:, 0], pd.to_datetime(flows[flows.dims[0]].to_numpy()))


def read_stations(raw: RawInput) -> list[Station]:
    """The monthly precipitation and temperature of both basins."""
    if not raw.stand_in:
        return [read_histalp(raw.path(name)) for name in raw.entries]
    printed = printed_rivers().astype(object)
    return [
        Station("stand-in", country, *station)
        for river, (country, box) in _PLACES.items()
        for station in simulate_stations(box, printed.loc[river], printed.loc[river, "first_year"])
    ]


def own_stations(files: Sequence[str], river: str) -> xr.Dataset:
    """The station store of the HISTALP `files` that the config names for a river."""
    store = station_store(map(read_histalp, files))
    for quantity in QUANTITIES:
        if quantity not in store:
            raise InputError(f"'aguilar.{river}.stations' names no file of {quantity}", "config")
    return store


def read_po_basin(raw: RawInput) -> xr.Dataset:
    """The outline of the Po's basin."""
    if raw.stand_in:
        return _outline([shapely.box(*_PLACES["po"][1])], "stand-in outline")
    paths = {Path(name).suffix: raw.path(name) for name in raw.entries}
    return _outline(read_outlines(paths[".shp"]), "basin at Pontelagoscuro")


def read_danube_basin(raw: RawInput, stations: Sequence[Station]) -> xr.Dataset:
    """The user's outline of the Danube's basin, or else the hull of its `stations`."""
    if raw.spec:
        return _outline(read_outlines(raw.spec["file"]), "basin as configured")
    places = [(x.longitude, x.latitude) for x in stations if x.country in DANUBE_COUNTRIES]
    hull = shapely.MultiPoint(places).convex_hull
    return _outline([hull], "no outline published; hull of stations")


def _outline(areas: Sequence[shapely.Geometry], kind: str) -> xr.Dataset:
    return outline_store(areas).assign_attrs(outline_kind=kind)
