"""The tables and claimed numbers of the type-based statistics. Flows are in m3/s."""

from typing import Any

import pandas as pd
import xarray as xr

from floodmark.floodtypes.bayesian_fits import model_converged
from floodmark.floodtypes.classification import RAIN_TYPES, SNOW_TYPES
from floodmark.floodtypes.curves import PARAMETERS
from floodmark.stats.bayesian_curve import DIAGNOSTICS, bayesian_design_floods
from floodmark.stats.frequency import DESIGN_PERIODS, LIMITS

#: The fit behind each family of claims.
CLAIMED_FITS = {"syst": "pwm", "hist": "ppwm", "mcmc_syst": "mcmc", "mcmc_hist": "mcmc_hist"}


def parameter_table(curves: xr.Dataset) -> pd.DataFrame:
    """Tables 2 and 3: a row for each fit and type, with its chain's diagnostics if it has one."""
    table = curves[[key for key in (*PARAMETERS, *DIAGNOSTICS) if key in curves]]
    return table.to_dataframe(["fit", "row"]).reset_index().rename(columns={"row": "type"})


def quantile_table(curves: xr.Dataset) -> pd.DataFrame:
    """The design floods of each fit and model, with 95 % credible limits if it is Bayesian."""
    table = curves[[key for key in ("discharge", "n_years", "ruled_out") if key in curves]]
    if "posterior" in curves:
        table = table.assign(
            lower=curves["posterior"].sel(probability=LIMITS[0], drop=True),
            upper=curves["posterior"].sel(probability=LIMITS[1], drop=True),
            converged=model_converged(curves),
        )
    order = [dim for dim in ("fit", "model", "return_period") if dim in table.dims]
    frame = table.sel(return_period=DESIGN_PERIODS).to_dataframe(order).reset_index()
    return frame.replace("\n", " ", regex=True)


def annual_table(moments: xr.Dataset, gauged: xr.Dataset, historical: xr.Dataset) -> pd.DataFrame:
    """The design floods of annual maxima by moments and by MCMC, without and with history."""
    sampled = [
        bayesian_design_floods(gauged, "mcmc"),
        bayesian_design_floods(historical, "mcmc_hist"),
    ]
    return pd.concat(
        [quantile_table(moments), pd.concat(sampled).rename(columns={"method": "fit"})]
    )


def event_table(events: xr.Dataset) -> pd.DataFrame:
    """A row for each flood. It can be edited and given back as a site's `events`."""
    table = events.drop_dims(["year", "month", "type"]).drop_vars(["angle", "non_exceedance"])
    return table.to_dataframe().rename(columns={"flood_type": "type"})


def type_table(events: xr.Dataset) -> pd.DataFrame:
    """Each type's count, season, and mean rainfall characteristics."""
    keys = ["rain", "melt", "rain_days", "runoff_coefficient", "relative_intensity"]
    means = event_table(events).groupby("type")[keys].mean()
    return events[["events", "mean_day", "regularity"]].to_dataframe().join(means)


def printed_claims(curves: xr.Dataset) -> dict[str, Any]:
    """The claims that follow from printed numbers."""
    q100 = curves["discharge"].sel(return_period=100)
    rates = (curves["events"] / curves["years"]).sel(fit="pwm")
    return {
        **{
            f"q100_{label}_{name}": q100.sel(fit=fit, model=model)
            for label, model in (("ams", "annual"), ("tmps", "tmps"))
            for name, fit in CLAIMED_FITS.items()
        },
        "q1000_tmps_mcmc_hist": curves["discharge"].sel(
            fit="mcmc_hist", model="tmps", return_period=1000
        ),
        "ppwm_ams_as_published": curves["rebuilt_q100"].sel(form="ppwm_as_printed"),
        "ppwm_ams_corrected": curves["rebuilt_q100"].sel(form="ppwm_wang"),
        "return_period_1000": curves["record_period"],
        "ams_floods_above_800": curves["large_floods"],
        "events_per_year": rates.sum(),
        "rate_r1": rates.sel(row="R1"),
        "rate_r2": rates.sel(row="R2"),
    }


def event_claims(events: xr.Dataset) -> dict[str, Any]:
    """The claims of section 4.1."""
    types = type_table(events).reindex([*RAIN_TYPES, *SNOW_TYPES])
    return {
        "event_count": events.sizes["event"],
        "type_counts": types["events"].fillna(0).astype(int).tolist(),
        "r1_relative_intensity": types.loc["R1", "relative_intensity"],
        "rain_duration_r2": types.loc["R2", "rain_days"],
        "rain_duration_r3": types.loc["R3", "rain_days"],
    }


def limit_claims(curves: xr.Dataset) -> dict[str, Any]:
    """The 5 % and 95 % limits of the 100-year flood, without history and then with it."""
    limits = curves["posterior"].sel(return_period=100, probability=[0.05, 0.95])
    return {
        f"q100_{label}_mcmc_bounds": limits.sel(model=model).transpose("fit", ...)
        for label, model in (("ams", "annual"), ("tmps", "tmps"))
    }
