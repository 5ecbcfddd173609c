"""How a file is read, in words or as CSV, when nobody has said what kind of record it is."""

from dataclasses import replace

import numpy as np
import pandas as pd

from floodmark.io.daily import check_rain, daily_values
from floodmark.io.errors import InputError
from floodmark.io.formats import archives, feh, nrfa
from floodmark.io.parse import columns, date_columns, names, series, units
from floodmark.io.parse.columns import Spec
from floodmark.io.parse.detect import open_table
from floodmark.io.parse.numbers import is_number
from floodmark.io.parse.readings import Readings, take_readings
from floodmark.io.parse.table import Table, bare_key
from floodmark.io.parse.wide import unfold
from floodmark.io.peaks import annual_peaks
from floodmark.io.records import daily_series

Facts = list[tuple[str, str]]


def as_csv(spec: Spec, quantity: str | None, area_km2: float | None, start: int | None) -> str:
    """`date,value` in the quantity's target unit, without missing or rejected values."""
    readings = _readings(open_table(spec), spec, quantity)
    if readings.peaks:
        peaks = _peaks(readings, area_km2, start)
        peaks = peaks[peaks["status"] != "rejected"]
        pairs = zip(peaks["date"], peaks["peak"], strict=True)
    else:
        days = daily_series(readings, area_km2).dropna()
        pairs = zip(days.index.strftime("%Y-%m-%d"), days, strict=True)
    return "\n".join(["date,value", *(f"{date},{value:.12g}" for date, value in pairs)])


def describe(spec: Spec, quantity: str | None, area_km2: float | None, start: int | None) -> str:
    """Format, encoding, units, period, gaps and every repair, one to a line."""
    table = open_table(spec)
    if quantity or "column" in spec or "units" in spec or _is_record(table, spec):
        facts = _record_facts(_readings(table, spec, quantity), area_km2, start)
    else:
        facts = _table_facts(table)
    head = [("file", str(table.path)), ("format", table.format), ("encoding", table.encoding)]
    head += [
        (key.replace("_", " "), text)
        for key, text in table.facts.items()
        if key not in ("rejected", "unit")
    ]
    lines = [*head, *facts, *((notice.level, notice) for notice in table.notes)]
    return "\n".join(f"{label + ':':<12} {_printable(text)}" for label, text in lines if text)


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)


def _is_record(table: Table, spec: Spec) -> bool:
    """Dated values, as against a table of varves, ages or descriptors."""
    if table.format in (archives.PANGAEA.name, archives.NOAA.name, nrfa.DESCRIPTORS, feh.XML.name):
        return False
    if not any(is_number(cell) for cells in table.cells for cell in cells[:200]):
        return True  # to be refused with the cause
    table = unfold(replace(table, notes=[]), spec.get("date_order"))
    dated = date_columns.find_dates(table, spec)
    named = not _spoken(table, spec).isdisjoint(units.TARGETS)
    yearly = len(dated) == 1 and bare_key(table.columns[dated[0]]) in names.YEAR
    return bool(dated) and (named or not yearly or len(table.columns) == 2)


def _spoken(table: Table, spec: Spec) -> set[str | None]:
    """The quantities that the file's columns, rows and header speak of."""
    if "column" in spec and table.has(spec["column"]):
        positions = [table.position(spec["column"])]
    else:
        positions = [] if table.form.columns else list(range(len(table.columns)))
    labels = [code for p in series.label_columns(table) for code in set(table.cells[p])]
    labels += [table.facts.get("parameter", ""), *([] if "column" in spec else table.roles)]
    spoken = {names.quantity_of(series.meaning_of(table, label)) for label in labels}
    return spoken | {columns.quantity_at(table, position) for position in positions}


def _readings(table: Table, spec: Spec, quantity: str | None) -> Readings:
    spoken = _spoken(table, spec)
    possible = [q for q in units.TARGETS if units.fits(spec.get("units", units.TARGETS[q]), q)]
    guesses = [q for q in possible if q in spoken] + possible + ["discharge"]
    return take_readings(table, spec, quantity or guesses[0], peaks=None)


def _peaks(readings: Readings, area_km2: float | None, start: int | None) -> pd.DataFrame:
    """Without a stated start, October, or else the first month that leaves one peak a year."""
    try:
        return annual_peaks(readings, area_km2, start or 10)
    except InputError:
        for month in [] if start else [1, 11, 9, 4, 7]:
            try:
                peaks = annual_peaks(readings, area_km2, month)
            except InputError:
                continue
            readings.table.note(
                "water year",
                f"From October a year has two peaks: set `water_year_start` to {month}.",
            )
            return peaks
        raise


def _record_facts(readings: Readings, area_km2: float | None, start: int | None) -> Facts:
    table, unit = readings.table, units.TARGETS[readings.quantity]
    needs_area = readings.quantity == "discharge" and units.kind(readings.unit) != "flow"
    if readings.peaks:
        peaks = _peaks(readings, area_km2, start)
        values = peaks.set_index("date")["peak"]
        years = peaks["water_year"]
        absent = np.setdiff1d(np.arange(years.min(), years.max() + 1), years)
        counts = ", ".join(f"{n} {status}" for status, n in peaks["status"].value_counts().items())
        kind, count = "annual maxima", f"{len(peaks)} ({counts})"
        gaps = _gaps(absent, "water years")
    else:
        if needs_area and area_km2 is None:
            values, unit = daily_values(readings), readings.unit
            table.note("no area", "Discharge in m3/s needs the catchment's area: set `area_km2`.")
        else:
            values = daily_series(readings, area_km2)
        if readings.quantity == "precipitation":
            table.notes += check_rain(values)
        absent = values.index[values.isna()].to_numpy().astype("datetime64[D]")
        values.index = values.index.strftime("%Y-%m-%d")
        kind, count, gaps = f"daily {readings.quantity}", str(values.count()), _gaps(absent, "days")
    return [
        ("record", kind),
        ("column", table.columns[readings.position]),
        ("units", readings.unit if unit == readings.unit else f"{readings.unit}, read as {unit}"),
        ("period", f"{values.index[0]} to {values.index[-1]}"),
        ("values", count),
        ("gaps", gaps),
        ("smallest", f"{values.min():.7g} {unit} on {values.idxmin()}"),
        ("largest", f"{values.max():.7g} {unit} on {values.idxmax()}"),
    ]


def _gaps(absent: np.ndarray, noun: str) -> str:
    if absent.size == 0:
        return "none"
    runs = np.split(absent, np.flatnonzero(np.diff(absent).astype(int) > 1) + 1)
    spans = [f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs[:6]]
    more = f" and {len(runs) - 6} more" if len(runs) > 6 else ""
    return f"{absent.size} {noun} missing: {', '.join(spans)}{more}"


def _table_facts(table: Table) -> Facts:
    facts = [("rows", str(len(table))), ("columns", str(len(table.columns)))]
    for position, name in enumerate(table.columns):
        cells = table.cells[position]
        unit = f" [{table.units[position]}]" if position in table.units else ""
        try:
            values = replace(table, notes=[]).numbers_at(position)
        except InputError as error:
            text = f"text, {cells.count('')} empty" if len(cells) > 1 else cells[0]
            if sum(map(is_number, cells)) > 0.9 * len(cells):
                text = f"line {error.line}: {error.cause}"
        else:
            known = values[~np.isnan(values)]
            span = f"{known.min():.10g} to {known.max():.10g}" if known.size else "no values"
            text = f"{span}, {len(values) - len(known)} missing" if len(cells) > 1 else cells[0]
        facts.append(("column", f"{name}{unit}: {text}"))
    return facts
