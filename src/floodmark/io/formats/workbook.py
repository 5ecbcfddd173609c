"""Excel workbooks (.xlsx)."""

import datetime
import io
import warnings
import zipfile
from typing import Any

from floodmark.io.errors import InputError
from floodmark.io.parse.header import build_table, table_below
from floodmark.io.parse.numbers import open_cell
from floodmark.io.parse.splitting import Row, is_comment, is_value
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath, check_rows, check_size

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
SIGNATURES = (b"PK\x03\x04", _OLD_EXCEL)


def read(
    data: bytes, path: FilePath, sheet: str | None, first_data_line: int | None = None
) -> Table:
    """The table on the named sheet, or on the only sheet that holds one."""
    if data.startswith(_OLD_EXCEL):
        raise InputError("an old or encrypted Excel file; save it as .xlsx or CSV", path)
    sheets = load_sheets(data, path)
    if sheet is not None:
        names = [name for name in sheets if name.casefold() == sheet.casefold()]
        if not names:
            raise InputError(f"no `sheet` {sheet!r}; the workbook has {list(sheets)}", path)
    else:
        names = [name for name, rows in sheets.items() if _holds_data(rows)]
        names = names or [max(sheets, key=lambda name: len(sheets[name]))]
    if len(names) > 1:
        raise InputError(f"several sheets hold data ({', '.join(names)}); set `sheet`", path)
    rows = [row for row in sheets[names[0]] if not is_comment(row[1][0])]
    margin = min((next(p for p, cell in enumerate(cells) if cell) for _, cells in rows), default=0)
    width = max((len(cells) for _, cells in rows), default=0)
    rows = [(n, (cells + [""] * width)[margin:width]) for n, cells in rows]
    if first_data_line:
        above = [row for row in rows if row[0] < first_data_line]
        table = table_below(above, rows[len(above) :], path, "")
        table.preamble = [" ".join(cells).strip() for _, cells in above]
    else:
        table = build_table(rows, path, "")
    table.preamble += [" ".join(cells) for _, cells in sheets[names[0]] if is_comment(cells[0])]
    table.format = f"xlsx workbook, sheet {names[0]!r}"
    return table


def _holds_data(rows: list[Row]) -> bool:
    return sum(sum(map(is_value, cells[:50])) >= 2 for _, cells in rows[:200]) >= 2


def load_sheets(data: bytes, path: FilePath) -> dict[str, list[Row]]:
    """The rows of each sheet."""
    import openpyxl

    try:
        check_size(
            sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()), path
        )
        with warnings.catch_warnings():
            warnings.filterwarnings(
                "ignore", module="openpyxl"
            )  # about styles, which we never read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            return {sheet.title: _rows(sheet, path) for sheet in book.worksheets}
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise InputError("not an xlsx workbook, or cut off", path) from error


def _rows(sheet: Any, path: FilePath) -> list[Row]:
    sheet.reset_dimensions()  # some programs state too small a range, which would hide rows
    rows = []
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        check_rows(number, path)
        cells = [_text(value) for value in values]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append((number, cells))
    return rows


def _text(value: object) -> str:
    if isinstance(value, datetime.datetime):
        # Excel keeps times as fractions of a day, so midnight can come back as 23:59:59.999.
        return (
            (value + datetime.timedelta(seconds=0.5))
            .isoformat(" ", "seconds")
            .removesuffix(" 00:00:00")
        )
    if isinstance(value, float) and open_cell([str(value)]):
        return f"{value}0"  # a stored 1.234 must never be read as 1234
    return "" if value is None else str(value).strip()
