"""Lines of text into rows of cells: the separator, quotes and comments."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from floodmark.io.errors import InputError
from floodmark.io.parse import units
from floodmark.io.parse.dates import is_date
from floodmark.io.parse.numbers import is_number
from floodmark.io.parse.text import FilePath

#: The file line on which a row starts, and its trimmed cells.
Row = tuple[int, list[str]]

SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "blanks"}
SAMPLE_ROWS = 400
CLOCK = re.compile(r"\d\d?:\d\d\S*")

_COMMENT = re.compile(r'\s*(?:"?#(?!N/A|NV|[A-Z/0]+[!?]|#{3,}"?[,;\t]"?\d)|//|% |```)')
# In blank-separated text a bracketed unit stays with its name, and a quoted cell stays whole.
_WORD = re.compile(r'"([^"]*)"|(\S+(?: [(\[][^)\]]*[)\]])?)')


def is_comment(line: str) -> bool:
    """Whether a line is a comment. A spreadsheet's #N/A is not, nor its ##### for a date."""
    return _COMMENT.match(line) is not None


def is_value(cell: str) -> bool:
    """Whether a cell is a number or a date, and so no name."""
    return is_number(cell) or is_date(cell)


def split_rows(lines: Iterable[str], separator: str, path: FilePath) -> Iterator[Row]:
    """The rows that are neither empty nor comments."""
    if separator == " ":
        for number, line in enumerate(lines, 1):
            if line.strip() and not is_comment(line):
                yield number, [quoted.strip() or word for quoted, word in _WORD.findall(line)]
        return
    start = 0  # the line on which the row under way began; 0 between rows

    def feed() -> Iterator[str]:
        nonlocal start
        for number, line in enumerate(lines, 1):
            if start and separator in line and is_value(line.partition(separator)[0]):
                break
            if start or not is_comment(line):
                start = start or number
                yield line + "\n"
        if start:
            raise InputError("a quote is never closed: the file is cut off or damaged", path, start)

    try:
        for raw in csv.reader(feed(), delimiter=separator, skipinitialspace=True):
            cells = [cell.strip() for cell in raw]
            if any(cells):
                yield start, cells
            start = 0
    except csv.Error as error:
        raise InputError(f"not readable as a table ({error})", path, start) from None


def _joined_date(row: Row) -> Row:
    cells = row[1]
    date = " ".join(cells[:3])
    if len(cells) > 3 and re.fullmatch(r"\d\d? [^\W\d]+ \d{4}", date) and is_date(date):
        cells[:3] = [date]
    if len(cells) > 2 and cells[2].upper() in ("AM", "PM") and ":" in cells[1]:
        cells[1:3] = [" ".join(cells[1:3])]
    return row


def join_clocks(rows: Iterable[Row]) -> Iterator[Row]:
    """Rows split at blanks, with a time of day joined to the date before it."""
    for line, cells in rows:
        if len(cells) > 1 and CLOCK.fullmatch(cells[1]):
            cells[:2] = [f"{cells[0]} {cells[1]}"]
        yield line, cells


def rejoin_words(rows: Iterable[Row], lines: list[str]) -> Iterator[Row]:
    """Mend the cells with a blank in them that splitting at blanks has torn apart."""
    rows = map(_joined_date, rows)
    head = list(islice(rows, 2 * SAMPLE_ROWS))
    width = usual_width([cells for _, cells in head[-SAMPLE_ROWS:]] or [[]])
    for line, cells in head[:SAMPLE_ROWS]:
        if len(cells) <= width or is_value(cells[0]) or line > len(lines):
            continue
        spaced = re.split(r"\s{2,}|\t", lines[line - 1].strip())
        joined = cells[:1]
        for cell in cells[1:]:
            if units.kind(cell) not in (None, "volume"):
                joined[-1] += f" {cell}"
            else:
                joined.append(cell)
        cells[:] = next((names for names in (spaced, joined) if len(names) == width), cells)
    return chain(head, rows)


def find_separator(lines: list[str], path: FilePath) -> str:
    """The separator that splits most rows, and leaves the largest share of numbers and dates."""
    shares = {}
    for separator in SEPARATORS:
        rows = _sample(lines, separator, path)
        rows = [row for row in rows if any(map(str.isdigit, "".join(row)))] or rows
        rows = rows[len(rows) // 2 :][-40:]
        split = [row for row in rows if len(row) > 1]
        if split and len(split) >= len(rows) / 2:
            cells = [cell for row in split for cell in row[:100] if cell]
            shares[separator] = sum(map(is_value, cells)) / len(cells)
    blanks = shares.pop(" ", None)
    if not shares:
        return "," if blanks is None else " "
    best = max(shares, key=shares.__getitem__)
    # "2001-12-31 4,5" splits at its comma too, into one value and one wreck.
    if blanks is not None and blanks > 0.6 and shares[best] <= 0.5:
        return " "
    return best


def usual_width(rows: list[list[str]]) -> int:
    """The most common number of cells; the larger of two that tie."""
    counts = Counter(map(len, rows))
    return max(counts, key=lambda width: (counts[width], width))


def _sample(lines: list[str], separator: str, path: FilePath) -> list[list[str]]:
    rows = []
    try:
        for _, cells in islice(split_rows(lines, separator, path), SAMPLE_ROWS):
            rows.append(cells)
    except InputError:
        pass  # the full read reports it, if this is the separator
    return rows
