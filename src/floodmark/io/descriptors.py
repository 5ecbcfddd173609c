"""A site's descriptors.nc, from its `descriptors` entry in the config."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr

from floodmark.core.notices import attach, note
from floodmark.core.variables import FLOW, scalars
from floodmark.io.formats.nrfa import read_descriptors

DESCRIPTORS = {
    "area": ("km2", "catchment area"),
    "saar": ("mm", "average annual rainfall, 1961 to 1990"),
    "bfihost": ("1", "baseflow index"),
    "farl": ("1", "index of attenuation by reservoirs and lakes"),
    "fpext": ("1", "floodplain extent"),
    "propwet": ("1", "proportion of time with wet soils"),
    "urbext2000": ("1", "urban extent in 2000"),
    "easting": ("m", "easting of the centroid on the British grid"),
    "northing": ("m", "northing of the centroid on the British grid"),
}
_POOLING = {
    "station": ("1", "the site's own number in the national archive"),
    "qmed": (FLOW, "median annual maximum, as given"),
    "donors": ("1", "donor stations"),
    "last_year": ("year", "last water year of the national data that is used"),
}
_IRISH_GRID, _BRITISH_GRID = 29902, 27700


def descriptors_store(entry: Mapping[str, Any]) -> xr.Dataset:
    """NaN where a value is not given. A value in the entry replaces that of its file."""
    found = read_descriptors(entry["file"]) if "file" in entry else {}
    values: dict[str, Any] = {key.lower(): value for key, value in found.items()}
    notes = []
    if not str(values.get("station")).isdecimal():
        values.pop("station", None)
    point = values.get("centroid_easting", np.nan), values.get("centroid_northing", np.nan)
    if str(values.get("centroid_grid", "GB")).upper() != "GB":
        from pyproj import Transformer

        point = Transformer.from_crs(_IRISH_GRID, _BRITISH_GRID, always_xy=True).transform(*point)
        notes.append(note("grid converted", "The centroid is converted from the Irish grid."))
    values["easting"], values["northing"] = point
    given = [key for key in DESCRIPTORS if not np.isnan(values.get(key, np.nan))]
    if lacking := [key for key in DESCRIPTORS if found and key not in {*given, *entry}]:
        notes.append(note("missing values", f"The file gives no {', '.join(lacking)}."))
    if replaced := [key for key in given if key in entry]:
        text = f"The config replaces the file's {', '.join(replaced)}."
        notes.append(note("descriptors replaced", text))
    return attach(xr.Dataset(scalars(values | dict(entry), DESCRIPTORS | _POOLING)), notes)
