"""A survey of boulder berms: one row for each."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from floodmark.io.parse import units
from floodmark.io.parse.column_units import file_unit, settle_unit
from floodmark.io.parse.columns import Spec
from floodmark.io.parse.detect import open_table
from floodmark.io.parse.measures import METRES, SQUARE_METRES, has_measure, measure
from floodmark.io.parse.numbers import NO_LABEL
from floodmark.io.parse.table import Table, name_key

#: A larger boulder (m) is taken for a wrong unit.
LARGEST_BOULDER = 10.0

_BOULDERS = ("b axis", *(f"b{number}" for number in range(1, 21)))
_PEAK = ("discharge", "peak", "flow", "q", "peak discharge", "peak flow")
# Passing over such a column would put estimates from the boulders in place of the user's own.
_LIKE_PEAK = re.compile(r"\b(discharges?|q|qp|qmax|qpeak|m3 ?s|cumecs|cfs)\b")
_SLOPES = {"m m": 1.0, "": 1.0}


def _optional(table: Table, name: str, factors: dict[str, float]) -> NDArray[np.float64]:
    if not has_measure(table, [name], factors):
        return np.full(len(table), np.nan)
    values = measure(table, [name], factors)
    table.refuse_first(values <= 0, f"{name} must be above zero, not {{}}", values)
    return values


def _slopes(table: Table) -> NDArray[np.float64]:
    unit = table.unit("slope") if table.has("slope") else None
    if table.has("slope") and "%" in table.columns[table.position("slope")]:
        unit = "%"
    if unit not in (None, "", "-", "1", "m/m", "m m-1"):
        raise table.error(f"give the slope in m/m, not in {unit}")
    slope = _optional(table, "slope", _SLOPES)
    table.refuse_first(slope >= 1, "a slope of {} is too steep; give it in m/m", slope)
    return slope


def _events(table: Table) -> list[str]:
    """A mark for a missing label would join all berms that bear it into one flood."""
    labels = table.labels("event") if table.has("event") else [""] * len(table)
    return ["" if label.casefold() in NO_LABEL else label for label in labels]


def _boulders(table: Table) -> NDArray[np.float64]:
    axes = pd.DataFrame({name: _optional(table, name, METRES) for name in _BOULDERS})
    largest = axes.max(axis=1).to_numpy()
    table.refuse_first(largest > LARGEST_BOULDER, "a boulder of {} m; check its unit", largest)
    return axes.mean(axis=1).to_numpy()


def _peaks(table: Table, spec: Spec) -> NDArray[np.float64]:
    names = (spec["column"],) if "column" in spec else _PEAK
    if "column" not in spec and not table.has(*names):
        if unread := [name for name in table.columns if _LIKE_PEAK.search(name_key(name))]:
            raise table.error(
                f"if {unread[0]!r} holds the discharges, set `column`; else rename it"
            )
        return np.full(len(table), np.nan)
    position = table.position(*names)
    stated = file_unit(table, position, "discharge")
    unit = settle_unit(table, spec.get("units"), stated, table.columns[position], "discharge")
    if units.kind(unit) != "flow":
        raise table.error("the discharges need a unit of flow; set `units`")
    peaks = table.numbers(*names)
    table.refuse_first(peaks <= 0, "a discharge must be above zero, not {}", peaks)
    table.note(
        "column read", f"Column {table.columns[position]!r} is read as peak discharge in {unit}."
    )
    if not units.same(unit, "m3/s", "discharge"):
        table.note("unit converted", f"Converted from {unit} to m3/s.")
    return units.convert(peaks, unit, "discharge")


def read_berms(spec: Spec) -> pd.DataFrame:
    """The berms of a table, NaN where a value is not given. Each has a date and a size.

    The date is a `year` or a `lichen` diameter (m). The size is a `peak` (m3/s), or the mean b-axis
    `boulder` (m) with `slope` (m/m) and `width` (m) or flow `area` (m2). `event` labels the berms
    of one flood, and `line` is the line in the file.
    """
    table = open_table(spec)
    berms = pd.DataFrame(
        {
            "line": table.lines,
            "event": _events(table),
            "year": table.numbers("year") if table.has("year") else np.nan,
            "lichen": _optional(table, "lichen", METRES),
            "peak": _peaks(table, spec),
            "boulder": _boulders(table),
            "slope": _slopes(table),
            "width": _optional(table, "width", METRES),
            "area": _optional(table, "area", SQUARE_METRES),
        }
    )
    has = berms.notna()
    surveyed = has["boulder"] & has["slope"] & (has["width"] | has["area"])
    for complete, cause in (
        (has["year"] | has["lichen"], "this berm has neither a `year` nor a `lichen` diameter"),
        (
            has["peak"] | surveyed,
            "a berm needs a `discharge`, or b-axes (`b1`, `b2` …), `slope` and `width` or `area`",
        ),
    ):
        table.refuse_first(~complete, cause)
    return table.noted(berms)
