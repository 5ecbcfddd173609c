"""The daily.nc of Fischer's river: from the user's files, or from a CAMELS-DE gauge."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd
import xarray as xr

from floodmark.io.daily_store import UNITS, daily_store
from floodmark.io.errors import InputError
from floodmark.io.events import read_dated_peaks
from floodmark.io.records import read_daily

_ELEVATIONS = ["elev_min", "elev_5", "elev_50", "elev_95", "elev_max"]
# A key is used only beside one of these.
_NEEDS = {
    **dict.fromkeys(
        ("precipitation", "temperature", "monthly_maxima", "elevations"), ("discharge",)
    ),
    **dict.fromkeys(("annual_maxima", "historical"), ("discharge", "events")),
}


def check_entry(site: Mapping[str, Any]) -> None:
    """Keep a user's data from being joined to the substitute's."""
    for key, others in _NEEDS.items():
        if site[key] and not any(site[other] for other in others):
            cause = f"'fischer.wechselburg.{key}' needs {' or '.join(others)} of the same river"
            raise InputError(cause, "config")


def camels_daily(series: Path, attributes: Path, gauge_id: str) -> xr.Dataset:
    """A gauge's series, with the area and heights of its topographic `attributes`."""
    gauge = pd.read_csv(attributes, index_col="gauge_id").loc[gauge_id]
    daily = daily_store(gauge["area"], **{key: read_daily({"file": series}, key) for key in UNITS})
    return daily.assign_attrs(elevations_m=gauge[_ELEVATIONS].tolist())


def own_daily(site: Mapping[str, Any]) -> xr.Dataset:
    """The series that the entry names, with instantaneous peaks if it has `monthly_maxima`."""
    area = site["area_km2"]
    daily = daily_store(
        area, **{key: read_daily(site[key], key, area) for key in UNITS if site[key]}
    )
    if site["monthly_maxima"]:
        peaks = read_dated_peaks(site["monthly_maxima"], area).reindex(daily["time"].values)
        daily["instantaneous_peak"] = ("time", peaks.to_numpy(), {"units": UNITS["discharge"]})
    return daily.assign_attrs({"elevations_m": site["elevations"]} if site["elevations"] else {})
