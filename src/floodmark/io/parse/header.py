"""Rows of cells into a table: title lines, the header, a units row, the data and a footer."""

import re
from array import array
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

import numpy as np

from floodmark.io.errors import InputError
from floodmark.io.parse import units
from floodmark.io.parse.names import is_time_name
from floodmark.io.parse.numbers import MISSING_WORDS, declared_codes
from floodmark.io.parse.splitting import CLOCK, SAMPLE_ROWS, Row, is_value, usual_width
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath, check_rows

_UNIT_LIKE = re.compile(
    r"[(\[].*[)\]]|\d+[sdn]|[-%‰]|%.*|.*\b(a|ka|yrs?|years|bp|ad|ce|cps|ppm|counts|utc)\b.*|units?"
    r"|[ymdhj]+([-/.: ][ymdhjst]+)+|yyyy|1σ",
    re.IGNORECASE,
)
_FURTHER_DOWN = "if the data start further down, set `first_data_line`"
_CHUNK_ROWS = 200

_SUMMARY = re.compile(
    r"(mean|average|median|min(imum)?|max(imum)?|sum|total|count|mittel(wert)?|summe)[.:]?", re.I
)
_REMARK = re.compile(r"flag|qual|code|remark|comment|note|status|symbol|\bqc|_cd", re.IGNORECASE)


def build_table(
    rows: Iterable[Row],
    path: FilePath,
    separator: str,
    comments: Sequence[Row] = (),
    last_line: int = 0,
) -> Table:
    """Find the parts of a table among its rows. `comments` may hold a commented-out header.

    A row on `last_line` has no line end.
    """
    rows = iter(rows)
    head = list(islice(rows, SAMPLE_ROWS))
    if not head:
        raise InputError("the file holds no values", path)
    sample = [cells for _, cells in head]
    typed = _typed_columns(sample)
    header, start = _find_header(sample, typed)
    if start >= len(head):
        hint = f"; {_FURTHER_DOWN}" if len(head) == SAMPLE_ROWS else ""
        raise InputError(f"the file holds no values, only a header{hint}", path, head[-1][0])
    width = usual_width(sample[start:])
    line, names = (
        head[header] if header is not None else _commented(comments, head[start][0], width)
    )
    if len(names) == width - 1 and _counts_rows(sample[start:]):
        names = ["", *names]  # R writes no name above its row numbers
    table = Table(path, list(names), separator=separator, header_line=line or None)
    titles = sample[: start if header is None else header]
    table.preamble = [" ".join(cells).strip() for cells in titles]
    if table.preamble:
        table.note("lines skipped", f"Title lines skipped: {len(table.preamble)}.")
    for cells in sample[header + 1 : start] if header is not None else []:
        _take_units(table, cells)
    table.missing += declared_codes(table.preamble)
    fill_table(table, chain(head[start:], rows), last_line, typed, titles)
    return table


def table_below(
    above: Sequence[Row], rows: Iterable[Row], path: FilePath, separator: str, last_line: int = 0
) -> Table:
    """The table whose data are `rows`. Its header is the nearest row `above` that can name them."""
    rows = iter(rows)
    head = list(islice(rows, SAMPLE_ROWS))
    if not head:
        raise InputError("the file holds no values from `first_data_line` on", path)
    sample = [cells for _, cells in head]
    width = usual_width(sample)
    table = Table(path, _commented([], 0, width)[1], separator=separator)
    clock = separator == " " and width > 1 and bool(CLOCK.fullmatch(sample[0][:2][-1]))
    texts = [
        (line, cells)
        for line, cells in above[-3:]
        if width - clock <= len(cells)
        and not is_value(cells[0])
        and not cells[0].endswith(":")
        and sum(any(map(str.isalpha, cell)) for cell in cells) >= min(2, width)
    ]
    units_row = texts.pop()[1] if len(texts) > 1 and _is_units_row(texts[-1][1]) else []
    if texts:
        table.header_line, table.columns = texts[-1]
        _take_units(table, units_row)
    fill_table(table, chain(head, rows), last_line)
    return table


def _take_units(table: Table, cells: list[str]) -> None:
    shift = len(table.columns) - len(cells) if table.separator == " " else 0
    table.units |= {p + shift: cell.strip("()[]") for p, cell in enumerate(cells) if cell}


def _counts_rows(sample: list[list[str]]) -> bool:
    return all(cells[0] == str(number) for number, cells in enumerate(sample, 1))


