"""Large-sample data sets, whose files leave the units to their documentation."""

import re

from floodmark.io.parse.table import Table

# Per data set: the columns that identify it, then (column, unit, the quantity it is chosen for).
_SETS = {
    "Caravan": (
        ("streamflow", "total_precipitation_sum"),
        (
            ("streamflow", "mm/day", "discharge"),
            ("total_precipitation_sum", "mm/day", "precipitation"),
            ("temperature_2m_mean", "degC", "temperature"),
            ("temperature_2m_min", "degC", None),
            ("temperature_2m_max", "degC", None),
        ),
    ),
    "CAMELS-DE": (
        ("discharge_vol_obs", "discharge_spec_obs"),
        (
            ("discharge_vol_obs", "m3/s", "discharge"),
            ("discharge_spec_obs", "mm/day", None),
            ("precipitation_mean", "mm/day", "precipitation"),
            ("precipitation_median", "mm/day", None),
            ("temperature_mean", "degC", "temperature"),
            ("temperature_min", "degC", None),
            ("temperature_max", "degC", None),
        ),
    ),
    "CAMELS-GB": (
        ("discharge_vol", "discharge_spec"),
        (
            ("discharge_vol", "m3/s", "discharge"),
            ("discharge_spec", "mm/day", None),
            ("precipitation", "mm/day", "precipitation"),
            ("temperature", "degC", "temperature"),
        ),
    ),
}
_US_ROW = re.compile(r"\d{8} \d{4} \d\d? \d\d? -?\d+\.\d+ [AMP](:\S+)?", re.IGNORECASE)


def describe(table: Table) -> None:
    """Name the columns and units of a CAMELS or Caravan table; leave any other as it is."""
    if table.header_line is None and _US_ROW.fullmatch(" ".join(c[0] for c in table.cells)):
        table.format = "CAMELS-US streamflow"
        table.columns = ["gauge_id", "year", "month", "day", "discharge", "flag"]
        table.units[4], table.decimal = "ft3/s", "."
    for name, (marks, columns) in _SETS.items():
        if all(table.has(mark) for mark in marks):
            table.format = name
            for column, unit, quantity in columns:
                if table.has(column):
                    table.units[table.position(column)] = table.unit(column) or unit
                    table.roles |= {quantity: column} if quantity else {}
