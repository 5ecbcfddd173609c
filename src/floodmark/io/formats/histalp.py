"""HISTALP station exports: monthly precipitation or temperature, a year to a row."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.io.errors import InputError
from floodmark.io.parse.text import FilePath, read_text

# By the header's unit: the quantity, and the factor that gives mm a month or °C.
_QUANTITIES = {"mm": ("precipitation", 1.0), "0,1 °C": ("temperature", 0.1)}
_UNITS = {"precipitation": "mm month-1", "temperature": "degC"}
_KEYS = ("unit", "station", "country_code", "longitude", "latitude", "missing-value")


@dataclass(frozen=True)
class Station:
    """One quantity at one place. `values` are in mm a month or °C, by the month's first day."""

    name: str
    country: str
    longitude: float
    latitude: float
    quantity: str
    values: pd.Series


def read_histalp(path: FilePath) -> Station:
    """Read one file. The seasonal and yearly columns are left out."""
    text = read_text(path)
    header = dict(re.findall(r"^# *([\w-]+): *(.*?) *$", text, re.MULTILINE))
    if absent := [key for key in _KEYS if key not in header]:
        raise InputError(f"not a HISTALP station file: it has no line '# {absent[0]}:'", path)
    if header["unit"] not in _QUANTITIES:
        raise InputError(f"its unit '{header['unit']}' is not {' or '.join(_QUANTITIES)}", path)
    quantity, factor = _QUANTITIES[header["unit"]]
    try:
        east, north, missing = (float(header[key]) for key in _KEYS[-3:])
    except ValueError as error:
        raise InputError(f"{', '.join(_KEYS[-3:])} must be numbers", path) from error
    values = _months(text, path)
    values = factor * values.mask(values == missing)
    return Station(header["station"], header["country_code"], east, north, quantity, values)


def _months(text: str, path: FilePath) -> pd.Series:
    years: dict[int, list[float]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip() or line.startswith(("#", "year;")):
            continue
        cells = line.split(";")
        try:
            year, row = int(cells[0]), [float(cells[month]) for month in range(1, 13)]
        except (ValueError, IndexError) as error:
            raise InputError("a row needs a year and 12 numbers", path, number) from error
        if year in years:
            raise InputError(f"the year {year} comes twice", path, number)
        years[year] = row
    if not years:
        raise InputError("holds no year", path)
    months = (np.array(list(years))[:, None] - 1970) * 12 + np.arange(12)
    first_days = months.ravel().astype("datetime64[M]").astype("datetime64[s]")
    return pd.Series(np.ravel(list(years.values())), first_days)


def station_store(stations: Iterable[Station]) -> xr.Dataset:
    """`precipitation` and `temperature` over (`time`, `station`), NaN where there is no value."""
    records = list(stations)
    places = {(each.name, each.country, each.longitude, each.latitude): None for each in records}
    numbers = {place: number for number, place in enumerate(places)}
    table = pd.DataFrame(
        {
            (each.quantity, numbers[each.name, each.country, each.longitude, each.latitude]): (
                each.values
            )
            for each in records
        }
    ).asfreq("MS")
    name, country, east, north = map(list, zip(*places, strict=True))
    return xr.Dataset(
        {
            quantity: (
                ("time", "station"),
                table[quantity].reindex(columns=range(len(places))).to_numpy(),
                {"units": _UNITS[quantity]},
            )
            for quantity in table.columns.unique(0)
        },
        {
            "time": table.index.to_numpy(),
            "name": ("station", name),
            "country": ("station", country),
            "longitude": ("station", east, {"units": "degrees_east"}),
            "latitude": ("station", north, {"units": "degrees_north"}),
        },
    )
