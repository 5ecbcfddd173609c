"""The stores of the files that an entry names, each with what its reader and checks found.

A paper's site uses the functions of an entry, and a catchment those of a `Site`.
"""

from contextlib import suppress
from datetime import date
from typing import Any

import numpy as np
import xarray as xr

from floodmark.catchment.entry import DAILY_KEYS, Entry, maxima_key
from floodmark.catchment.site import Site
from floodmark.core.notices import attach
from floodmark.design import checks, consistency
from floodmark.design import maxima as annual
from floodmark.floodtypes.events import find_events, listed_events, with_seasons
from floodmark.io.daily_store import daily_store
from floodmark.io.descriptors import descriptors_store
from floodmark.io.errors import InputError
from floodmark.io.events import read_events
from floodmark.io.parse.units import convert, kind
from floodmark.io.records import read_daily, read_peaks
from floodmark.io.sediment_stores import berms_store, sediment_store
from floodmark.io.varves import read_varves
from floodmark.stats.errors import SampleError
from floodmark.stats.record_stores import flood_record, history_from_entry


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
        store = annual.maxima_of_peaks(read_peaks(entry[key], area, start))
    elif key == "discharge" and daily is not None:
        flows = daily["discharge"].to_series()
        store = annual.maxima_of_daily(flows, start, entry["min_completeness"])
    else:
        events = read_events(entry["events"], area)
        store = annual.maxima_of_events(events, start, entry["events"].get("years"))
    periods = (entry.get("historical") or {}).get("periods", [])
    return attach(
        store, [*checks.check_maxima(store, area), *checks.check_ungauged(store, periods)]
    )


def in_si(historical: Entry) -> dict[str, Any]:
    """A `historical` entry with its flows in m³/s, converted just as a file's are."""
    unit = historical.get("units", "m3/s")
    if kind(unit) != "flow":
        raise InputError(f"`historical.units` is {unit!r}, which is no unit of flow", "config")

    def converted(key: str, value: Any) -> Any:
        if key == "type_thresholds":
            return {name: converted("threshold", flow) for name, flow in value.items()}
        is_flow = key in ("threshold", "peak", "lower", "upper")
        return convert(np.array([float(value)]), unit, "discharge").item() if is_flow else value

    return {
        part: [{key: converted(key, row[key]) for key in row} for row in historical.get(part, [])]
        for part in ("periods", "floods")
    }


def flood_events(entry: Entry, daily: xr.Dataset | None) -> xr.Dataset:
    """`events.nc`: the listed events, or else those of the `daily` record."""
    start, spec = entry["water_year_start"], entry.get("events") or {}
    if daily is not None and not spec:
        return with_seasons(find_events(daily, start))
    table = read_events(spec, entry.get("area_km2"))
    return with_seasons(
        listed_events(table, start, daily, spec.get("years"), spec.get("mean_discharge"))
    )


def daily(site: Site) -> xr.Dataset:
    for key in filter(site.entry.get, DAILY_KEYS):
        site.given(key)
    return daily_records(site.entry)


def maxima(site: Site) -> xr.Dataset:
    if (key := maxima_key(site.entry)) == "discharge":
        return annual_maxima(site.entry, site.store("daily", "discharge"))
    site.given(key)
    store = annual_maxima(site.entry)
    if "discharge" not in site.entry:
        return store
    flows = site.stores["daily"]["discharge"].to_series()
    return attach(store, consistency.check_against_daily(store, flows))


def history(site: Site) -> xr.Dataset:
    """The historical floods, with those that the file of peaks marks as historic."""
    entry, given, warnings = site.entry, in_si(site.given("historical", "historical floods")), []
    if "annual_maxima" in entry:
        spec = site.given("annual_maxima")
        peaks = read_peaks(spec, entry.get("area_km2"), entry["water_year_start"])
        given = annual.add_historic_peaks(given, peaks)
        warnings = annual.unsized_warnings(given, peaks)
    if (end := max(period["end"] for period in given["periods"])) > date.today().year + 1:
        raise InputError(f"a historical period ends in {end}, which is in the future", "config")
    try:
        store = history_from_entry(given)
    except SampleError as error:
        raise InputError(str(error), "config") from None
    # A history that cannot be joined to the gauge fails each method that uses it, with the cause.
    with suppress(SampleError):
        if "peak" in site.stores.get("maxima", ()):
            record = flood_record(site.stores["maxima"], store)
            if "units" not in entry["historical"]:
                thresholds = (period.threshold for period in record.periods)
                warnings += consistency.check_history_units(thresholds, record.peaks)
            warnings += consistency.check_history(record)
    return attach(store, warnings)


def events(site: Site) -> xr.Dataset:
    if "events" not in site.entry:
        return flood_events(site.entry, site.store("daily"))
    site.given("events")
    gauged = "discharge" in site.entry
    return flood_events(site.entry, site.store("daily", "discharge") if gauged else None)


def descriptors(site: Site) -> xr.Dataset:
    return descriptors_store(site.given("descriptors"))


def sediment(site: Site) -> xr.Dataset:
    return sediment_store(site.given("sediment"))


def berms(site: Site) -> xr.Dataset:
    return berms_store(site.given("berms"))


def varves(site: Site) -> xr.Dataset:
    return read_varves(site.given("varves"))
