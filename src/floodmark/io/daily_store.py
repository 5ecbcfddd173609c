"""A site's daily.nc."""

import pandas as pd
import xarray as xr

from floodmark.core.notices import attach
from floodmark.core.variables import variable
from floodmark.io.daily import check_rain

UNITS = {"discharge": "m3 s-1", "precipitation": "mm day-1", "temperature": "degC"}


def daily_store(area_km2: float | None = None, **series: pd.Series) -> xr.Dataset:
    """Join series named and measured as in UNITS on one complete calendar, with NaN in gaps.

    Each variable carries its reader's notices, and the rain a warning if it is implausible.
    """
    days = pd.DataFrame(series).asfreq("D")
    store = xr.Dataset(
        {
            name: variable("time", days[name].to_numpy(copy=True), UNITS[name], name)
            for name in series
        },
        {"time": days.index.to_numpy()},
        {} if area_km2 is None else {"area_km2": area_km2},
    )
    for name, values in series.items():
        store[name] = attach(store[name], values.attrs.get("notes", []))
    if "precipitation" in series:
        store["precipitation"] = attach(store["precipitation"], check_rain(series["precipitation"]))
    return store
