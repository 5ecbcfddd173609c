"""A varve record as floods per year, from the `varves` entry of the config."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from floodmark.core.notices import attach
from floodmark.io.errors import InputError
from floodmark.io.parse.detect import Table, open_table
from floodmark.io.parse.numbers import NO_LABEL, is_number
from floodmark.io.parse.table import name_key

MAX_YEARS = 200_000
MAX_FLOODS_A_YEAR = 50

_COUNT = re.compile(r"\b(number|counts?|floods?|events?|layers?|n|no)\b")
_YEAR = re.compile(r"\b(years?|yr|age|varve|jahr)\b")
_THOUSANDS = re.compile(r"(?<=\d)[.,\s](?=\d{3}$)")
_MEASURE = re.compile(r"\b(thick\w*|mm|cm|depth|error|uncertainty)\b")


def _column(table: Table, spec: Mapping[str, Any], key: str, found: list[int]) -> int:
    if key in spec:
        return table.position(spec[key])
    if len(found) != 1:
        raise table.error(f"set `{key}` to one of {table.listing(found or None)}")
    return found[0]


def _columns(table: Table, spec: Mapping[str, Any]) -> tuple[int, int | None]:
    """The positions of the years and of the values. A list of flood years has no values."""
    if len(table.columns) == 1 and not {"column", "percentile", "threshold"} & set(spec):
        return 0, None
    names = [name_key(name) for name in table.columns]
    plain = [at for at, name in enumerate(names) if not _MEASURE.search(name)]
    dated = [at for at in plain if _YEAR.search(names[at])]
    year = _column(
        table, spec, "year_column", [at for at in dated if not _COUNT.search(names[at])] or dated
    )
    others = [
        at for at, cells in enumerate(table.cells) if at != year and any(map(is_number, cells))
    ]
    if len(others) > 1:
        counts = [at for at in others if at in plain and _COUNT.search(names[at])]
        others = [] if "percentile" in spec or "threshold" in spec else counts
    return year, _column(table, spec, "column", others)


def _floods(table: Table, position: int, spec: Mapping[str, Any]) -> NDArray[np.float64]:
    """Each row's floods: a count as written, or one where a measurement exceeds the threshold."""
    values = table.numbers_at(position)
    if "percentile" in spec and "threshold" in spec:
        raise InputError("give `percentile` or `threshold`, not both", table.path)
    if np.isnan(values).all():
        raise table.error(f"column {table.columns[position]!r} holds no values")
    if "percentile" in spec or "threshold" in spec:
        threshold = spec.get("threshold", np.nanpercentile(values, spec.get("percentile", 0)))
        table.note(
            "flood threshold",
            f"A flood year is one in which {table.columns[position]!r} > {threshold:g}.",
        )
        return np.where(np.isnan(values), np.nan, values > threshold)
    measured = bool(_MEASURE.search(name_key(table.columns[position])))
    table.refuse_first(
        measured | (values % 1 > 0) | (values < 0) | (values > MAX_FLOODS_A_YEAR),
        "{} is not a count of floods; for a thickness, set `percentile` or `threshold`",
        table.cells[position],
    )
    return values


def _blank_value(table: Table, spec: Mapping[str, Any], blank_years: NDArray[np.int64]) -> float:
    """What a year stands for that has no row or an empty cell."""
    if "blank" in spec:
        return 0.0 if spec["blank"] == "no_flood" else np.nan
    if blank_years.size and "percentile" not in spec and "threshold" not in spec:
        raise InputError(
            f"{blank_years.size} years have no count, from {blank_years[0]} on; "
            "set `blank` to no_flood or gap to say what that means",
            table.path,
        )
    return np.nan


def _dated_rows(table: Table, position: int) -> tuple[Table, NDArray[np.int64]]:
    """The rows that have a year, and their years. -999 and the like are years here."""
    undated = np.array([cell.casefold() in NO_LABEL for cell in table.cells[position]])
    if undated.any():
        table.note("missing values", f"Rows left out for want of a year: {undated.sum()}.")
        table = table.where(~undated)
    cells = [_THOUSANDS.sub("", cell.replace("−", "-")) for cell in table.cells[position]]
    matches = [re.fullmatch(r"([-+]?\d{1,9})([.,]0{0,2})?", cell) for cell in cells]
    table.refuse_first([not m for m in matches], "{} is not a whole year", table.cells[position])
    if not matches:
        raise table.error("no row has a year")
    return table, np.array([int(match[1]) for match in matches if match])


def read_varves(spec: Mapping[str, Any]) -> xr.Dataset:
    """`count` of floods over every `year` of the record, NaN in gaps, and `thickness` if named."""
    table = open_table(spec)
    year_at, value_at = _columns(table, spec)
    table, years = _dated_rows(table, year_at)
    first, last = sorted(spec.get("span", (years.min(), years.max())))
    if last - first >= MAX_YEARS:
        raise InputError(f"the years {first} to {last} are more than {MAX_YEARS:,}", table.path)
    table.refuse_first(
        (years < first) | (years > last), "{} lies outside `span`", table.cells[year_at]
    )
    axis = np.arange(first, last + 1)
    if value_at is None:
        table.note(
            "list of flood years",
            f"Read as a list of flood years in a record from {first} to {last} (`span`).",
        )
        count = np.bincount(years - first, minlength=len(axis)).astype(float)
    else:
        repeated = np.ones(len(years), dtype=bool)
        repeated[np.unique(years, return_index=True)[1]] = False
        table.refuse_first(repeated, "{} is a year that has a row already", table.cells[year_at])
        filled = np.array([cell != "" for cell in table.cells[value_at]])
        blank = ~np.isin(axis, years[filled])
        floods = _floods(table, value_at, spec)
        table.note("column read", f"Floods are read from column {table.columns[value_at]!r}.")
        for gap in spec.get("gaps", ()):
            blank &= (axis < min(gap)) | (axis > max(gap))
        count = np.full(len(axis), _blank_value(table, spec, axis[blank]))
        count[years[filled] - first] = floods[filled]
    for gap in spec.get("gaps", ()):
        inside = (axis >= min(gap)) & (axis <= max(gap))
        if lost := int(np.nansum(count[inside])):
            table.note(
                "floods in gaps", f"Floods left out because they lie in the gap {gap}: {lost}."
            )
        count[inside] = np.nan
    record = varve_store(axis, count, table.columns[year_at])
    if "thickness_column" in spec:
        thickness = np.full(len(axis), np.nan)
        thickness[years - first] = table.numbers(spec["thickness_column"])
        record["thickness"] = "year", thickness, {"units": "mm", "long_name": "flood layers"}
    return attach(record, table.notes)


def varve_store(years: NDArray[np.int64], count: NDArray[np.float64], label: str) -> xr.Dataset:
    """The layout of varves.nc. `label` names the time axis in figures."""
    return xr.Dataset(
        {"count": ("year", count, {"units": "1", "long_name": "floods in the year"})},
        {"year": ("year", years, {"units": "year", "long_name": label})},
    )
