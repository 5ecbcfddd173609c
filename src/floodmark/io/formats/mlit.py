"""Yearly tables of Japan's MLIT: a line with the year, then a row for each month."""

import re
from collections.abc import Iterator

from floodmark.io.errors import InputError
from floodmark.io.parse.format import Format, Quality
from floodmark.io.parse.header import append_rows
from floodmark.io.parse.splitting import Row, split_rows
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath, lines_of

_NAMES = ["year", "month", *(f"{stem}{day}" for day in range(1, 32) for stem in ("value", "flag"))]


def _rows(text: str, path: FilePath) -> Iterator[Row]:
    year = None
    for line, cells in split_rows(lines_of(text), ",", path):
        if found := re.fullmatch(r"(\d{4})年", cells[0]):
            year = found[1]
        elif year:
            if any(cells[len(_NAMES) - 1 :]):
                raise InputError("more than 31 values and flags in a month", path, line)
            cells += [""] * len(_NAMES)
            # These flags mark a day without a value, whatever stands in its place.
            for at in range(1, 63, 2):
                cells[at] = "" if cells[at + 1] in ("$", "#", "-") else cells[at]
            yield line, [year, cells[0].removesuffix("月"), *cells[1:63]]


def _read(text: str, path: FilePath) -> Table:
    table = Table(path, list(_NAMES), separator=",", decimal=".")
    append_rows(table, _rows(text, path))
    if not len(table):
        raise InputError("the file holds no values", path)
    if found := re.search("日(流量|雨量|水位)", text[:2000]):
        table.facts["parameter"] = {"流量": "discharge", "雨量": "rain", "水位": "stage"}[found[1]]
    return table


FORMATS = (
    Format(
        "MLIT yearly table",
        signature="^,1日,,2日,",
        read=_read,
        facts={"station": r"^観測所記号,(\d+)"},
        value=("value",),
        quality=(Quality("flag", noted={r"\*": "provisional"}),),
        missing=("$",),
    ),
)
