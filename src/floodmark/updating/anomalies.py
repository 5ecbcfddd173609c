"""Table 3 of Aguilar et al. on deseasonalised flows, as in their reply to the reviewers."""

import pandas as pd
import xarray as xr

from floodmark.core.notices import Notice, attach
from floodmark.core.variables import variable
from floodmark.stats import hurst
from floodmark.stats.errors import SampleError
from floodmark.stats.seasons import Season
from floodmark.updating.dependence import correlations
from floodmark.updating.yearly import calendar_years, yearly_flows

#: What is taken out of the daily flows, by the variable that has the correlations of the rest.
REMOVED = {"rho_deseasonalised": "seasonal cycle", "rho_detrended": "seasonal cycle and trend"}


def anomaly_correlations(
    discharge: pd.Series,
    update: xr.Dataset,
    min_completeness: float,
    first_year: int,
    last_year: int,
) -> xr.Dataset:
    """The `rho` of `update`, and the same without the cycle and trend of section 3.1 (REMOVED).

    A record that cannot be split into cycle and trend gives NaN and a warning.
    """
    rho = update["rho"]
    season = Season(update.attrs["season_first_month"], update.attrs["season_last_month"])
    daily = calendar_years(discharge, first_year, last_year).asfreq("D")
    days, warnings = hurst.calendar_days(pd.DatetimeIndex(daily.index)), []
    try:
        trend, cycle = hurst.decompose(daily.to_numpy(float), days, hurst.DAILY_WINDOW)
        found = [
            correlations(yearly_flows(rest, season, rho.sizes["lag"], min_completeness))["rho"]
            for rest in (daily - cycle, daily - cycle - trend)
        ]
    except SampleError as error:
        found = [rho.where(False)] * len(REMOVED)
        warnings = [Notice("not deseasonalised", f"The flows are not deseasonalised: {error}.")]
    result = rho.to_dataset()
    for (name, removed), values in zip(REMOVED.items(), found, strict=True):
        result[name] = variable(
            ("lag", "response"), values.values, "1", f"rho without the {removed}"
        )
    return attach(result, warnings)
