"""PANGAEA and NOAA palaeoclimate tables: metadata first, then one table of data."""

import re

from floodmark.io.errors import InputError
from floodmark.io.parse.delimited import read_delimited
from floodmark.io.parse.format import Format
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath

_DATA_HEADING = r'^[" \t]*#\s*data:?[" \t,;]*$'


def _below(text: str, path: FilePath, end: int) -> Table:
    """The table after the line in which the metadata end."""
    skip = text.count("\n", 0, end) + bool(end)
    return read_delimited(text, path, skip=skip, separator="\t" if "\t" in text[-500:] else None)


def _read_pangaea(text: str, path: FilePath) -> Table:
    end = re.search(r'\*/[" \t,;]*$', text, re.MULTILINE)
    if not end and not re.search(r'^[" \t,;]*\d', text, re.MULTILINE):
        raise InputError("the file is cut off inside its description", path, text.count("\n") + 1)
    return _below(text, path, end.end() if end else 0)


def _read_noaa(text: str, path: FilePath) -> Table:
    """Units come from the lines `## name what,material,error,units,...`."""
    # A chronology table may come first, also without comment signs.
    *_, heading = re.finditer(_DATA_HEADING, text, re.IGNORECASE | re.MULTILINE)
    table = _below(text, path, heading.end())
    for line in table.preamble:
        found = re.match(r"##\s*(\S+)\s+(?:[^,]*,){3}([^,]*)", line)
        if found and found[1] in table.columns and found[2].strip():
            table.units[table.columns.index(found[1])] = found[2].strip()
    return table


PANGAEA = Format("PANGAEA table", signature=r'\A[\s",;]*/\*', read=_read_pangaea)
NOAA = Format(
    "NOAA palaeoclimate table",
    signature=rf'\A(?=(?s:.*?)^[" \t]*#.*(noaa|paleoclimat))(?s:.*?){_DATA_HEADING}',
    read=_read_noaa,
)
FORMATS = (PANGAEA, NOAA)
