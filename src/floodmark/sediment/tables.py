"""Tables 1 to 3 of Longfield et al. (2018). Flows are in m3/s."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
import xarray as xr

PERIODS = [2, 5, 10, 20, 50, 100, 200]


def _rows(fit: str, curve: xr.DataArray, lower: xr.DataArray, upper: xr.DataArray) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "fit": fit,
            "return_period": PERIODS,
            "discharge": curve.sel(return_period=PERIODS).values,
            "lower": lower.sel(design_period=PERIODS).values,
            "upper": upper.sel(design_period=PERIODS).values,
        }
    )


def _curve_rows(fit: str, result: xr.Dataset, prefix: str = "") -> pd.DataFrame:
    return _rows(fit, *(result[f"{prefix}{name}"] for name in ("discharge", "lower", "upper")))


def _against_first(fits: list[pd.DataFrame]) -> pd.DataFrame:
    for rows in fits:
        rows.insert(3, "change_percent", 100 * (rows["discharge"] / fits[0]["discharge"] - 1))
    return pd.concat(fits, ignore_index=True)


def gauged_site_table(pooled: xr.Dataset, palaeo: xr.Dataset) -> pd.DataFrame:
    """Table 1: each fit's floods, and their change from the enhanced single site."""
    fits = [_curve_rows("enhanced single site", pooled), _curve_rows("gauged", palaeo, "gauged_")]
    fits += [_curve_rows(f"{k} palaeofloods", palaeo.sel(events=k)) for k in palaeo.events.values]
    varied = palaeo["by_threshold"].sel(return_period=PERIODS)
    fits[-1]["threshold_10pc_lower"] = varied.sel(percent=-10).values
    fits[-1]["threshold_10pc_higher"] = varied.sel(percent=10).values
    return _against_first(fits)


def least_squares_table(berms: xr.Dataset, l_cv: xr.DataArray) -> pd.DataFrame:
    """Table 2: the floods at their positions, against the curve before and after fitting."""
    floods = berms[["year", "peak", "position", "variate", "predicted", "squared_error"]]
    return (
        floods.assign(
            sum_of_squares=berms["squared_error"].sum("rank"),
            qmed=berms["location"],
            l_cv=l_cv,
            beta=berms["scale"] / berms["location"],
            kappa=-berms["shape"],
        )
        .to_dataframe(["fit", "rank"])
        .reset_index()
    )


def ungauged_site_table(
    pooled: xr.Dataset, berms: xr.Dataset, unpublished: Mapping[str, str]
) -> pd.DataFrame:
    """Table 3. Each of the `unpublished` fits has no values, and its reason as a note."""
    fits = [_curve_rows("pooled", pooled), _curve_rows("berms", berms.sel(fit="berms"))]
    return _against_first(fits + [_empty(fit, PERIODS, why) for fit, why in unpublished.items()])


def _empty(fit: str, periods: Sequence[int], why: str) -> pd.DataFrame:
    return pd.DataFrame({"fit": fit, "return_period": periods, "discharge": np.nan, "note": why})
