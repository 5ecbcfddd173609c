"""Any table that a user names, recognised by its content and never by its file name."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from floodmark.io.formats import netcdf, workbook
from floodmark.io.formats.known import FORMATS
from floodmark.io.parse import documents
from floodmark.io.parse.delimited import read_delimited
from floodmark.io.parse.format import Format
from floodmark.io.parse.names import quantity_of
from floodmark.io.parse.numbers import declared_codes
from floodmark.io.parse.series import filter_rows
from floodmark.io.parse.table import PLAIN, Table
from floodmark.io.parse.text import FilePath, decode, read_bytes
from floodmark.io.parse.wide import unfold

__all__ = ["Table", "open_table", "read_table"]

_KEYS = (
    *("sheet", "member", "station", "encoding", "decimal", "missing"),
    *("first_data_line", "station_column", "where"),
)
_HEAD_CHARACTERS = 200_000
_FLAGS = re.IGNORECASE | re.MULTILINE


def open_table(spec: Mapping[str, Any]) -> Table:
    """The table that a file's entry in the config describes."""
    return read_table(spec["file"], **{key: spec[key] for key in _KEYS if key in spec})


def read_table(
    path: FilePath,
    *,
    sheet: str | None = None,
    member: str | None = None,
    station: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    missing: Sequence[float | str] = (),
    first_data_line: int | None = None,
    station_column: str | None = None,
    where: Mapping[str, object] | None = None,
) -> Table:
    """Read delimited text, JSON, XML, a workbook, NetCDF or an agency's format.

    The options are the config keys of the same names; `station` picks from a NetCDF file.
    """
    data, form, head = read_bytes(path, member), PLAIN, ""
    if data.startswith(workbook.SIGNATURES):
        table = workbook.read(data, path, sheet, first_data_line)
    elif data.startswith(netcdf.SIGNATURES):
        table = netcdf.read(data, path, station)
    else:
        text, encoding = decode(data, path, encoding)
        del data  # a long file is held once at a time
        head = text[:_HEAD_CHARACTERS]
        form = next(
            (f for f in FORMATS if f.signature and re.search(f.signature, head, _FLAGS)), PLAIN
        )
        table = _from_text(text, path, form, first_data_line)
        table.encoding = encoding
    head = head or "\n".join(table.preamble)
    table.form = form if form is not PLAIN else _format_of(table, head)
    table.decimal = decimal or table.decimal
    table.missing += [*missing, *table.form.missing, *declared_codes(table.preamble)]
    if station_column:
        table.roles["station"] = table.columns[table.position(station_column)]
    early = {name: value for name, value in (where or {}).items() if table.has(str(name))}
    table = filter_rows(table, early)
    if table.form is not PLAIN:
        table = _described(table, head)
    return filter_rows(table, {k: v for k, v in (where or {}).items() if k not in early})


def _from_text(text: str, path: FilePath, form: Format, first_data_line: int | None) -> Table:
    if form.read:
        return form.read(text, path)
    if re.match(documents.JSON, text[:1000]):
        return documents.read_json(text, path)
    if re.match(documents.XML, text[:5000], re.IGNORECASE):
        return documents.read_xml(text, path)
    return read_delimited(text, path, form, first_data_line)


def _format_of(table: Table, head: str) -> Format:
    """The format of a table that no signature announced, such as one saved as a workbook."""
    for form in FORMATS:
        signed = form.signature and not (form.read or form.names or table.encoding)
        if (form.has and all(map(table.has, form.has))) or (
            signed and re.search(form.signature, head, _FLAGS)
        ):
            return form
    return PLAIN


def _described(table: Table, head: str) -> Table:
    """The table with the facts that its format declares."""
    form = table.form
    table.format = form.name
    for key, pattern in form.facts.items():
        if (found := re.search(pattern, head, _FLAGS)) and (fact := found[1].strip(' \t";,[]')):
            table.facts[key] = fact
    _give_role(table, "station", form.station)
    if form.finish and (finished := form.finish(table)) is not None:
        table = finished
    table = unfold(table)
    _give_role(table, "date", form.date)
    _give_role(table, "value", form.value)
    for name, meaning in form.columns.items():
        if table.has(name):
            table.meanings[table.columns[table.position(name)]] = meaning
            _give_role(table, quantity_of(meaning) or "other", (name,))
    return table


def _give_role(table: Table, role: str, names: Sequence[str]) -> None:
    if names and table.has(*names):
        table.roles.setdefault(role, table.columns[table.position(*names)])
