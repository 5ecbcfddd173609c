"""What a catchment's records hold, as tables."""

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.variables import rows_of
from floodmark.design.checks import runoff_depth
from floodmark.stats.runs import spans


def describe_daily(daily: xr.Dataset) -> pd.DataFrame:
    """Period, missing days and range of each daily series."""
    rows = []
    for name, values in daily.data_vars.items():
        series = values.to_series()
        series = series[series.first_valid_index() : series.last_valid_index()]
        rows.append(
            {
                "series": name,
                "units": values.attrs["units"],
                "first": series.index[0].date(),
                "last": series.index[-1].date(),
                "days": series.size,
                "missing_days": series.isna().sum(),
                **series.agg(["min", "mean", "max"]),
            }
        )
    table = pd.DataFrame(rows)
    if "discharge" in daily and "area_km2" in daily.attrs:
        depth = runoff_depth(daily, daily.attrs["area_km2"])
        table.loc[table["series"] == "discharge", "runoff_mm_a_year"] = depth
    return table


def list_gaps(daily: xr.Dataset) -> pd.DataFrame:
    """Each run of missing days inside a series, the longest first."""
    days = daily["time"].values.astype("datetime64[D]").astype(str)
    rows = [
        (name, days[first], days[last], last - first + 1)
        for name, values in daily.data_vars.items()
        for first, last in spans(np.isnan(values.values))
        if first > 0 and last < len(days) - 1
    ]
    table = pd.DataFrame(rows, columns=["series", "first", "last", "days"])
    return table.sort_values("days", ascending=False, kind="stable")


def list_maxima(maxima: xr.Dataset) -> pd.DataFrame:
    """The annual maxima in m³/s."""
    return pd.DataFrame({"year": maxima["year"].values, "peak": maxima["peak"].values})


def list_dropped(maxima: xr.Dataset) -> pd.DataFrame:
    """The years left out, and why."""
    years, reasons = (np.asarray(maxima.get(name, [])) for name in ("dropped_year", "reason"))
    return pd.DataFrame({"year": years, "reason": reasons})


def list_history(history: xr.Dataset) -> dict[str, pd.DataFrame]:
    """The historical "periods" and "floods", with the columns that are filled."""
    history = history.drop_vars("period_undated")
    return {f"{k}s": rows_of(history, k).dropna(axis=1, how="all") for k in ("period", "flood")}
