"""The Zwickauer Mulde at Wechselburg or its substitute, and the Ardèche at Saint-Martin."""

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.catchment.entry import Entry
from floodmark.catchment.records import annual_maxima, daily_records
from floodmark.core.layouts import maxima_store
from floodmark.core.notices import attach, without
from floodmark.design.maxima import maxima_of_daily
from floodmark.io.daily_store import UNITS, daily_store
from floodmark.io.errors import InputError
from floodmark.io.events import read_dated_peaks
from floodmark.io.records import read_daily
from floodmark.io.rfiles import read_r_objects
from floodmark.papers.fischer import standin
from floodmark.pipeline.inputs import RawInput
from floodmark.stats.history import Flood, Period
from floodmark.stats.record_stores import DAILY_MEANS, history_store

SUBSTITUTE, GAUGE = "Danube at Hundersingen, CAMELS-DE DE110020", "DE110020"
COMPLETE_YEAR = 0.9
STAND_IN_YEARS, SEED = (1951, 2020), 1
_ELEVATIONS = ["elev_min", "elev_5", "elev_50", "elev_95", "elev_max"]
# A key is used only beside one of these.
_NEEDS = {
    **dict.fromkeys(
        ("precipitation", "temperature", "monthly_maxima", "elevations"), ("discharge",)
    ),
    **dict.fromkeys(("annual_maxima", "historical"), ("discharge", "events")),
}


def read_wechselburg(raw: RawInput | None, site: Entry) -> dict[str, xr.Dataset]:
    """The "maxima" and the "daily" store of the substitute `raw`, or else of the user's `site`.

    A user who lists events need not hold the daily record.
    """
    for key, others in _NEEDS.items():
        if site[key] and not any(site[other] for other in others):
            cause = f"'fischer.wechselburg.{key}' needs {' or '.join(others)} of the same river"
            raise InputError(cause, "config")
    if raw:
        daily = _substitute(raw)
        flows, start = daily["discharge"].to_series(), site["water_year_start"]
        return {"daily": daily, "maxima": maxima_of_daily(flows, start, COMPLETE_YEAR)}
    site = {**site, "min_completeness": COMPLETE_YEAR}
    if not site["discharge"]:
        return {"maxima": annual_maxima(site)}
    daily = daily_records(site)
    if not site["monthly_maxima"]:
        return {"daily": daily, "maxima": annual_maxima(site, daily)}
    peaks = read_dated_peaks(site["monthly_maxima"], site["area_km2"])
    values = peaks.reindex(daily["time"].values).to_numpy()
    instantaneous = xr.DataArray(values, dims="time", attrs={"units": UNITS["discharge"]})
    daily["instantaneous_peak"] = attach(instantaneous, peaks.attrs["notes"])
    highest = np.fmax(daily["discharge"], daily["instantaneous_peak"])
    maxima = annual_maxima(site, daily.assign(discharge=highest))
    return {"daily": daily, "maxima": without(maxima, DAILY_MEANS.flag)}


def _substitute(raw: RawInput) -> xr.Dataset:
    """The gauge's series, with the area and heights of its topographic attributes."""
    if raw.stand_in:
        return daily_store(standin.AREA_KM2, **standin.simulate_daily(*STAND_IN_YEARS, SEED))
    series, attributes = map(raw.path, raw.entries)
    gauge = pd.read_csv(attributes, index_col="gauge_id").loc[GAUGE]
    daily = daily_store(gauge["area"], **{key: read_daily({"file": series}, key) for key in UNITS})
    return daily.assign_attrs(elevations_m=gauge[_ELEVATIONS].tolist())


def read_ardeche(raw: RawInput) -> tuple[xr.Dataset, xr.Dataset]:
    """The `maxima.nc` and `history.nc` of Saint-Martin."""
    if raw.stand_in:
        return standin.simulate_history()
    objects = read_r_objects(raw.path())
    gauged, old = objects["SaintMartin_cont"], objects["SaintMartin_hist"]
    periods = [Period(*row) for row in old["thresholds"][["from.yr", "to.yr", "threshold"]].values]
    floods = [Flood(*row) for row in old["peaks"][["year", "peak"]].values]
    return maxima_store(gauged["year"], gauged["peak"]), history_store(periods, floods)
