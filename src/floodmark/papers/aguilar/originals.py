"""Whether the flows and weather stations that a user supplies are those of Aguilar et al."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
import xarray as xr

from floodmark.core.notices import attach
from floodmark.papers.aguilar.printed import GAUGES, SEASONS, printed_rivers
from floodmark.pipeline.originals import Original, Statistic, mismatch
from floodmark.updating.description import QUANTITIES

_SD_TOLERANCE = _WEATHER_TOLERANCE = 0.1
_AREA_TOLERANCE = 0.05


def hold_flow(daily: xr.Dataset, river: str, settings: Mapping[str, Any]) -> xr.Dataset:
    """`daily` from the paper's first year if it and the river's `settings` match, else flagged.

    Later years stay for the outlook. The setting `last_year` keeps them out of every fit.
    """
    row, season = printed_rivers().astype(object).loc[river], SEASONS[river]
    statistics = (
        Statistic("mean flow (m³/s)", row["mean_m3s"]),
        Statistic("standard deviation (m³/s)", row["sd_m3s"], _SD_TOLERANCE, pd.Series.std),
    )
    name = f"the {river.title()} at {GAUGES[river].name}"
    paper = Original(name, row["first_year"], row["last_year"], statistics)
    faults = paper.faults(daily, "discharge")
    for key, printed in (
        ("first_year", paper.first_year),
        ("last_year", paper.last_year),
        ("flood_season", [season.first_month, season.last_month]),
    ):
        if settings[key] != printed:
            faults.append(f"aguilar.{river}.{key} is not the paper's {printed}")
    if faults:
        return attach(daily, [mismatch(name, *faults)])
    return daily.sel(time=slice(str(paper.first_year), None))


def hold_weather(weather: xr.Dataset, river: str) -> xr.Dataset:
    """A description of basin weather, flagged unless it has Table 1's stations, area and means."""
    row, faults = printed_rivers().astype(object).loc[river], []
    name = f"the weather of the {river.title()} basin"
    for quantity in QUANTITIES:
        used, printed = int(weather["n_stations"].sel(series=quantity)), row[f"{quantity}_stations"]
        if used != printed:
            faults.append(f"{used} stations give its {quantity}, against {printed}")
        mean = Statistic(f"mean {quantity}", row[f"{quantity}_mean"], _WEATHER_TOLERANCE)
        monthly = weather[quantity].to_series()
        yearly = monthly.groupby(pd.DatetimeIndex(monthly.index).year.rename("year")).mean()
        paper = Original(name, row["first_year"], row["last_year"], [mean])
        faults += paper.faults(xr.Dataset({quantity: yearly}), quantity)
    if abs((area := float(weather["area_km2"])) / row["area_km2"] - 1) > _AREA_TOLERANCE:
        faults.append(f"its outline covers {area:.0f} km², against {row['area_km2']}")
    return attach(weather, [mismatch(name, *dict.fromkeys(faults))]) if faults else weather
