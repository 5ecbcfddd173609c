"""NOAA's daily weather: GHCN-Daily and the Global Summary of the Day (GSOD)."""

import re
from collections.abc import Iterator
from dataclasses import replace

from floodmark.io.errors import InputError
from floodmark.io.parse.format import Format, Quality
from floodmark.io.parse.header import append_rows
from floodmark.io.parse.splitting import Row
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath, lines_of

_GHCN = {
    "PRCP": "precipitation (0.1 mm)",
    "TAVG": "mean temperature (0.1 degC)",
    "TMAX": "maximum temperature (0.1 degC)",
    "TMIN": "minimum temperature (0.1 degC)",
}
_FAILED = {"[A-Z]": "failed a quality check"}
_MONTH = re.compile(r"(\w{11})(\d{4})(\d\d)(\w{4})" + r"([ \d-]{4}\d).(.)." * 31)
_DLY = ["station", "year", "month", "element"]
_DLY += [f"{stem}{day}" for day in range(1, 32) for stem in ("value", "qflag")]
# Of "measurement,quality,source,time", the second.
_GHCN_CSV = (Quality("{}_ATTRIBUTES", doubted=_FAILED, code=r"^[^,]*,([^,\s]+)"),)
_GSOD = {"PRCP": "precipitation (inch)", "TEMP": "mean temperature (degF)"}
_GSOD_NOTED = {"[ABCE]": "from less than 24 hours", "H|I": "zero for want of a report"}


def _months(text: str, path: FilePath) -> Iterator[Row]:
    for number, line in enumerate(lines_of(text), 1):
        if line.strip():
            if not (found := _MONTH.fullmatch(line.rstrip().ljust(269))):
                raise InputError("not a whole line of 31 days: cut off or damaged", path, number)
            if found[4] in _GHCN:
                yield number, [cell.strip() for cell in found.groups()]


def _read_dly(text: str, path: FilePath) -> Table:
    table = Table(path, list(_DLY))
    append_rows(table, _months(text, path))
    if not len(table):
        raise InputError(f"the file holds none of {', '.join(_GHCN)}", path)
    return table


_LONG = Format(
    "GHCN-Daily",
    date=("date",),
    station=("station",),
    value=("value",),
    legend=_GHCN | {"SNWD": "snow depth", "SNOW": "snow depth"},
    quality=(Quality("qflag", doubted=_FAILED),),
    missing=(-9999,),
)
_SUMMARY = Format(
    "GSOD",
    date=("DATE",),
    station=("STATION",),
    columns=_GSOD,
    quality=(Quality("{}_ATTRIBUTES", r"\d+|D|F|G", _GSOD_NOTED),),
    missing=(99.99, 9999.9),
)
_CSV = Format(
    "GHCN-Daily CSV", date=("DATE",), station=("STATION",), quality=_GHCN_CSV, missing=(-9999,)
)

FORMATS = (
    replace(_LONG, signature=r"\A\s*[A-Z]{2}\w{9}\d{6}\w{4}[ \d-]{4}\d", read=_read_dly),
    replace(
        _LONG,
        signature=r"\A\s*[A-Z]{2}\w{9},\d{8},\w{4},-?\d+,",
        start=r"\A",
        names=("station", "date", "element", "value", "mflag", "qflag", "sflag", "observed at"),
    ),
    replace(_SUMMARY, has=("STATION", "DATE", "TEMP", "TEMP_ATTRIBUTES")),
    replace(_SUMMARY, has=("STATION", "DATE", "PRCP", "FRSHTT")),
    # The archive's own files pad their tenths with blanks. The web form gives inches or mm.
    replace(_CSV, signature=r'\A"STATION","DATE",.*\n"[A-Z]{2}\w{9}",.*," +-?\d+",', columns=_GHCN),
    replace(
        _CSV,
        has=("STATION", "DATE", "PRCP", "PRCP_ATTRIBUTES"),
        columns={name: meaning.partition(" (")[0] for name, meaning in _GHCN.items()},
    ),
)
