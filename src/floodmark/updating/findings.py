"""The values that stand against the numbers printed by Aguilar et al., by claim id."""

import numpy as np
import pandas as pd
import xarray as xr
from scipy.special import ndtri

from floodmark.updating.dependence import densities
from floodmark.updating.metagaussian import Correlation, conditional_normal
from floodmark.updating.tables import subset_table

LEVEL, RETURN_PERIOD = 0.95, 200
LAST_PRINTED_DIGIT = 0.01
SECONDS_A_YEAR = 365.25 * 86_400
_SHORT = {"mean_flow": "meanflow", "precipitation": "precip", "temperature": "temp"}


def update_findings(river: str, update: xr.Dataset) -> dict[str, float]:
    """Correlations, 200-year floods (m3/s) and the timing of floods."""
    given = update.sel(lag=1, level=LEVEL, return_period=RETURN_PERIOD)
    values = {
        "rho_peak": given["rho"].sel(response="peak"),
        "rho_meanflow": given["rho"].sel(response="mean_flow"),
        "q200": given["usual"],
        "q200_updated": given["updated"],
        "q200_rise": 100 * (given["updated"] / given["usual"] - 1),
        "wettest_year": update["wettest_year"],
        "regularity_maxima": update["regularity"].sel(sample="maxima"),
        "regularity_events": update["regularity"].sel(sample="events"),
        "spread_maxima": update["spread_months"].sel(sample="maxima"),
    }
    return {f"{river}_{name}": value.item() for name, value in values.items()}


def description_findings(river: str, description: xr.Dataset) -> dict[str, float]:
    """Tables 1 and 2, from a description of flow or of weather."""
    values = {}
    for (series, estimator), h in description["hurst"].sel(trend="kept").to_series().items():
        values[f"hurst_{river}_{_SHORT.get(series, series)}_{estimator}"] = h
    for series in set(description["series"].values) - {"monthly_flow"}:
        name = _SHORT.get(series, "flow")
        for moment in ("mean", "sd"):
            values[f"{river}_{name}_{moment}"] = description[f"{series}_{moment}"].item()
    return values


def subset_findings(river: str, subsets: xr.Dataset) -> dict[str, float]:
    """The reply's Table 1."""
    row = subset_table(subsets).iloc[0]
    return {f"{river}_subset_{name}": row[name] for name in ("mean", "sd", "min", "max")}


def printed_years(rivers: pd.DataFrame) -> pd.Series:
    """The length of each of the paper's records."""
    return rivers["last_year"] - rivers["first_year"] + 1


def printed_densities(table3: pd.DataFrame) -> xr.Dataset:
    """Figs 5 and 6 for the last month, from the printed correlations."""
    rho = table3[table3["lag"] == 1].set_index(["river", "response"])["rho"]
    return densities(rho.to_xarray())


def printed_findings(rivers: pd.DataFrame, table3: pd.DataFrame) -> dict[str, float]:
    """What follows from other printed numbers: those of each river, and Table 3."""
    n_years, po = printed_years(rivers), rivers.loc["po"]
    limits = [Correlation(r.rho, n_years[r.river]).clipped_interval() for r in table3.itertuples()]
    gaps = np.abs(table3[["lower", "upper"]].to_numpy() - limits).max(axis=1)
    values = {
        "table3_intervals": np.count_nonzero(gaps <= LAST_PRINTED_DIGIT),
        "po_runoff_share": 100 * po["mean_m3s"] * SECONDS_A_YEAR / (1e9 * po["rain_km3"]),
    }
    rho = table3.query("lag == 1 and response == 'peak'").set_index("river")["rho"]
    for name, river in rivers.iterrows():
        values[f"{name}_q200_rise_printed"] = 100 * (river["q200_updated"] / river["q200"] - 1)
        spread = np.sqrt(1 / river["subset_years"] - 1 / n_years[name])
        values[f"{name}_subset_sd_expected"] = (1 - rho[name] ** 2) * spread
    return values | _conditional_findings(table3)


def _conditional_findings(table3: pd.DataFrame) -> dict[str, float]:
    rho = table3.set_index(["river", "month", "response"])["rho"]
    values: dict[str, float] = {}
    for river, month, response, moments in (
        ("po", "Sep", "peak", ("mean", "sd")),
        ("po", "Jul", "peak", ("mean", "sd")),
        ("po", "Sep", "mean_flow", ("mean", "sd")),
        ("danube", "Apr", "peak", ("mean",)),
        ("danube", "Apr", "mean_flow", ("mean",)),
    ):
        name = f"{river}_{month.lower()}_{_SHORT.get(response, response)}"
        found = conditional_normal(rho[river, month, response], ndtri(LEVEL))
        values |= {f"{name}_{key}": value for key, value in zip(moments, found, strict=False)}
    return values


def record_remark(update: xr.Dataset) -> str:
    """Which seasons a value stands on."""
    years = update["year"].to_numpy()
    return f"{years.size} seasons ({update.attrs['season']}) of {years[0]}–{years[-1]}."
