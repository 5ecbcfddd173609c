"""Whether a supplied record is Wechselburg's, and its part in the paper's years."""

from dataclasses import replace

import pandas as pd
import xarray as xr

from floodmark.catchment.entry import Entry
from floodmark.catchment.records import flood_events
from floodmark.core.notices import attach, note, notices_of
from floodmark.floodtypes.events import listed_events, with_seasons
from floodmark.io.events import read_events
from floodmark.papers.fischer.standin import MEAN_DISCHARGE
from floodmark.pipeline.originals import Original, Statistic, mismatch, mismatches
from floodmark.stats.seasons import water_years

NAME, FIRST_YEAR, LAST_YEAR = "the Zwickauer Mulde at Wechselburg", 1910, 2013
DAILY = Original(
    NAME, FIRST_YEAR, LAST_YEAR, [Statistic("mean flow (m³/s)", MEAN_DISCHARGE)], start_month=11
)
#: A fit by moments keeps the sample's mean, so this is the mean of Table 2's annual GEV.
MAXIMA = replace(DAILY, statistics=[Statistic("mean annual maximum (m³/s)", 224.2, 0.05)])
#: Table 1 puts the flood of 2002 at 1000 m³/s, and that of 2013 a little above it.
EVENTS = replace(DAILY, statistics=[Statistic("highest peak (m³/s)", 1000, 0.1, pd.Series.max)])
OWN_HISTORY = mismatch(NAME, "the config replaces the historical floods of Table 1")
CUT = note("cut to paper", f"The record is cut to the paper's years, {FIRST_YEAR}–{LAST_YEAR}.")


def _named_as_original(site: Entry) -> bool:
    specs = filter(None, (site["discharge"], site["events"]))
    return {spec.get("basis", "original") for spec in specs} == {"original"}


def _listed(site: Entry) -> tuple[pd.DataFrame, pd.Index, list[list[int]]]:
    """The user's events, their water years, and the spans for which the list is complete."""
    table = read_events(site["events"], site["area_km2"])
    years = pd.Index(water_years(table["date"], site["water_year_start"]))
    return table, years, site["events"].get("years") or [[years.min(), years.max()]]


def _faults(stores: dict[str, xr.Dataset], site: Entry) -> list[str]:
    faults = DAILY.faults(stores["daily"], "discharge") if "daily" in stores else []
    if site["annual_maxima"] or site["monthly_maxima"]:
        faults += MAXIMA.faults(stores["maxima"], "peak")
    if site["events"]:
        table, years, spans = _listed(site)
        complete = sorted({year for first, last in spans for year in range(first, last + 1)})
        peaks = table["peak"].groupby(years).max().reindex(complete, fill_value=0)
        faults += EVENTS.faults(peaks.rename_axis("year").to_frame().to_xarray(), "peak")
    return list(dict.fromkeys(faults))


def held(stores: dict[str, xr.Dataset], site: Entry) -> dict[str, xr.Dataset]:
    """The user's `stores` cut to the paper's years, or all whole and marked as another river's."""
    if not _named_as_original(site):
        return stores
    if faults := _faults(stores, site):
        return {name: attach(store, [mismatch(NAME, *faults)]) for name, store in stores.items()}
    cut = {name: DAILY.cut(store) for name, store in stores.items()}
    notes = [CUT] * (cut["maxima"].sizes != stores["maxima"].sizes)
    return {name: attach(store, notes) for name, store in cut.items()}


def typed_floods(site: Entry, maxima: xr.Dataset, daily: xr.Dataset | None = None) -> xr.Dataset:
    """`events.nc`. A list of events shares the outcome that `held` gave to the `maxima`."""
    if not site["events"] or not _named_as_original(site) or mismatches(maxima):
        return attach(flood_events(site, daily), mismatches(maxima))
    table, years, spans = _listed(site)
    if not site["events"].get("years"):
        spans = [[FIRST_YEAR, LAST_YEAR]]
    events = listed_events(
        table[(years >= FIRST_YEAR) & (years <= LAST_YEAR)],
        site["water_year_start"],
        daily,
        [[max(first, FIRST_YEAR), min(last, LAST_YEAR)] for first, last in spans],
        site["events"].get("mean_discharge"),
    )
    return attach(with_seasons(events), [CUT] * (CUT in notices_of(maxima)))
