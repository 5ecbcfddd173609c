"""A table of text, which is known by the name of one column and not by its numbers."""

import re

from floodmark.io.errors import InputError
from floodmark.io.formats import workbook
from floodmark.io.parse.splitting import Row, split_rows
from floodmark.io.parse.text import FilePath, decode, lines_of, read_bytes

_SEPARATORS = ",;\t|"


def plain_rows(path: FilePath, column: str) -> tuple[list[Row], str]:
    """The rows from the header that has `column` (in lower case) on, and any separator."""
    data, separator = read_bytes(path), ""
    if data.startswith(workbook.SIGNATURES):
        readings = list(workbook.load_sheets(data, path).values())
    else:
        lines = list(lines_of(decode(data, path)[0]))
        # Blanks separate nothing here, as ids and paths may hold them.
        named = re.compile(rf"""(^|[{_SEPARATORS}])\s*"?{column}"?\s*([{_SEPARATORS}]|$)""", re.I)
        header = next(filter(named.search, lines), "")
        separator = max(_SEPARATORS, key=header.count)
        readings = [list(split_rows(lines, separator, path))]
    for rows in readings:
        for at, (_, cells) in enumerate(rows):
            if column in map(str.casefold, cells):
                return rows[at:], separator
    raise InputError(f"no column is called {column!r}", path)
