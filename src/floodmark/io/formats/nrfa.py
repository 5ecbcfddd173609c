"""The WINFAP text files of the UK National River Flow Archive: .AM and .CD3."""

import re

import numpy as np
from numpy.typing import ArrayLike, NDArray

from floodmark.io.errors import InputError
from floodmark.io.formats import feh
from floodmark.io.parse.dates import MONTHS
from floodmark.io.parse.format import Format
from floodmark.io.parse.numbers import to_number
from floodmark.io.parse.splitting import Row
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath, read_text

FORMAT, DESCRIPTORS = "NRFA annual maxima", "NRFA catchment descriptors"


def closes_year_before(
    years: NDArray[np.int64], first_day: NDArray[np.bool_], second: ArrayLike = 0
) -> NDArray[np.bool_]:
    """Which of one station's peaks, dated the first day of their water year, came before 09:00.

    The archive's day starts then. A `second` of the day of 0 is no time: such a peak came early if
    its year has two and the year before has none.
    """
    second = np.asarray(second)
    closing = first_day & (second > 0) & (second < 9 * 3600)
    years = years - closing
    for row in sorted(np.flatnonzero(first_day & (second == 0)), key=years.__getitem__):
        closing[row] = (years == years[row]).sum() > 1 and years[row] - 1 not in years
        years[row] -= closing[row]
    return closing


def _sections(lines: list[str], path: FilePath) -> dict[str, list[Row]]:
    sections: dict[str, list[Row]] = {}
    current = None
    for number, line in enumerate(lines, 1):
        if heading := re.fullmatch(r"\[(.*)\],*", line.strip()):
            current = None if heading[1].upper() == "END" else heading[1].upper()
        elif current and line.strip(" \t,") and not line.startswith("#"):
            sections.setdefault(current, []).append((number, [c.strip() for c in line.split(",")]))
    if current:
        raise InputError(f"the file is cut off: [{current}] has no [END]", path, len(lines))
    return sections


def _read_maxima(text: str, path: FilePath) -> Table:
    """The values of an .AM file.

    `facts["rejected"]` lists the rejected water years, each named by the year in which it starts.
    """
    sections = _sections(text.split("\n"), path)
    rows = sections.get("AM VALUES")
    if not rows:
        raise InputError("the file holds no values under [AM Values]", path)
    for number, cells in rows:
        if not 2 <= len(cells) <= 3:
            raise InputError("expected a date, a flow and perhaps a stage", path, number)
    columns = [[cells[position] for _, cells in rows] for position in (0, 1)]
    table = Table(path, ["date", "peak"], columns, np.array([n for n, _ in rows]))
    table.units[1], table.decimal, table.missing = "m3/s", ".", [-8888.88, -9.999]
    rejected: list[int] = []
    for number, cells in sections.get("AM REJECTED", []):
        if (
            len(cells) > 2
            or not all(re.fullmatch(r"\d{4}", cell) for cell in cells)
            or cells[0] > cells[-1]
        ):
            raise InputError("expected the first and last rejected year", path, number)
        rejected += range(int(cells[0]), int(cells[-1]) + 1)
    start = 10
    for _, cells in sections.get("AM DETAILS", []):
        if cells[0].upper() == "YEAR TYPE":
            start = MONTHS.get(cells[-1].lower(), 1 if "calendar" in str(cells).lower() else 10)
    table.facts = {"water_year_start": str(start), "rejected": " ".join(map(str, rejected))}
    for _, cells in sections.get("STATION NUMBER", []):
        table.facts["station"] = cells[0]
    return table


def read_descriptors(path: FilePath) -> dict[str, float | str | bool]:
    """The catchment descriptors of a .CD3 or XML file, under their FEH names; NaN if missing.

    `AREA` is the DTM area in km2. Grid references become `CENTROID_EASTING`, `CENTROID_NORTHING`
    (m) and `CENTROID_GRID`, and likewise `IHDTM_...` for the outlet. `STATION`, `NAME` and
    `LOCATION` are text; `SUITABLE_QMED` and `SUITABLE_POOLING` are true or false.
    """
    text = read_text(path)
    return (feh.descriptors if text.lstrip().startswith("<") else _descriptors)(text, path)


def _descriptors(text: str, path: FilePath) -> dict[str, float | str | bool]:
    sections = _sections(text.split("\n"), path)
    if "DESCRIPTORS" not in sections:
        raise InputError("neither FEH XML nor a .CD3 file, which has a [DESCRIPTORS] section", path)
    found: dict[str, float | str | bool] = {}
    for number, (key, *cells) in sections["DESCRIPTORS"]:
        key = key.upper()
        names = ["AREA" if key == "DTM AREA" else key]
        if key.endswith(" NGR") and cells:
            found[f"{key[:-4]}_GRID"] = cells.pop(0)
            names = [f"{key[:-4]}_EASTING", f"{key[:-4]}_NORTHING"]
        values = [to_number(cell, ".") for cell in cells]
        if len(values) != len(names) or None in values:
            raise InputError(f"{key} has no readable value: {','.join(cells)!r}", path, number)
        for name, value in zip(names, values, strict=True):
            found[name] = np.nan if value is None or value < 0 else value
    for _, cells in sections.get("STATION NUMBER", []):
        found["STATION"] = cells[0]
    for _, (key, *cells) in sections.get("CDS DETAILS", []):
        if key.upper() in ("NAME", "LOCATION"):
            found[key.upper()] = ", ".join(cells)
    for _, cells in sections.get("SUITABILITY", []):
        found[f"SUITABLE_{cells[0].upper()}"] = cells[-1].upper() == "YES"
    return found


FORMATS = (
    Format(FORMAT, signature=r"^[ \t]*\[AM ", read=_read_maxima),
    Format(
        DESCRIPTORS,
        signature=r"^[ \t]*\[DESCRIPTORS\]",
        read=lambda text, path: feh.as_table(_descriptors(text, path), path),
    ),
)
