"""Any table that a user names, recognised by its content and never by its file name."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from floodmark.io.formats import archives, camels, grdc, mopex, netcdf, nrfa, usgs, workbook
from floodmark.io.parse.header import build_table
from floodmark.io.parse.numbers import declared_codes
from floodmark.io.parse.splitting import (
    SEPARATORS,
    find_separator,
    is_comment,
    rejoin_words,
    split_rows,
)
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath, decode, read_bytes

__all__ = ["Table", "open_table", "read_table"]


def open_table(spec: Mapping[str, Any]) -> Table:
    """The table that a file's entry in the config describes."""
    keys = ("sheet", "station", "encoding", "decimal", "missing")
    return read_table(spec["file"], **{key: spec[key] for key in keys if key in spec})


def read_table(
    path: FilePath,
    *,
    sheet: str | None = None,
    station: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    missing: Sequence[float | str] = (),
) -> Table:
    """Read delimited text, a workbook, NetCDF or an agency's format.

    The options are the config keys of the same names; `station` picks from a NetCDF file.
    """
    data = read_bytes(path)
    if data.startswith(workbook.SIGNATURES):
        table = workbook.read(data, path, sheet)
    elif data.startswith(netcdf.SIGNATURES):
        table = netcdf.read(data, path, station)
    else:
        text, encoding = decode(data, path, encoding)
        table = _from_text(text, path)
        table.encoding = encoding
    table.decimal = decimal or table.decimal
    table.missing += missing
    table.missing += declared_codes(table.preamble)
    for describe in (usgs.describe, grdc.describe, camels.describe):
        describe(table)
    return table


def _from_text(text: str, path: FilePath) -> Table:
    lines = text.split("\n")
    for read_fixed in (
        usgs.read_watstore,
        nrfa.read_maxima,
        nrfa.read_descriptor_table,
        mopex.read_as_table,
    ):
        if (table := read_fixed(lines, path)) is not None:
            return table
    archive, metadata = archives.blank_metadata(lines, path)
    separator = _declared_separator(lines) or ("\t" if archive and "\t" in text[-500:] else None)
    if any(line.startswith("Year Mnth Day Hr") for line in lines[:5]):
        separator = " "  # CAMELS-US forcing, which mixes blanks and tabs
    separator = separator or find_separator(lines, path)
    rows = list(split_rows(lines, separator, path))
    if rows and separator == " ":
        rejoin_words(rows, lines)
    head = lines[: rows[min(len(rows), 100) - 1][0]] if rows else []
    remarks = [line.lstrip(' \t"#%/') if is_comment(line) else "" for line in head]
    plain = [remark.replace('"', "").lstrip("#") for remark in remarks]
    open_end = bool(rows) and rows[-1][0] == len(lines)
    table = build_table(rows, path, separator, list(split_rows(plain, separator, path)), open_end)
    table.preamble += metadata + [remark for remark in remarks if remark]
    table.format = archive or f"text separated by {SEPARATORS[separator]}"
    archives.describe(table)
    return table


def _declared_separator(lines: list[str]) -> str | None:
    """Take out the `sep=;` line that Excel understands."""
    if found := re.fullmatch(r'"?sep=([\t;|,])"?', lines[0], re.IGNORECASE):
        lines[0] = ""
        return found[1]
    return None
