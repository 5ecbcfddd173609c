"""CSV tables that are safe to open in a spreadsheet."""

import re
from pathlib import Path

import pandas as pd

from floodmark.io.atomic import write_text

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBERS = re.compile(r"[-+]?[\d.]+(e[-+]?\d+)?(; [-+]?[\d.]+(e[-+]?\d+)?)*")


def _as_text(cell: object) -> object:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    if isinstance(cell, str) and _FORMULA.match(cell) and not _NUMBERS.fullmatch(cell):
        return f"'{cell}"
    return cell


def csv_text(table: pd.DataFrame) -> str:
    """`table` without its index, to six significant digits."""
    safe = table.rename(columns=_as_text).apply(
        lambda column: column if column.dtype.kind in "biufM" else column.map(_as_text)
    )
    return safe.to_csv(index=False, float_format="%.6g", lineterminator="\n")


def write_csv(table: pd.DataFrame, path: str | Path) -> None:
    """Write `table` atomically."""
    write_text(path, csv_text(table))
