"""Columns of measurements whose unit the header must give."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from floodmark.io.parse.table import Table, name_key

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001}
SQUARE_METRES = {"m2": 1.0}
_LISTED = 10


def has_measure(table: Table, names: Sequence[str], units: Mapping[str, float]) -> bool:
    """Whether a column goes by one of `names`, with or without one of `units` after it."""
    return table.has(*names, *(f"{name} {unit}" for name in names for unit in units))


def measure(table: Table, names: Sequence[str], units: Mapping[str, float]) -> NDArray[np.float64]:
    """A column times the factor of its unit, as in `depth_cm`, `depth (cm)` or in a units row."""
    for name in names:
        for unit, factor in units.items():
            if table.has(f"{name} {unit}"):
                return table.numbers(f"{name} {unit}") * factor
    given = name_key(table.unit(*names) or "")
    if given not in units:
        raise table.error(
            f"column {table.columns[table.position(*names)]!r} needs its unit "
            f"in brackets after its name: one of {', '.join(units)}"
        )
    return table.numbers(*names) * units[given]


def listed_lines(table: Table, rows: NDArray[np.bool_]) -> str:
    """The file lines of `rows`, for a message."""
    lines = table.lines[rows]
    more = f" and {lines.size - _LISTED} more" if lines.size > _LISTED else ""
    return f"line{'s' * (lines.size > 1)} {', '.join(map(str, lines[:_LISTED]))}{more}"
