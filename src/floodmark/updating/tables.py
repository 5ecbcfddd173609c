"""The tables of Aguilar et al., and ours, each from one site's result. Flows are in m3/s."""

import pandas as pd
import xarray as xr

from floodmark.core.notices import notices_of, warnings_of
from floodmark.stats.frequency import DESIGN_PERIODS, design_rows

#: The notes that the outlook's table repeats beside its warnings.
CAVEATS = (
    "seasonal floods",
    "no correlation",
    "no skill",
    "residuals",
    "season over",
    "month incomplete",
)
METHODS = {"usual": "seasonal_gumbel", "updated": "seasonal_gumbel_updated"}


def seasonal_floods(update: xr.Dataset) -> pd.DataFrame:
    """The flood season's usual and updated floods with 95 % limits. They are not annual floods."""
    n_years = {"usual": update.sizes["year"], "updated": int(update["n_years"].sel(lag=1))}
    floods, limits = update["outlook"], update["outlook_limits"]
    parts = (
        design_rows(method, floods.sel(curve=curve), limits.sel(curve=curve), n_years[curve])
        for curve, method in METHODS.items()
    )
    return pd.concat(parts, ignore_index=True)


def outlook_table(update: xr.Dataset) -> pd.DataFrame:
    """The updated floods beside the usual ones, with the month used and whether to trust them."""
    table = pd.DataFrame({"season": update.attrs["season"], "return_period": DESIGN_PERIODS})
    for curve in METHODS:
        table[curve] = update["outlook"].sel(curve=curve).values
        limits = update["outlook_limits"].sel(curve=curve).values
        table[f"{curve}_lower"], table[f"{curve}_upper"] = limits
    return table.assign(
        change_percent=100 * (table["updated"] / table["usual"] - 1),
        pre_season_month=update.attrs["outlook_month"],
        pre_season_flow=float(update["outlook_flow"]),
        outside_record=bool(update["outside_record"]),
        has_skill=bool(update["has_skill"].sel(response="peak")),
        warnings=" ".join(
            each for each in notices_of(update) if each.level == "warning" or each.flag in CAVEATS
        ),
    )


def skill_table(update: xr.Dataset) -> pd.DataFrame:
    """Leave-one-out skill against climatology."""
    table = _frame(update, "skill", "skill_lower", "skill_upper", "has_skill")
    statement = table["response"].map({"peak": update.attrs["skill_statement"]})
    return table.assign(n_years=int(update["n_years"].sel(lag=1)), statement=statement)


def correlation_table(update: xr.Dataset) -> pd.DataFrame:
    """Table 3 in long form, with the tests of the residuals."""
    values = ["rho", "rho_lower", "rho_upper", "n_years", "p_normal", "p_even_spread"]
    return _frame(update, *values)[["lag", "month", "response", *values]]


def anomaly_table(anomalies: xr.Dataset) -> pd.DataFrame:
    """Table 3's correlations beside those of the flows without their cycle, and their trend."""
    values = list(map(str, anomalies.data_vars))
    return _frame(anomalies, *values)[["lag", "month", "response", *values]]


def season_table(update: xr.Dataset) -> pd.DataFrame:
    """The numbers of Fig. 3, and the season in use."""
    names = "n_dates", "mean_day", "regularity", "spread_months", "p_uniform", "clear_season"
    return _frame(update, *names).assign(
        season=update.attrs["season"],
        season_source=update.attrs["season_source"],
        share_of_maxima=float(update["share_in_season"]),
    )


def flood_table(update: xr.Dataset) -> pd.DataFrame:
    """The numbers of Fig. 7 at round return periods, with the paper's band."""
    curves = update.sel(return_period=DESIGN_PERIODS)
    band = {f"band_{end}": curves["band"].sel(limit=end, drop=True) for end in ("lower", "upper")}
    table = _frame(curves.assign(band), "level_flow", "usual", "updated", *band)
    change = 100 * (table["updated"] / table["usual"] - 1)
    return table.assign(change_percent=change, season=update.attrs["season"])


def conditional_table(update: xr.Dataset) -> pd.DataFrame:
    """The season's peak and mean flow by the inverse NQT."""
    table = _frame(update, "updated_nqt", "usual_nqt").rename(columns={"chance": "exceedance"})
    return table.assign(season=update.attrs["season"])


def record_table(description: xr.Dataset) -> pd.DataFrame:
    """Table 1, from a description of flow or of weather."""
    table = _frame(description, "first_year", "last_year")
    for moment in ("mean", "sd"):
        table[moment] = [float(description[f"{name}_{moment}"]) for name in table["series"]]
    table["units"] = [description[f"{name}_mean"].attrs["units"] for name in table["series"]]
    if "n_stations" in description:
        table["n_stations"] = pd.array(description["n_stations"].values, "Int64")
        table["outline"] = description.attrs["outline_kind"]
        table["outline_km2"] = float(description["area_km2"])
    return table


def hurst_table(description: xr.Dataset) -> pd.DataFrame:
    """Table 2, with the trend kept and with it removed."""
    table = description["hurst"].to_dataset("estimator").to_dataframe().reset_index()
    return table.assign(note=" ".join(warnings_of(description)))


def subset_table(subsets: xr.Dataset) -> pd.DataFrame:
    """The reply's Table 1."""
    rho = subsets["subset_rho"].to_series()
    row = {name: subsets[name].item() for name in ("all_years", "all_rho", "subset_years")}
    return pd.DataFrame(
        [row | {"mean": rho.mean(), "max": rho.max(), "min": rho.min(), "sd": rho.std()}]
    )


def _frame(result: xr.Dataset, *names: str) -> pd.DataFrame:
    order = list(dict.fromkeys(dim for name in names for dim in result[name].dims))
    return result[list(names)].to_dataframe(order).reset_index()
