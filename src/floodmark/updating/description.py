"""A river's regime, weather and long memory: Fig. 2 and Tables 1 and 2 of Aguilar et al."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import shapely
import xarray as xr

from floodmark.core.notices import Notice, attach
from floodmark.core.variables import FLOW, variable
from floodmark.stats import hurst
from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError
from floodmark.updating.thiessen import basin_means, project
from floodmark.updating.yearly import calendar_years

QUANTITIES = ("precipitation", "temperature")
TRENDS = ("kept", "removed")
#: A station is used if it has this share of the period's months.
MIN_STATION_MONTHS = 0.9
SMALLEST_DAILY_BLOCK, SMALLEST_MONTHLY_BLOCK = 10, 5
_UNITS = {
    "daily_flow": FLOW,
    "monthly_flow": FLOW,
    "precipitation": "mm month-1",
    "temperature": "degC",
}


def describe_flow(
    discharge: pd.Series, min_completeness: float, first_year: int, last_year: int
) -> xr.Dataset:
    """The regime of a daily series (m3/s), and the memory of its daily and monthly values."""
    daily = calendar_years(discharge, first_year, last_year).asfreq("D")
    by_month = daily.resample("MS")
    monthly = by_month.mean()
    monthly = monthly.where(by_month.count() >= min_completeness * monthly.index.days_in_month)
    # A few stray days before the first whole month would lengthen the period by a year.
    daily = daily.loc[monthly.first_valid_index() :]
    by_day = daily.groupby(hurst.calendar_days(daily.index))
    means = by_day.mean()
    return _summary({"daily_flow": daily, "monthly_flow": monthly}).assign(
        day=variable("day", means.index, "1", "day of a year of 365"),
        day_mean=variable("day", means.to_numpy(), FLOW, "mean flow of the calendar day"),
        day_sd=variable("day", by_day.std().to_numpy(), FLOW, "SD of the calendar day's flow"),
    )


def describe_weather(
    stations: xr.Dataset, outline: xr.Dataset, first_year: int, last_year: int
) -> xr.Dataset:
    """Monthly basin means of a station store, their memory, and each station's weight."""
    basin = shapely.union_all(shapely.from_wkt(outline["outline"].values))
    period = stations.sel(time=slice(str(first_year), str(last_year)))
    whole = project(basin, period["longitude"].values, period["latitude"].values)
    result, series = xr.Dataset(coords=period.coords), {}
    for name in QUANTITIES:
        values, weights = period[name].to_numpy(), np.zeros(period.sizes["station"])
        used = (~np.isnan(values)).sum(axis=0) >= MIN_STATION_MONTHS * max(len(values), 1)
        means = np.full(len(values), np.nan)
        if used.any():
            layout = whole._replace(stations=whole.stations[used])
            means, weights[used] = basin_means(values[:, used], layout)
        series[name] = pd.Series(means, period.indexes["time"])
        result[name] = variable("time", means, period[name].attrs["units"], f"basin mean {name}")
        result[f"{name}_weight"] = variable("station", weights, "1", "Thiessen weight")
    counts = [int((result[f"{name}_weight"] > 0).sum()) for name in QUANTITIES]
    return (
        result.merge(_summary(series), combine_attrs="no_conflicts")
        .assign(
            n_stations=variable("series", counts, "1", "stations with a share of the basin"),
            area_km2=variable((), whole.basin.area / 1e6, "km2", "area of the outline"),
            outline=outline["outline"],
        )
        .assign_attrs(outline_kind=outline.attrs["outline_kind"])
    )


def hurst_exponents(series: pd.Series, daily: bool) -> Floats:
    """H of the deseasonalised series, by trend (TRENDS) and estimator."""
    dates, values = pd.DatetimeIndex(series.index), series.to_numpy(float)
    sizes = hurst.block_sizes(
        values.size, SMALLEST_DAILY_BLOCK if daily else SMALLEST_MONTHLY_BLOCK
    )
    if daily:
        trend, cycle = hurst.decompose(values, hurst.calendar_days(dates), hurst.DAILY_WINDOW)
    else:
        trend, cycle = hurst.decompose(values, dates.month.to_numpy(), hurst.MONTHLY_WINDOW)
    anomalies = map(hurst.fill_gaps, (values - cycle, values - cycle - trend))
    return np.array([[h(each, sizes) for h in hurst.ESTIMATORS.values()] for each in anomalies])


def _summary(series: Mapping[str, pd.Series]) -> xr.Dataset:
    """Period, mean, SD and H of each series. One that gives no H gets NaN and a warning."""
    exponents = np.full((len(series), len(TRENDS), len(hurst.ESTIMATORS)), np.nan)
    warnings = []
    for row, (name, values) in enumerate(series.items()):
        try:
            exponents[row] = hurst_exponents(
                calendar_years(values, None, None), name == "daily_flow"
            )
        except SampleError as error:
            warnings.append(Notice("no Hurst exponent", f"No Hurst exponent for {name}: {error}."))
    years = [pd.DatetimeIndex(values.dropna().index).year for values in series.values()]
    summary = xr.Dataset(
        {
            "first_year": variable("series", [each.min() for each in years], "1", "first year"),
            "last_year": variable("series", [each.max() for each in years], "1", "last year"),
            "hurst": variable(("series", "trend", "estimator"), exponents, "1", "Hurst exponent"),
        }
        | {
            f"{name}_{moment}": variable((), values.agg(how), _UNITS[name], f"{moment} of {name}")
            for name, values in series.items()
            for moment, how in (("mean", "mean"), ("sd", "std"))
        },
        {"series": list(series), "trend": list(TRENDS), "estimator": list(hurst.ESTIMATORS)},
    )
    return attach(summary, warnings)
