"""The stores of the files that an entry names, each with what its reader and checks found."""

import xarray as xr

from floodmark.catchment.entry import DAILY_KEYS, Entry, maxima_key
from floodmark.core.notices import attach
from floodmark.design import checks, maxima
from floodmark.io.daily_store import daily_store
from floodmark.io.events import read_events
from floodmark.io.records import read_daily, read_peaks
from floodmark.stats.record_stores import history_from_entry


def daily_records(entry: Entry) -> xr.Dataset:
    """`daily.nc`."""
    area = entry.get("area_km2")
    series = {key: read_daily(entry[key], key, area) for key in DAILY_KEYS if entry.get(key)}
    bands = {"elevations_m": entry["elevations"]} if entry.get("elevations") else {}
    daily = daily_store(area, **series).assign_attrs(bands)
    return attach(daily, checks.check_daily(daily))


def annual_maxima(entry: Entry, daily: xr.Dataset | None = None) -> xr.Dataset:
    """`maxima.nc`: from a file of peaks, or else the `daily` flows, or else the events."""
    key, area, start = maxima_key(entry), entry.get("area_km2"), entry["water_year_start"]
    if key == "annual_maxima":
        store = maxima.maxima_of_peaks(read_peaks(entry[key], area, start))
    elif key == "discharge" and daily is not None:
        flows = daily["discharge"].to_series()
        store = maxima.maxima_of_daily(flows, start, entry["min_completeness"])
    else:
        events = read_events(entry["events"], area)
        store = maxima.maxima_of_events(events, start, entry["events"].get("years"))
    periods = (entry.get("historical") or {}).get("periods", [])
    return attach(
        store, [*checks.check_maxima(store, area), *checks.check_ungauged(store, periods)]
    )


def historical_floods(entry: Entry) -> xr.Dataset:
    """`history.nc`, with the floods that the file of peaks marks as historic."""
    if not entry.get("annual_maxima"):
        return history_from_entry(entry["historical"])
    peaks = read_peaks(entry["annual_maxima"], entry.get("area_km2"), entry["water_year_start"])
    history = maxima.add_historic_peaks(entry["historical"], peaks)
    return attach(history_from_entry(history), maxima.unsized_warnings(history, peaks))
