"""Exports of Austria's eHYD: a header with small tables of its own, then `Werte:`."""

import re

import numpy as np

from floodmark.io.parse.format import Format
from floodmark.io.parse.table import Table


def _intervals(table: Table) -> Table:
    """A value holds until the next row, and a last row without one only closes the series."""
    if any("zusammengefasst" in line for line in table.preamble):
        table.interpolation = "held"  # runs of equal values have one row
    elif len(table) > 1 and re.fullmatch(r"L.{1,2}cke", table.cells[1][-1], re.IGNORECASE):
        table = table.where(np.arange(len(table)) < len(table) - 1)
    # Copies that went through another code page spell Lücke in many ways.
    table.missing += {cell for cell in table.cells[1] if re.fullmatch(r"L.{1,3}cke", cell)}
    return table


FORMATS = (
    Format(
        "eHYD",
        signature=r"^\W?(HZB-Nummer|Exportzeitreihe):",
        start=r'^"?Werte:.*\n',
        names=("Zeit", "Wert"),
        finish=_intervals,
        facts={
            "station": r"^\W?HZB-Nummer:\W*(\d+)",
            "name": r"^\W?Messstelle:(.*)",
            "area_km2": r"Einzugsgebiet \[km.{1,2}\]:\W*([\d.,]+)",
            "parameter": r"^\W?Exportzeitreihe:(?:.*\n)??.*?([^\W\d]+),[IKM],",
            "statistic": r"^\W?Exportzeitreihe:(?:.*\n)??.*?,[IKM],(Max|Min),",
            "unit": r"^\W?Einheit:[\x22\s;,]*([^;\n]+)",
        },
        date=("Zeit",),
        value=("Wert",),
        decimal=",",
    ),
)
