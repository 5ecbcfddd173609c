"""A flood record as a site's stores, `maxima.nc` and `history.nc`, and back."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr

from floodmark.core.notices import attach, note
from floodmark.core.variables import FLOW, variable
from floodmark.stats.distributions import floats
from floodmark.stats.history import Flood, FloodRecord, Period, annual_floods

#: What holds for every peak that is taken from a daily record.
DAILY_MEANS = note(
    "daily means",
    "The peaks are daily mean flows. Instantaneous peaks are higher, often by far in small "
    "catchments.",
)

_FIELDS = {
    "period": {
        "start": ("year", "first year"),
        "end": ("year", "last year"),
        "threshold": (FLOW, "perception threshold"),
        "undated": ("1", "floods above the threshold, of unknown year and size"),
    },
    "flood": {
        "year": ("year", "year of the historical flood"),
        "peak": (FLOW, "peak, if known"),
        "lower": (FLOW, "lower bound of the peak, if given"),
        "upper": (FLOW, "upper bound of the peak, if given"),
    },
}


def history_store(periods: Sequence[Period], floods: Sequence[Flood] = ()) -> xr.Dataset:
    """Each field as a variable, such as `period_start` or `flood_peak`; NaN where not given.

    `flood_type` and `type_threshold` are there only if types are given.
    """
    store = xr.Dataset(
        {
            f"{kind}_{name}": variable(kind, floats([getattr(row, name) for row in rows]), *about)
            for kind, rows in (("period", periods), ("flood", floods))
            for name, about in _FIELDS[kind].items()
        }
    )
    if any(flood.type for flood in floods):
        store["flood_type"] = variable("flood", [f.type or "" for f in floods], "1", "flood type")
    if kinds := sorted({kind for period in periods for kind in period.type_thresholds}):
        own = [[period.type_thresholds.get(kind, np.nan) for kind in kinds] for period in periods]
        store["type_threshold"] = variable(("period", "type"), floats(own), FLOW, "own threshold")
        store = store.assign_coords(type=kinds)
    return store


def history_from_entry(entry: Mapping[str, Any]) -> xr.Dataset:
    """The `history.nc` of a `historical:` entry in the config, checked within itself.

    Types are put in capitals, as those of listed events are.
    """
    periods = []
    for period in entry["periods"]:
        own = {str(kind).upper(): flow for kind, flow in period.get("type_thresholds", {}).items()}
        periods.append(Period(**period | {"type_thresholds": own}))
    floods = [
        Flood(**flood | {"type": flood.get("type", "").upper() or None})
        for flood in entry.get("floods", [])
    ]
    record = FloodRecord([], [], periods, annual_floods(periods, floods))
    return attach(history_store(periods, floods), record.warnings())


def stored_history(history: xr.Dataset) -> tuple[list[Period], list[Flood]]:
    """The periods and floods that `history_store` was given."""
    periods, floods = (
        np.column_stack([history[f"{kind}_{name}"] for name in names]).tolist()
        for kind, names in _FIELDS.items()
    )
    own: list[dict[str, float]] = [{} for _ in periods]
    if "type_threshold" in history:
        own = [row.to_series().dropna().to_dict() for row in history["type_threshold"]]
    kinds = history["flood_type"].values if "flood_type" in history else [""] * len(floods)
    return [
        Period(int(start), int(end), flow, int(count), by_type)
        for (start, end, flow, count), by_type in zip(periods, own, strict=True)
    ], [
        Flood(int(year), _given(peak), _given(lower), _given(upper), str(kind) or None)
        for (year, peak, lower, upper), kind in zip(floods, kinds, strict=True)
    ]


def _given(flow: float) -> float | None:
    return None if np.isnan(flow) else flow


def flood_record(maxima: xr.Dataset, history: xr.Dataset | None = None) -> FloodRecord:
    """The annual maxima that a site's stores hold."""
    periods, floods = ([], []) if history is None else stored_history(history)
    return FloodRecord(maxima["year"], maxima["peak"], periods, annual_floods(periods, floods))
