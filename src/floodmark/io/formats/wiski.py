"""Exports of WISKI, which many agencies use: ZRXP and KiWIS. A file may hold several series."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from operator import itemgetter
from typing import Any

from floodmark.io.errors import InputError
from floodmark.io.parse.documents import load_json, table_of
from floodmark.io.parse.format import Format
from floodmark.io.parse.header import append_rows
from floodmark.io.parse.numbers import to_number
from floodmark.io.parse.splitting import Row, split_rows
from floodmark.io.parse.table import Table, name_key
from floodmark.io.parse.text import FilePath, lines_of

_NAMES = [
    "station",
    "parameter",
    "series",
    "unit",
    "timestamp",
    "value",
    "quality",
    "interpolation",
]
_ZRXP_KEY = re.compile(r"(SANR|CNAME|CUNIT|RINVAL|REXCHANGE|TSPATH|LAYOUT)(.*)", re.IGNORECASE)
# For each of the first four names, the keys that can give it, without their case and blanks.
_KIWIS_KEYS = (
    ("stationno", "stationnumber", "stationname"),
    ("parametertypename", "stationparametername", "parameter"),
    ("tsname", "timeseriesname", "tspath", "tsid"),
    ("tsunitsymbol", "unitsymbol", "tsunitname", "unitname"),
)


def _zrxp_rows(text: str, path: FilePath) -> Iterator[Row]:
    keys: dict[str, str] = {}
    layout: list[str] = []
    for number, line in enumerate(lines_of(text), 1):
        if line.startswith("#"):
            if layout:  # the next series begins
                keys, layout = {}, []
            fields = (_ZRXP_KEY.match(part.strip("# ")) for part in re.split(r"[|;]\*[|;]", line))
            keys |= {found[1].upper(): found[2].strip() for found in fields if found}
        elif cells := line.split():
            if not layout:
                layout = re.findall(r"\w+", keys.get("LAYOUT", "timestamp,value,status").lower())
                name = keys.get("REXCHANGE") or keys.get("TSPATH", "")
                about = [keys.get("SANR", ""), keys.get("CNAME", ""), name, keys.get("CUNIT", "")]
                gap = to_number(keys.get("RINVAL", "-777"), ".")
            row = dict(zip(layout, cells, strict=False))
            if "timestamp" not in row or "value" not in row:
                raise InputError("not a time and a value: cut off or damaged", path, number)
            value = "" if to_number(row["value"], ".") == gap else row["value"]
            status = row.get("status") or row.get("primary_status", "")
            yield number, [*about, row["timestamp"], value, status, ""]


def _about(keys: dict[str, Any]) -> list[str]:
    plain = {name_key(key).replace(" ", ""): str(value) for key, value in keys.items() if value}
    return [next((plain[key] for key in names if key in plain), "") for names in _KIWIS_KEYS]


def _picker(names: list[str]) -> Callable[[list[Any]], tuple[Any, ...]]:
    """What takes the last four of our names from a row that ends with an extra, empty cell."""
    keys = list(map(name_key, names))
    wanted = ("timestamp", "value", "quality code", "interpolation type")
    return itemgetter(*(keys.index(key) if key in keys else -1 for key in wanted))


def _key_line(line: str) -> str:
    """With ! in place of #, a line of keys is no comment, and is split like the others."""
    return line.replace("#", "!", 1) if line.startswith(("#", '"#')) else line


def _kiwis_rows(text: str, path: FilePath) -> Iterator[Row]:
    found = re.search(r'^"?#Timestamp"?(.)', text, re.IGNORECASE | re.MULTILINE)
    separator = found[1] if found else ";"
    keys: dict[str, str] = {}
    names: list[str] = []
    about, pick = _about(keys), _picker(names)
    promised = count = 0
    for number, cells in split_rows(map(_key_line, lines_of(text)), separator, path):
        if not cells[0].startswith("!"):
            if any(cells[len(names) :]):
                raise InputError(f"{len(cells)} cells under {len(names)} names", path, number)
            count += 1
            cells += [""] * (len(names) + 1 - len(cells))
            yield number, [*about, *pick(cells)]
        elif cells[0].casefold() == "!timestamp":
            rows = keys.get("rows", "")
            names, about, pick, keys = cells, _about(keys), _picker(cells), {}
            promised += int(rows) if rows.isdecimal() else 0
        else:
            key, value, *_ = re.split(r"[;,\t]", ";".join([*cells, ""]))
            keys[key[1:].casefold()] = value
    if 0 < count < promised:
        raise InputError(f"the file is cut off: {count} rows, but `#rows` says {promised}", path)


def _table(rows: Iterator[Row], text: str, path: FilePath) -> Table:
    table = Table(path, list(_NAMES))
    append_rows(table, rows)
    if not len(table):
        raise InputError("the file holds no values", path)
    if not text.endswith("\n"):
        table.warn_of_open_end()
    return table


def _read_json(text: str, path: FilePath) -> Table:
    rows = (
        [*about, *pick([*row, ""])]
        for series in load_json(text, path)
        for about, pick in [
            (_about(series | {"data": None}), _picker(series["columns"].split(",")))
        ]
        for row in series["data"]
    )
    try:
        return table_of(_NAMES, rows, path, "KiWIS")
    except (LookupError, TypeError, AttributeError):
        raise InputError("not a KiWIS answer: a series lacks `columns` or `data`", path) from None


def _interpolation(table: Table) -> None:
    """Types 101 to 104 are instantaneous readings with lines between them."""
    if set(table.text("interpolation")) - {""} and set(table.text("interpolation")) <= {
        "",
        "101",
        "102",
        "103",
        "104",
    }:
        table.interpolation = "linear"


_WISKI = Format(
    "KiWIS",
    finish=_interpolation,
    date=("timestamp",),
    station=("station",),
    value=("value",),
    series=("series",),
    legend={"N": "precipitation", "LT": "temperature", "WT": "water temperature", "S": "stage"},
    decimal=".",
)

FORMATS = (
    replace(
        _WISKI,
        name="ZRXP",
        signature=r"^#.*(ZRXP|SANR|REXCHANGE|TSPATH).*[|;]\*[|;](?s:.*?)^\s*\d{8,14}[ \t]",
        read=lambda text, path: _table(_zrxp_rows(text, path), text, path),
    ),
    replace(
        _WISKI,
        signature=r'^"?#Timestamp"?[;,\t]"?Value\b',
        read=lambda text, path: _table(_kiwis_rows(text, path), text, path),
    ),
    replace(_WISKI, signature=r'\A\s*\[\s*\{[^\[]*"columns" *: *"Timestamp,', read=_read_json),
)
