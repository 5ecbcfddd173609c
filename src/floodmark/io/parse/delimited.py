"""Delimited text as a table: found by its looks, or from the line that a format or user gives."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from floodmark.io.errors import InputError
from floodmark.io.parse.format import Format
from floodmark.io.parse.header import build_table, fill_table, table_below
from floodmark.io.parse.splitting import (
    SAMPLE_ROWS,
    SEPARATORS,
    Row,
    find_separator,
    is_comment,
    join_clocks,
    rejoin_words,
    split_rows,
    usual_width,
)
from floodmark.io.parse.table import PLAIN, Table
from floodmark.io.parse.text import FilePath, lines_of

_HEAD_LINES = 5000


def _uncommented(line: str) -> str:
    return line.lstrip(' \t"#%/').replace('"', "").lstrip("#") if is_comment(line) else line


def _head(lines: Iterator[str]) -> list[str]:
    """Enough lines to judge a table by, however many comments come first."""
    head, rows = [], 0
    for line in lines:
        head.append(line)
        rows += bool(line.strip()) and not is_comment(line)
        if rows == _HEAD_LINES:
            break
    return head


def read_delimited(
    text: str,
    path: FilePath,
    form: Format = PLAIN,
    first_data_line: int | None = None,
    skip: int = 0,
    separator: str | None = None,
) -> Table:
    """The table in `text`. The first `skip` lines are known to be no part of it."""
    start = re.search(form.start, text, re.IGNORECASE | re.MULTILINE) if form.start else None
    if first_data_line:
        skip = first_data_line - 1
    elif start:
        skip = text.count("\n", 0, start.end())
    elif form.start:
        raise InputError(
            f"no table in this {form.name} file; unless it is cut off, set `first_data_line`",
            path,
        )
    lines = lines_of(text)
    above = list(islice(lines, skip))
    head = [""] * len(above) + _head(lines)
    if head and (stated := re.fullmatch(r'"?sep=([\t;|,])"?', head[0], re.IGNORECASE)):
        head[0], separator = "", stated[1]  # a line that Excel understands
    headed = start and not form.names and not first_data_line and len(head) > skip
    if headed:
        head[skip] = _uncommented(head[skip])
    separator = separator or find_separator(head, path)
    rows: Iterator[Row] = split_rows(chain(head, lines), separator, path)
    if separator == " ":
        rows = rejoin_words(join_clocks(rows) if form.names else rows, head)
    sample = list(islice(rows, SAMPLE_ROWS))
    if not sample:
        hint = " from `first_data_line` on" if first_data_line else ""
        raise InputError(f"the file holds no values{hint}", path)
    remarks = [line if is_comment(line) else "" for line in head[: sample[:100][-1][0]]]
    last_line = text.count("\n") + 1
    if first_data_line:
        titles = [
            (number, cells)
            for number, line in list(enumerate(above, 1))[-20:]
            for _, cells in split_rows([_uncommented(line).replace('"', "")], separator, path)
        ]
        table = table_below(titles, chain(sample, rows), path, separator, last_line)
    elif start:
        width = usual_width([cells for _, cells in sample])
        extra = [f"column {number}" for number in range(len(form.names) + 1, width + 1)]
        line, names = sample.pop(0) if headed else (None, [*form.names, *extra])
        table = Table(path, names, separator=separator, header_line=line, form=form)
        table.unnamed = 0 if headed else len(names)
        fill_table(table, chain(sample, rows), last_line)
    else:
        comments = list(split_rows(map(_uncommented, remarks), separator, path))
        table = build_table(chain(sample, rows), path, separator, comments, last_line)
    table.preamble += [line for line in above if line.strip()]
    table.preamble += [line.lstrip(' \t"#%/') for line in remarks if line.strip(' \t"#%/')]
    table.format = f"text separated by {SEPARATORS[separator]}"
    return table
