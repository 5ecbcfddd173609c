"""PANGAEA and NOAA palaeoclimate tables: metadata first, then one table of data."""

import re

from floodmark.io.errors import InputError
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath

PANGAEA, NOAA = "PANGAEA table", "NOAA palaeoclimate table"


def blank_metadata(lines: list[str], path: FilePath) -> tuple[str | None, list[str]]:
    """Empty the lines above the data, in place. Returns the format, if any, and those lines."""
    head = [line.strip('" \t,;').casefold() for line in lines[:2000]]
    name, end = None, 0
    if next(filter(None, head), "").startswith("/*"):
        name = PANGAEA
        end = next(
            (i + 1 for i, line in enumerate(lines) if line.strip('" \t,;').endswith("*/")), 0
        )
        if not end and not any(line[:1].isdigit() for line in head):
            raise InputError("the file is cut off inside its description", path, len(lines))
    elif any(line.startswith("#") and re.search("noaa|paleoclimat", line) for line in head):
        # A chronology table may come first, also without comment signs.
        headings = [i + 1 for i, line in enumerate(head) if re.fullmatch(r"#\s*data:?", line)]
        if headings:
            name, end = NOAA, headings[-1]
    metadata = [line for line in lines[:end] if line.strip()]
    lines[:end] = [""] * end
    return name, metadata


def describe(table: Table) -> None:
    """Take units from NOAA's `## name what,material,error,units,...` lines."""
    if table.format != NOAA:
        return
    for line in table.preamble:
        found = re.match(r"##\s*(\S+)\s+(?:[^,]*,){3}([^,]*)", line)
        if found and found[1] in table.columns and found[2].strip():
            table.units[table.columns.index(found[1])] = found[2].strip()
