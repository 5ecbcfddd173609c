"""NetCDF time series that follow the CF conventions."""

import datetime
import re
from typing import Any

import numpy as np

from floodmark.io.errors import InputError
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath, check_rows

SIGNATURES = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF")
_STANDARD_NAMES = {
    "water_volume_transport_in_river_channel": "discharge",
    "lwe_precipitation_rate": "precipitation",
    "precipitation_flux": "precipitation",
    "precipitation_amount": "precipitation",
    "air_temperature": "temperature",
}


def read(data: bytes, path: FilePath, station: str | None) -> Table:
    """The variables that run along time, as columns. A row's "line" is its step, from 1."""
    import netCDF4

    try:
        with netCDF4.Dataset("memory", memory=data) as dataset:
            return _table(dataset, path, station)
    except InputError:
        raise
    except (OSError, RuntimeError, ValueError, OverflowError, IndexError) as error:
        raise InputError(f"the NetCDF file is cut off or damaged ({error})", path) from None


def _table(dataset: Any, path: FilePath, station: str | None) -> Table:
    variables = list(dataset.variables.values())
    times = [v for v in variables if v.ndim == 1 and " since " in str(getattr(v, "units", ""))]
    times = [v for v in times if v.name in dataset.dimensions] or times
    if len(times) != 1:
        raise InputError("needs one time axis, with units like 'days since 1900-01-01'", path)
    time, axis = times[0], times[0].dimensions[0]
    check_rows(time.size, path)
    if time.size == 0:
        raise InputError("the file holds no values", path)
    table = Table(
        path,
        ["date"],
        [_dates(dataset, time, path)],
        np.arange(1, time.size + 1),
        "NetCDF",
        decimal=".",
    )
    roles: dict[str, list[str]] = {}
    for variable in variables:
        numeric = np.dtype(variable.dtype).kind in "fiu"
        if variable is time or axis not in variable.dimensions or not numeric:
            continue
        if variable.name == getattr(time, "bounds", None) or variable.name.endswith("_bnds"):
            continue
        index = [
            slice(None) if d == axis else _pick(dataset, d, station, table)
            for d in variable.dimensions
        ]
        values = np.ma.asarray(variable[tuple(index)])
        if unit := str(getattr(variable, "units", "")):
            table.units[len(table.columns)] = unit
        table.columns.append(variable.name)
        methods = str(getattr(variable, "cell_methods", ""))
        if found := re.search(rf"\b({axis}|time): *(maximum|minimum)", methods):
            table.meanings[variable.name] = f"{found[2]} of {variable.name}"
        table.cells.append(
            np.where(np.ma.getmaskarray(values), "", values.data.astype(str)).tolist()
        )
        if quantity := _STANDARD_NAMES.get(getattr(variable, "standard_name", "")):
            roles.setdefault(quantity, []).append(variable.name)
    table.roles = {"date": "date"} | {
        role: names[0] for role, names in roles.items() if len(names) == 1
    }
    return table


def _dates(dataset: Any, time: Any, path: FilePath) -> list[str]:
    """Times on the clock of the epoch. One at the end of its bounds moves into them."""
    import netCDF4

    calendar, steps = getattr(time, "calendar", "standard"), time[:]
    if calendar == "360_day" or np.ma.is_masked(steps) or not np.isfinite(steps).all():
        raise InputError("the time axis has gaps or a 360-day calendar, so no real dates", path)
    bounds = dataset.variables.get(getattr(time, "bounds", None))
    zone = r"(?<=\d\d:\d\d)(:\d\d(\.\d*)?)? *(UTC|GMT|Z)? *[+-]\d\d?(:?\d\d)?$"
    epoch = re.sub(zone, r"\1", time.units.strip())
    if bounds is not None and bounds.shape == (time.size, 2):
        first, last = np.sort(np.ma.filled(bounds[:].astype(float), np.nan)).T
        origin: Any = netCDF4.num2date(np.array(0), epoch, calendar)
        day = netCDF4.date2num(origin + datetime.timedelta(1), epoch, calendar)
        # A day from 09:00 to 09:00 is dated by its middle, a shorter step by its start.
        inside = np.where(last - first >= day, (first + last) / 2, first)
        steps = np.where(steps == last, inside, steps)
    return [
        stamp.isoformat(" ", "seconds")
        for stamp in np.ravel(np.asarray(netCDF4.num2date(steps, epoch, calendar)))
    ]


def _pick(dataset: Any, dimension: str, station: str | None, table: Table) -> int:
    """The index of the wanted station along a dimension that is not time."""
    import netCDF4

    size, labels = len(dataset.dimensions[dimension]), []
    for variable in dataset.variables.values():
        textual = np.dtype(variable.dtype).kind in "SU"
        if variable.dimensions[:1] == (dimension,) and (textual or variable.name == dimension):
            values = variable[:]
            values = netCDF4.chartostring(values) if values.ndim == 2 else values
            labels.append([str(value).strip() for value in values])
    for names in labels:
        if station is not None and names.count(station) == 1:
            table.facts["station"] = station
            return names.index(station)
    if size == 1:
        return 0
    choices = ", ".join(labels[0][:10]) if labels else "which have no names"
    raise table.error(f"holds {size} series along {dimension!r} ({choices}); set `station` to one")
