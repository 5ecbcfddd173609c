"""The tables of the type-based statistics. Flows are in m3/s."""

import pandas as pd
import xarray as xr

from floodmark.floodtypes.bayesian_fits import model_converged
from floodmark.floodtypes.curves import PARAMETERS
from floodmark.stats.bayesian_curve import DIAGNOSTICS, design_floods
from floodmark.stats.frequency import DESIGN_PERIODS, LIMITS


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
        design_floods(curve, name).assign(converged=bool(curve["converged"]))
        for name, curve in (("mcmc", gauged), ("mcmc_hist", historical))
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
