"""A flood record as a site's stores, `maxima.nc` and `history.nc`, and back."""

from collections.abc import Sequence

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

from floodmark.stats.distributions import floats
from floodmark.stats.history import Flood, FloodRecord, Period
from floodmark.stats.results import variable

FLOW = "m3 s-1"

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


def maxima_store(years: ArrayLike, peaks: ArrayLike, year_name: str = "Year") -> xr.Dataset:
    """Annual maxima in m3/s. `year_name` says how years are counted, and labels figures."""
    return xr.Dataset(
        {"peak": variable("year", floats(peaks), FLOW, "annual maximum discharge")},
        {"year": variable("year", np.asarray(years, dtype=np.int64), "year", year_name)},
    )


def history_store(periods: Sequence[Period], floods: Sequence[Flood] = ()) -> xr.Dataset:
    """Each field as a variable, such as `period_start` or `flood_peak`; NaN where not given."""
    return xr.Dataset(
        {
            f"{kind}_{name}": variable(kind, floats([getattr(row, name) for row in rows]), *about)
            for kind, rows in (("period", periods), ("flood", floods))
            for name, about in _FIELDS[kind].items()
        }
    )


def flood_record(maxima: xr.Dataset, history: xr.Dataset | None = None) -> FloodRecord:
    """The record that a site's stores hold."""
    if history is None:
        return FloodRecord(maxima["year"], maxima["peak"])
    periods, floods = (
        np.column_stack([history[f"{kind}_{name}"] for name in names]).tolist()
        for kind, names in _FIELDS.items()
    )
    return FloodRecord(
        maxima["year"],
        maxima["peak"],
        [Period(int(start), int(end), flow, int(count)) for start, end, flow, count in periods],
        [Flood(int(year), *(None if np.isnan(q) else q for q in flows)) for year, *flows in floods],
    )
