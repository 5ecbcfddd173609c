"""The dated values of one quantity in a table, checked but still in the file's unit."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from floodmark.io.errors import InputError
from floodmark.io.parse import columns, date_columns, names, series, units
from floodmark.io.parse.column_units import file_unit, settle_unit
from floodmark.io.parse.columns import Spec
from floodmark.io.parse.dates import Dates
from floodmark.io.parse.numbers import DRY_WORDS, MISSING_CODES, MISSING_CODES_LONG
from floodmark.io.parse.quality import report_quality
from floodmark.io.parse.table import Table
from floodmark.io.parse.wide import unfold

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
    #: Whether the values are flood peaks, and not a daily series.
    peaks: bool
    #: Whether the file gives the unit itself.
    unit_stated: bool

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


def take_readings(table: Table, spec: Spec, quantity: str, peaks: bool | None = False) -> Readings:
    """Choose the rows, the columns and the unit, and refuse impossible values.

    `peaks` asks for flood peaks in place of a daily series. With None, the dates decide.
    """
    table = unfold(series.one_station(table, spec), spec.get("date_order"))
    table = series.one_series(table, spec, quantity, bool(peaks))
    table.interpolation = spec.get("interpolation", table.interpolation)
    dated = date_columns.find_dates(table, spec)
    dates = date_columns.read_dates(table, spec, dated)
    if peaks is None:
        peaks = quantity == "discharge" and _are_annual(table, dates)
    position = columns.value_column(table, spec, quantity, dated, peaks)
    name, labels = table.columns[position], series.series_labels(table)
    if position in dated:
        raise table.error(f"`column` {name!r} holds the dates")
    stated = file_unit(table, position, quantity, labels)
    _check_meaning(table, spec, position, labels, quantity, peaks, stated)
    values = _values(table, spec, position, quantity, peaks)
    unit = settle_unit(table, spec.get("units"), stated, name, quantity)
    values = _possible(table, spec, position, values, quantity, unit)
    kind = "peak discharge" if peaks else quantity
    said = f" ({'; '.join(labels)})" if labels else ""
    table.note("column read", f"Column {name!r}{said} is read as {kind} in {unit}.")
    report_quality(table, position, ~np.isnan(values))
    return Readings(table, quantity, position, unit, dates, values + 0.0, peaks, bool(stated))


def _are_annual(table: Table, dates: Dates) -> bool:
    if "water_year_start" in table.facts:
        return True
    steps = np.diff(np.unique(dates.days())).astype(int)
    yearly = np.median(steps) > 150 if steps.size else (dates.day == 0).all()
    return bool(yearly) and len(table) <= 20 * (steps.size + 1)  # many rows a year are no maxima


def _check_meaning(
    table: Table,
    spec: Spec,
    position: int,
    labels: list[str],
    quantity: str,
    peaks: bool,
    unit: str | None,
) -> None:
    """Refuse what the file calls another quantity or statistic; warn if the user chose it."""
    name = table.meaning(position)
    declared = table.roles.get(quantity) == table.columns[position]
    flows = quantity == "discharge" and units.kind(unit or "") == "flow"
    faults = [
        (text, f"is no {quantity}")
        for text in [text for text in (*labels, name) if names.quantity_of(text)][:1]
        if names.quantity_of(text) != quantity and not (declared or flows)
    ]
    for text in [text for text in (name, *labels) if names.statistic_of(text)][:1]:
        wanted = "flood peak" if peaks else "daily value of the usual kind"
        if (misfit := names.misfit(text, quantity, peaks)) == 2:
            faults.append((text, f"is a {names.statistic_of(text)}, and so no {wanted}"))
        elif misfit:
            table.warn(
                "daily maxima",
                f"The flows are maxima ({text!r}), not means, so runoff volumes come out too "
                "high. Use means for any method but those of annual maxima.",
            )
    for text, fault in faults:
        key = "column" if text == name else "where"
        stated = text in (table.facts.get("parameter"), table.facts.get("statistic"))
        if key not in spec and not (stated and "column" in spec):
            keys = "`column`" if stated else f"`{key}`"
            raise table.error(
                f"{text!r} {fault} (the header has {table.listing()}); "
                f"give another file, or choose with {keys}"
            )
        table.warn("column in doubt", f"By its name, {text!r} {fault}. Check `{key}`.")


def _values(
    table: Table, spec: Spec, position: int, quantity: str, peaks: bool
) -> NDArray[np.float64]:
    """The numbers of a column, with the words that stand for zero."""
    cells, gaps = table.cells[position], {f"{code}".casefold() for code in spec.get("missing", ())}
    zeros = {f"{word}".casefold() for word in spec.get("zero", ())}
    if quantity == "precipitation":
        zeros |= {mark.casefold() for mark in table.form.traces} - gaps
    marks = zeros | DRY_WORDS
    words = {cell for cell in cells if cell.casefold() in marks}
    if found := {word for word in words if word.casefold() in zeros}:
        table.cells[position] = ["0" if cell in found else cell for cell in cells]
        what = "Traces of precipitation" if quantity == "precipitation" else "Words for no flow"
        table.note("read as zero", f"{what} ({', '.join(sorted(found))}) are read as 0.")
    if peaks and (dry := {word for word in words if word.casefold() not in zeros | gaps}):
        table.refuse_first(
            [cell in dry for cell in cells],
            "{} may mean that nothing flowed, or that the peak is not known; "
            "list it under `zero` or under `missing`",
            cells,
        )
    if not (quantity == "temperature" and table.form.missing):
        table.missing += MISSING_CODES + MISSING_CODES_LONG
    values = table.numbers_at(position)
    if np.isnan(values).all():
        name = table.columns[position]
        raise table.error(f"the file holds no values: all of {name!r} is missing")
    return values


def _possible(
    table: Table, spec: Spec, position: int, values: NDArray[np.float64], quantity: str, unit: str
) -> NDArray[np.float64]:
    """The values, once none is impossible for the quantity."""
    advice = "if it marks a gap, list it under `missing`"
    if quantity == "temperature":
        degrees = units.convert(values, unit, quantity)
        wrong = (degrees < _COLDEST_DEGC) | (degrees > _HOTTEST_DEGC)
        cause = f"is no air temperature in {unit} (`units`)"
    else:
        if "negative" in spec and (count := int((values < 0).sum())):
            values = np.where(values < 0, 0.0 if spec["negative"] == "zero" else np.nan, values)
            table.note("negative values", f"Negative values read as {spec['negative']}: {count}.")
        wrong, cause = values < 0, f"is a negative {quantity}"
        if wrong.any() and quantity == "discharge":
            advice += ". No method takes reversing flow: set `negative` to zero or gap"
        elif "missing" not in spec and not wrong.any():
            wrong, cause = _lone_nines(values), "looks like a code (an empty `missing` keeps it)"
    if wrong.any():
        row = wrong.argmax()
        raise table.error(f"{table.cells[position][row]} {cause}; {advice}", row)
    return values


def _lone_nines(values: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Where the largest value is like 9999 or 1e20, and twice any other or often there."""
    top = np.nanmax(values, initial=0)
    below = values[values < top]
    coded = re.fullmatch(r"9{3,}(\.9+)?", f"{top:.12g}") or top >= 1e15
    odd = below.size and (top > 2 * below.max() or (values == top).sum() > 2)
    return (values == top) & bool(coded and odd)
