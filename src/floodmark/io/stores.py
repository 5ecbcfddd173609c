"""NetCDF stores: every variable has units, and every file says what it stands on."""

from pathlib import Path

import xarray as xr

from floodmark.io.atomic import atomic_path
from floodmark.io.errors import InputError
from floodmark.io.provenance import FORMAT_VERSION, Provenance


def write_store(dataset: xr.Dataset, path: str | Path, provenance: Provenance) -> None:
    """Write `dataset` atomically. Dates and text need no units; numbers do.

    What else the Climate and Forecast (CF) conventions ask of every variable is added here.
    """
    dataset = dataset.drop_encoding().assign_attrs(provenance.attrs())
    for name, values in dataset.variables.items():
        values.attrs.setdefault("long_name", str(name).replace("_", " "))
        if values.dtype.kind in "OUSb":
            values.attrs.setdefault("units", "1")
        elif values.dtype.kind == "M":
            values.attrs.setdefault("standard_name", "time")
        elif "units" not in values.attrs:
            raise ValueError(f"variable {name!r} of {path} has no units")
        if name in dataset.dims:
            values.encoding["_FillValue"] = None
            if values.dtype.kind in "OU" and values.size:  # as labels, for CF has no axes of text
                values.encoding["dtype"] = "S1"
    with atomic_path(path) as partial:
        dataset.to_netcdf(partial, engine="netcdf4")


def read_store(path: str | Path) -> xr.Dataset:
    """Read a store whole, and close it."""
    try:
        dataset = xr.load_dataset(path, engine="netcdf4", decode_timedelta=False)
    except (OSError, RuntimeError) as error:
        raise InputError(f"not a readable store ({error}); delete it and rerun", path) from error
    version = dataset.attrs.get("format_version")
    if version is None:
        raise InputError("not a floodmark store: it has no format_version", path)
    if version > FORMAT_VERSION:
        raise InputError(f"store format {version} needs a newer floodmark", path)
    labels = [name for name in dataset.indexes if dataset[name].encoding.get("dtype") == "S1"]
    return dataset.assign_coords({name: dataset[name].astype(str) for name in labels})