def _typed_columns(sample: list[list[str]]) -> list[int]:
    """The columns that hold numbers or dates, judged by the later rows."""
    rows = [cells for cells in sample if any(map(is_value, cells[:100]))]
    rows = [cells for cells in rows if not _SUMMARY.fullmatch(cells[0])] or rows
    rows = rows[len(rows) // 2 :][-40:]
    typed = []
    for position in range(min(100, max(map(len, rows), default=0))):
        cells = [
            row[position] for row in rows if position < len(row) and not _is_gap(row[position])
        ]
        if cells and sum(map(is_value, cells)) >= len(cells) / 2:
            typed.append(position)
    return typed


def _is_gap(cell: str) -> bool:
    return cell.casefold() in MISSING_WORDS


def _is_data(cells: list[str], typed: list[int]) -> bool:
    written = [cells[p] for p in typed if p < len(cells) and not _is_gap(cells[p])]
    return (
        bool(written) and is_value(written[0]) and sum(map(is_value, written)) >= len(written) / 2
    )


def _is_units_row(cells: list[str]) -> bool:
    written = [cell for cell in cells if cell and not is_time_name(cell)]
    like = sum(bool(_UNIT_LIKE.fullmatch(cell) or units.kind(cell)) for cell in written)
    return like >= len(written) / 2 > 0 and not any(map(is_value, written))


def _find_header(sample: list[list[str]], typed: list[int]) -> tuple[int | None, int]:
    """The index of the header, if there is one, and that of the first row of data."""
    if not typed:
        width = usual_width(sample)
        header = next(
            i
            for i, cells in enumerate(sample)
            if (len(cells) == width and all(cells[:2])) or i == len(sample) - 1
        )
        return header, header + 1
    first = next((i for i, cells in enumerate(sample) if _is_data(cells, typed)), len(sample))
    width = usual_width(sample[first:] or sample)

    def could_name(cells: list[str]) -> bool:
        indexed = not cells[0] and len(cells) == width
        labelled = cells[0].endswith(":") and not any(map(is_time_name, cells))
        return (sum(map(bool, cells)) >= min(2, width) or indexed) and not labelled

    def is_text(cells: list[str]) -> bool:
        return could_name(cells) and not any(is_value(cell) for cell in cells[:100])

    # Lines such as "Area,250" or "2020" above a header that names the date are titles, not data.
    named = (i for i, row in enumerate(sample[:60]) if is_text(row) and any(map(is_time_name, row)))
    if (index := next(named, 0)) > first and not any(
        len(cells) == width and all(map(is_value, cells)) for cells in sample[first:index]
    ):
        first = next(
            (i for i in range(index, len(sample)) if _is_data(sample[i], typed)), len(sample)
        )
    above = [i for i in range(first) if could_name(sample[i])]
    # A damaged first row of data must not pass for the header.
    while (
        above and not is_text(sample[above[-1]]) and not any(map(is_time_name, sample[above[-1]]))
    ):
        cells = sample[above[-1]]
        upper = sample[above[-2]] if len(above) > 1 else []
        full = len(upper) == width and all(upper) and is_text(upper)
        follows_names = full or any(map(is_time_name, upper))
        damaged = len(cells) == width and (follows_names or cells[typed[0]][:1].isdigit())
        if not damaged:
            break
        first = above.pop()
    if not above:
        return None, first
    header = above[-1]
    if len(above) > 1 and _is_units_row(sample[header]) and is_text(sample[above[-2]]):
        upper = sample[above[-2]]
        if any(map(is_time_name, upper)) or not any(map(is_time_name, sample[header])):
            header = above[-2]
    if not is_text(sample[header]) and len(sample[header]) != width:
        return None, first
    start = header + 1
    while start < first and _is_units_row(sample[start]):
        start += 1
    return header, start


def _commented(comments: Sequence[Row], first_line: int, width: int) -> Row:
    """The last comment above the data if it names every column, or else numbered names."""
    for line, cells in [row for row in comments if row[0] < first_line][-1:]:
        if len(cells) == width and any(map(is_time_name, cells)):
            return line, cells
    return 0, [f"column {number}" for number in range(1, width + 1)]


def fill_table(
    table: Table,
    rows: Iterable[Row],
    last_line: int = 0,
    typed: list[int] | None = None,
    titles: Sequence[list[str]] = (),
) -> None:
    """Put rows under the table's names, and refuse those whose cells could belong elsewhere."""
    rows = iter(rows)
    head = list(islice(rows, SAMPLE_ROWS))
    sample = [cells for _, cells in head]
    typed = _typed_columns(sample) if typed is None else typed
    repeats = [table.columns, *(cells for cells in titles[-5:] if not any(map(is_value, cells)))]
    body = _body(table, chain(head, rows), repeats, typed, last_line)
    append_rows(table, _fitted(table, body, typed, min(map(len, sample), default=0)))


def append_rows(table: Table, rows: Iterable[Row]) -> None:
    """Fill an empty table with rows of its width. Equal cells share their text, to save memory."""
    rows, lines = iter(rows), array("q")
    table.cells = [[] for _ in table.columns]
    seen: dict[str, str] = {}
    while chunk := list(islice(rows, _CHUNK_ROWS)):
        lines.extend(line for line, _ in chunk)
        check_rows(len(lines), table.path)
        columns = zip(*(cells for _, cells in chunk), strict=True)
        for column, cells in zip(table.cells, columns, strict=True):
            column += map(seen.setdefault, cells, cells)
        if len(seen) > 1_000_000:
            seen.clear()
    table.lines = np.array(lines, dtype=np.int64)


def _body(
    table: Table, rows: Iterable[Row], repeats: list[list[str]], typed: list[int], last_line: int
) -> Iterator[Row]:
    """The rows without repeats of the header, and without the text that closes the file."""
    tail: deque[Row] = deque()
    repeated = 0
    for row in rows:
        if row[1] in repeats:
            repeated += 1
            continue
        tail.append(row)
        if len(tail) > SAMPLE_ROWS:
            yield tail.popleft()
    if repeated:
        table.note("lines skipped", f"Repeats of the header skipped: {repeated}.")
    closing = []
    while tail and len(table.columns) > 1 and _is_closing(tail, typed):
        closing.append(tail.pop()[0])
    if closing:
        where = f"lines {closing[-1]} to" if len(closing) > 1 else "line"
        table.note(
            "lines skipped", f"The text on {where} {closing[0]}, below the data, is skipped."
        )
    if not tail:
        raise table.error("the file holds no values, only a header")
    table.open_end = tail[-1][0] == last_line
    *before, last = (len(cells) for _, cells in list(tail)[-20:])
    if table.open_end and last < min(before, default=len(table.columns)):
        raise InputError("the file is cut off: its last row is incomplete", table.path, last_line)
    yield from tail


def _is_closing(rows: deque[Row], typed: list[int]) -> bool:
    """Whether the last row is a summary or a notice."""
    first, *rest = cells = rows[-1][1]
    words = len(first.split())
    if is_value(first) or _is_gap(first) or not (first[:1].isalpha() or words >= 3):
        return False
    if any(map(str.isdigit, first)) and words < 3:
        return False
    summary = bool(_SUMMARY.fullmatch(first))
    if 0 in typed:
        return not any(rest) or not any(map(is_value, cells)) or summary
    # Rows start with a label, such as a station's: a notice starts otherwise, and has no values.
    earlier = (row for _, row in rows if row is not cells)
    labelled = any(row[0].startswith(first) and any(map(is_value, row)) for row in earlier)
    notice = not any(map(is_value, cells)) or (summary and not all(cells))
    return bool(typed) and not labelled and notice


def _fitted(table: Table, rows: Iterable[Row], typed: list[int], shortest: int) -> Iterator[Row]:
    """Each row with one cell for each name."""
    width, longest, blanks = len(table.columns), 0, table.separator == " "
    for count, (line, cells) in enumerate(rows):
        longest = max(longest, len(cells))
        if len(cells) == width:
            yield line, cells
            continue
        if table.form.side_notes:
            del cells[width:]
        if width == 2 and len(cells) == 3 and cells[2].isalpha() and not blanks:
            table.note(
                "cells skipped",
                "Letters in a third cell, which has no name, are taken as flags and skipped.",
            )
            cells.pop()
        torn = table.separator == "," and _is_torn(table, cells)
        if blanks and len(cells) > width and CLOCK.fullmatch(cells[1]):
            cells[:2] = [f"{cells[0]} {cells[1]}"]
        shifted = (
            blanks
            and 1 < len(cells) <= max(typed, default=0)
            and len(cells) < width
            and not is_time_name(table.columns[len(cells) - 1])
        )
        if shifted or (torn and len(cells) > width >= shortest) or any(cells[width:]):
            hint = f"; {_FURTHER_DOWN}" if count < 100 else ""
            hint = "; a number with a comma in it needs quotes" if torn else hint
            cause = f"{len(cells)} cells in a table of {width} columns{hint}"
            raise InputError(cause, table.path, line)
        yield line, (cells + [""] * width)[:width]
    if blanks and not all(map(_REMARK.search, table.columns[longest:])):
        raise table.error(
            f"{width} names above {longest} columns; quote names that have a blank in them"
        )


def _is_torn(table: Table, cells: list[str]) -> bool:
    """Whether two neighbours could be one number, split at its comma."""
    return any(
        left.isdecimal() and right.replace(".", "", 1).isdecimal() and not is_time_name(name)
        for name, left, right in zip(table.columns[1:], cells[1:], cells[2:], strict=False)
    )
