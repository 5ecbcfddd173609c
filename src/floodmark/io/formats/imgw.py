"""Daily hydrological files (codz) of Poland's IMGW: no header, all stations together."""

import re
from dataclasses import replace

import numpy as np

from floodmark.io.parse.delimited import read_delimited
from floodmark.io.parse.format import Format
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath

_NAMES = (
    *("station", "name", "river", "hydrological year", "its month", "its day"),
    *("stage", "flow", "water temperature", "calendar month"),
)
_ROW = r'^[ "]*\d{9}"*([,;\t])(?:.*?\1){2}[ "]*(?:19|20)\d\d"*(?:\1[ "]*\d\d?"*){2}\1'
_QUOTED_LINE = re.compile(r'^"(.*)"$', re.MULTILINE)


def _read(text: str, path: FilePath) -> Table:
    if re.match(r'\s*"[\s"]*\d{9}("")?,', text):  # in some years each whole line is in quotes
        text = _QUOTED_LINE.sub(r"\1", text).replace('""', '"')
    return read_delimited(text, path, Format("IMGW", start=f"(?={_ROW})", names=_NAMES))


def _calendar(table: Table) -> None:
    """Month 1 is November of the year before. Flows have decimals, and stages have none."""
    year, month, day = (replace(table, notes=[]).numbers(name) for name in _NAMES[3:6])
    table.refuse_first(~np.isin(month, range(1, 13)) | np.isnan(year + day), "this row has no date")
    if day.max() <= 3 and len(set(month)) > 1:
        raise table.error("an IMGW file of monthly values; take the daily one (codz)")
    stage, flow = (re.search(r"[.,]\d", " ".join(cells[:5000])) for cells in table.cells[6:8])
    if stage and not flow:  # as in the file of 2023
        table.columns[6:8] = ["flow", "stage"]
        table.note("columns swapped", "The flows stand before the stages, as their decimals show.")
    parts = zip(year - (month <= 2), (month + 9) % 12 + 1, day, strict=True)
    table.add("date", [f"{y:.0f}-{m:02.0f}-{d:02.0f}" for y, m, d in parts])


FORMATS = (
    Format(
        "IMGW daily",
        signature=_ROW,
        read=_read,
        finish=_calendar,
        date=("date",),
        station=("station",),
        columns={"flow": "discharge (m3/s)"},
        missing=(99999.999,),
        decimal=".",
    ),
)
