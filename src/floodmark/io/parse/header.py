"""Rows of cells into a table: title lines, the header, a units row, the data and a footer."""

import re
from collections.abc import Sequence

import numpy as np

from floodmark.io.errors import InputError
from floodmark.io.parse import units
from floodmark.io.parse.columns import is_time_name
from floodmark.io.parse.numbers import MISSING_WORDS, declared_codes
from floodmark.io.parse.splitting import SAMPLE_ROWS, Row, is_value, usual_width
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath

_UNIT_LIKE = re.compile(
    r"[(\[].*[)\]]|\d+[sdn]|[-%‰]|%.*|.*\b(a|ka|yrs?|years|bp|ad|ce|cps|ppm|counts|utc)\b.*|units?"
    r"|[ymdhj]+([-/.: ][ymdhjst]+)+|yyyy|1σ",
    re.IGNORECASE,
)
_CLOCK = re.compile(r"\d\d?:\d\d\S*")

_SUMMARY = re.compile(
    r"(mean|average|median|min(imum)?|max(imum)?|sum|total|count|mittel(wert)?|summe)[.:]?", re.I
)
_REMARK = re.compile(r"flag|qual|code|remark|comment|note|status|symbol|\bqc|_cd", re.IGNORECASE)


def build_table(
    rows: list[Row],
    path: FilePath,
    separator: str,
    comments: Sequence[Row] = (),
    open_end: bool = False,
) -> Table:
    """Find the parts of a table among its rows. `comments` may hold a commented-out header."""
    if not rows:
        raise InputError("the file holds no values", path)
    sample = [cells for _, cells in rows[:SAMPLE_ROWS]]
    typed = _typed_columns(sample)
    header, start = _find_header(sample, typed)
    if start >= len(rows):
        raise InputError("the file holds no values, only a header", path, rows[-1][0])
    width = usual_width(sample[start:])
    line, names = (
        rows[header] if header is not None else _commented(comments, rows[start][0], width)
    )
    if len(names) == width - 1 and _counts_rows(sample[start:]):
        names = ["", *names]  # R writes no name above its row numbers
    table = Table(path, list(names), [], np.empty(0, np.int64), separator=separator)
    table.header_line = line or None
    table.preamble = [
        " ".join(cells).strip() for cells in sample[: start if header is None else header]
    ]
    if table.preamble:
        table.note("lines skipped", f"Title lines skipped: {len(table.preamble)}.")
    for cells in sample[header + 1 : start] if header is not None else []:
        shift = len(names) - len(cells) if separator == " " else 0
        table.units |= {p + shift: cell.strip("()[]") for p, cell in enumerate(cells) if cell}
    table.missing += declared_codes(table.preamble)
    body = _without_repeats_and_footer(table, rows[start:], 0 in typed)
    table.open_end = open_end and body[-1] is rows[-1]
    _fill(table, body, typed)
    return table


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
        follows_names = len(above) > 1 and any(map(is_time_name, sample[above[-2]]))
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


def _without_repeats_and_footer(table: Table, rows: list[Row], typed_first: bool) -> list[Row]:
    body = [row for row in rows if row[1] != table.columns]
    if len(body) < len(rows):
        table.note("lines skipped", f"Repeats of the header skipped: {len(rows) - len(body)}.")
    while body and typed_first and len(table.columns) > 1:
        line, cells = body[-1]
        alone = not any(cells[1:]) or not any(map(is_value, cells))
        alone = alone or bool(_SUMMARY.fullmatch(cells[0]))
        if not (alone and cells[0][:1].isalpha()) or is_value(cells[0]) or _is_gap(cells[0]):
            break
        if any(map(str.isdigit, cells[0])) and len(cells[0].split()) < 3:
            break
        table.note("lines skipped", f"The text on line {line}, below the data, is skipped.")
        body.pop()
    if not body:
        raise table.error("the file holds no values, only a header")
    return body


def _fill(table: Table, body: list[Row], typed: list[int]) -> None:
    """Put the rows under the header, and refuse those whose cells could belong elsewhere."""
    width = len(table.columns)
    table.lines = np.array([line for line, _ in body], dtype=np.int64)
    rows = [cells for _, cells in body]
    if table.open_end and len(rows[-1]) < min(map(len, rows[-20:-1]), default=width):
        raise table.error("the file is cut off: its last row is incomplete", -1)
    longest, shortest = max(map(len, rows)), min(map(len, rows))
    if table.separator == " " and not all(map(_REMARK.search, table.columns[longest:])):
        raise table.error(
            f"{width} names above {longest} columns; quote names that have a blank in them"
        )
    for row, cells in enumerate(rows):
        if len(cells) == width:
            continue
        if width == 2 and len(cells) == 3 and cells[2].isalpha() and table.separator != " ":
            table.note(
                "cells skipped",
                "Letters in a third cell, which has no name, are taken as flags and skipped.",
            )
            cells.pop()
        torn = table.separator == "," and len(cells) > width >= shortest and _is_torn(table, cells)
        if table.separator == " " and len(cells) > width and _CLOCK.fullmatch(cells[1]):
            cells[:2] = [f"{cells[0]} {cells[1]}"]
        shifted = (
            table.separator == " "
            and 1 < len(cells) <= max(typed, default=0)
            and len(cells) < width
            and not is_time_name(table.columns[len(cells) - 1])
        )
        if shifted or torn or any(cells[width:]):
            hint = ""
            if table.separator == "," and _is_torn(table, cells):
                hint = "; a number with a comma in it needs quotes"
            raise table.error(f"{len(cells)} cells in a table of {width} columns{hint}", row)
        rows[row] = (cells + [""] * width)[:width]
    table.cells = [[cells[position] for cells in rows] for position in range(width)]


def _is_torn(table: Table, cells: list[str]) -> bool:
    """Whether two neighbours could be one number, split at its comma."""
    return any(
        left.isdecimal() and right.replace(".", "", 1).isdecimal() and not is_time_name(name)
        for name, left, right in zip(table.columns[1:], cells[1:], cells[2:], strict=False)
    )
