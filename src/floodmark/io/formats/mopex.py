"""MOPEX .dly files: fixed columns of 4, 2 and 2 for the date, then five of 10."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from floodmark.io.errors import InputError
from floodmark.io.parse.format import Format
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath, read_text

_ROW = re.compile(r"\d{4}[ \d]\d[ \d]\d(?:[ \d-]{4}\d\.\d{4}){5}\s*")
_VALUES = ("precipitation", "evaporation", "flow", "tmax", "tmin")
_RECORD = np.dtype([("year", "S4"), ("month", "S2"), ("day", "S2"), ("values", "S10", 5)])
_KM2_PER_SQUARE_MILE = 1.609344**2
_MISSING_FAHRENHEIT = -72.7778  # -99 °F, converted as if it were a temperature


def read_mopex(path: FilePath) -> pd.DataFrame:
    """Daily `precipitation`, `evaporation` and `flow` (mm/day), `tmax` and `tmin` (degC).

    The index holds every day. Negative depths and temperatures of -99 are NaN. Other temperatures
    stand as written, even -72.78 (-99 °F) and maxima below their minimum.
    """
    return _parse(read_text(path).split("\n"), path)[0].asfreq("D")


def with_mean_temperature(frame: pd.DataFrame) -> pd.DataFrame:
    """A frame of `read_mopex` with -99 °F as missing, and `tmean`, the mean of the two extremes."""
    tmax, tmin = (
        frame[name].mask((frame[name] - _MISSING_FAHRENHEIT).abs() < 0.01)
        for name in ("tmax", "tmin")
    )
    return frame.assign(tmax=tmax, tmin=tmin, tmean=((tmax + tmin) / 2).round(5))


def read_gauge_list(path: FilePath) -> pd.DataFrame:
    """`longitude`, `latitude` (degrees) and `area_km2` by eight-digit id, from a .gls file."""
    rows = {}
    for number, line in enumerate(read_text(path).split("\n"), 1):
        if cells := line.split():
            try:
                longitude, latitude, square_miles = map(float, cells[1:4])
            except ValueError:
                raise InputError("not an id, longitude, latitude and area", path, number) from None
            rows[cells[0]] = longitude, latitude, square_miles * _KM2_PER_SQUARE_MILE
    return pd.DataFrame(list(rows.values()), list(rows), ["longitude", "latitude", "area_km2"])


def _read_table(text: str, path: FilePath) -> Table:
    """A .dly file as a table, with the mean of the two temperatures."""
    frame, numbers = _parse(text.split("\n"), path)
    frame = with_mean_temperature(frame)
    cells = [frame[name].to_numpy().astype(str).tolist() for name in frame]
    days = frame.index.to_numpy().astype("datetime64[D]").astype(str).tolist()
    table = Table(path, ["date", *frame], [days, *cells], numbers, decimal=".")
    table.units = dict(enumerate(["mm/day"] * 3 + ["degC"] * 3, 1))
    table.roles = {"discharge": "flow", "precipitation": "precipitation", "temperature": "tmean"}
    table.note(
        "missing values",
        "Negative depths and temperatures of -99 °F are missing; tmean is (tmax + tmin) / 2.",
    )
    return table


def _parse(lines: list[str], path: FilePath) -> tuple[pd.DataFrame, NDArray[np.int64]]:
    numbers = np.array([n for n, line in enumerate(lines, 1) if line.strip() and line[0] != "#"])
    rows = [lines[number - 1].rstrip() for number in numbers]
    try:
        if set(map(len, rows)) != {_RECORD.itemsize}:
            raise ValueError
        records = np.frombuffer("".join(rows).encode("ascii"), _RECORD)
        values = records["values"].astype(float)
        year, month, day = (records[part].astype(np.int64) for part in ("year", "month", "day"))
        if not np.isfinite(values).all():
            raise ValueError
    except ValueError:
        bad = next((int(n) for n in numbers if not _ROW.fullmatch(lines[n - 1])), None)
        raise InputError(
            "not a MOPEX row of 58 characters: cut off or damaged", path, bad
        ) from None
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + day - 1
    wrong = (days.astype("datetime64[M]") != months) | (month < 1) | (month > 12)
    wrong[1:] |= days[1:] <= days[:-1]
    if wrong.any():
        line = int(numbers[wrong.argmax()])
        raise InputError("the date does not exist, or is not after the one above", path, line)
    values[:, :3][values[:, :3] < 0] = np.nan
    values[values == -99] = np.nan
    return pd.DataFrame(values, pd.DatetimeIndex(days, name="date"), list(_VALUES)), numbers


FORMATS = (Format("MOPEX daily", signature=rf"\A(.*\n){{0,19}}{_ROW.pattern}$", read=_read_table),)
