"""A table of text, which is known by the name of one column and not by its numbers."""

import re

from floodmark.io.errors import InputError
from floodmark.io.formats import workbook
from floodmark.io.parse.splitting import Row, split_rows
from floodmark.io.parse.text import FilePath, decode, lines_of, read_bytes

_SEPARATORS = ",;\t|"


def plain_rows(path: FilePath, column: str) -> list[Row]:
    """The rows of a text file or workbook, from the header that has `column` (in lower case) on."""
    data = read_bytes(path)
    if data.startswith(workbook.SIGNATURES):
        readings = list(workbook.load_sheets(data, path).values())
    else:
        lines = list(lines_of(decode(data, path)[0]))
        # Blanks separate nothing here, as ids and paths may hold them.
        named = re.compile(rf"""(^|[{_SEPARATORS}])\s*"?{column}"?\s*([{_SEPARATORS}]|$)""", re.I)
        header = next(filter(named.search, lines), "")
        readings = [list(split_rows(lines, max(_SEPARATORS, key=header.count), path))]
    for rows in readings:
        for at, (_, cells) in enumerate(rows):
            if column in map(str.casefold, cells):
                return rows[at:]
    raise InputError(f"no column is called {column!r}", path)
