"""The dated values of one quantity in a table, checked but still in the file's unit."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from floodmark.io.errors import InputError
from floodmark.io.parse import columns, date_columns, units
from floodmark.io.parse.column_units import settle_unit
from floodmark.io.parse.columns import Spec
from floodmark.io.parse.dates import Dates
from floodmark.io.parse.numbers import MISSING_CODES, MISSING_CODES_LONG
from floodmark.io.parse.table import Table

_COLDEST_DEGC, _HOTTEST_DEGC = -95.0, 65.0


@dataclass(frozen=True)
class Readings:
    """One date and one value (NaN if missing) for each row of `table`."""

    table: Table
    quantity: str
    position: int
    unit: str
    dates: Dates
    values: NDArray[np.float64]

    def converted(self, values: NDArray[np.float64], area_km2: float | None) -> NDArray[np.float64]:
        """Values in this column's unit, in the target unit of the quantity."""
        try:
            result = units.convert(values, self.unit, self.quantity, area_km2)
        except InputError as error:
            raise self.table.error(error.cause) from None
        if result is not values:
            depth = self.quantity == "discharge" and units.kind(self.unit) != "flow"
            area = f" over {area_km2:g} km2" if depth else ""
            self.table.note(
                "unit converted",
                f"Converted from {self.unit}{area} to {units.TARGETS[self.quantity]}.",
            )
        return result

    def attrs(self) -> dict[str, object]:
        """How the values were read, for the `attrs` of a result."""
        table = self.table
        return {
            "format": table.format,
            "encoding": table.encoding,
            "column": table.columns[self.position],
            "file_units": self.unit,
            "units": units.TARGETS[self.quantity],
            "facts": dict(table.facts),
            "notes": list(table.notes),
        }


def take_readings(table: Table, spec: Spec, quantity: str) -> Readings:
    """Choose the station, the columns and the unit, and refuse impossible values."""
    table = columns.one_station(table, spec)
    dated = date_columns.find_dates(table, spec)
    dates = date_columns.read_dates(table, spec, dated)
    position = columns.value_column(table, spec, quantity, dated)
    if position in dated:
        raise table.error(f"`column` {table.columns[position]!r} holds the dates")
    table.missing += MISSING_CODES + MISSING_CODES_LONG
    if quantity == "precipitation" and "T" in table.cells[position] and "T" not in table.missing:
        table.cells[position] = ["0" if cell == "T" else cell for cell in table.cells[position]]
        table.note("traces read as zero", "Traces of precipitation (T) are read as 0.")
    values = table.numbers_at(position)
    if np.isnan(values).all():
        raise table.error(
            f"the file holds no values: all of {table.columns[position]!r} is missing"
        )
    unit = settle_unit(table, spec.get("units"), position, quantity)
    if quantity == "temperature":
        degrees = units.convert(values, unit, quantity)
        wrong, cause = (
            (degrees < _COLDEST_DEGC) | (degrees > _HOTTEST_DEGC),
            f"is no air temperature in {unit} (`units`)",
        )
    else:
        wrong, cause = values < 0, f"is a negative {quantity}"
        if "missing" not in spec and not wrong.any():
            wrong, cause = _lone_nines(values), "looks like a code (an empty `missing` keeps it)"
    if wrong.any():
        row = wrong.argmax()
        cell = table.cells[position][row]
        raise table.error(f"{cell} {cause}; if it marks a gap, list it under `missing`", row)
    return Readings(table, quantity, position, unit, dates, values + 0.0)


def _lone_nines(values: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Where the largest value is like 9999 or 1e20, and twice any other or often there."""
    top = np.nanmax(values)
    below = values[values < top]
    coded = re.fullmatch(r"9{3,}(\.9+)?", f"{top:.12g}") or top >= 1e15
    odd = below.size and (top > 2 * below.max() or (values == top).sum() > 2)
    return (values == top) & bool(coded and odd)
