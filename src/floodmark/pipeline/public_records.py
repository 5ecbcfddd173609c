"""The public records that stand in for, or beside, those of Aguilar et al. and Fischer."""

from pathlib import Path

import xarray as xr

from floodmark.core.layouts import maxima_store
from floodmark.io.rfiles import read_r_objects
from floodmark.stats.history import Flood, Period
from floodmark.stats.record_stores import history_store


def read_ardeche(path: Path) -> tuple[xr.Dataset, xr.Dataset]:
    """The `maxima.nc` and `history.nc` of Saint-Martin."""
    objects = read_r_objects(path)
    gauged, old = objects["SaintMartin_cont"], objects["SaintMartin_hist"]
    periods = [Period(*row) for row in old["thresholds"][["from.yr", "to.yr", "threshold"]].values]
    floods = [Flood(*row) for row in old["peaks"][["year", "peak"]].values]
    return maxima_store(gauged["year"], gauged["peak"]), history_store(periods, floods)
