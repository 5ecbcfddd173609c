"""Store the daily record and annual maxima of Wechselburg, its substitute or a stand-in."""

import pandas as pd

from floodmark.design.maxima import maxima_of_daily, maxima_of_peaks
from floodmark.floodtypes import standin
from floodmark.floodtypes.events import event_maxima
from floodmark.io.errors import InputError
from floodmark.io.events import read_dated_peaks, read_events
from floodmark.io.records import read_daily, read_peaks
from floodmark.pipeline.daily import UNITS, daily_store
from floodmark.pipeline.job import Job

LABEL = "Danube at Hundersingen, CAMELS-DE DE110020"
ELEVATIONS = ["elev_min", "elev_5", "elev_50", "elev_95", "elev_max"]
COMPLETE_YEAR = 0.9
STAND_IN_YEARS, SEED = (1951, 2020), 1
# A key is used only beside one of these.
NEEDS = dict.fromkeys(
    ("precipitation", "temperature", "monthly_maxima", "elevations"), ("discharge",)
)
NEEDS |= dict.fromkeys(("annual_maxima", "historical"), ("discharge", "events"))


def check(site):
    """Keep a user's data from being joined to the substitute's."""
    for key, others in NEEDS.items():
        if site[key] and not any(site[other] for other in others):
            cause = f"'fischer.wechselburg.{key}' needs {' or '.join(others)} of the same river"
            raise InputError(cause, "config")


def read_substitute(raw):
    if raw.stand_in:
        return daily_store(standin.AREA_KM2, **standin.simulate_daily(*STAND_IN_YEARS, SEED))
    series, attributes = (raw.path(name) for name in raw.entries)
    gauge = pd.read_csv(attributes, index_col="gauge_id").loc["DE110020"]
    daily = daily_store(gauge["area"], **{key: read_daily({"file": series}, key) for key in UNITS})
    return daily.assign_attrs(elevations_m=gauge[ELEVATIONS].tolist())


def read_own(site):
    area = site["area_km2"]
    daily = daily_store(
        area, **{key: read_daily(site[key], key, area) for key in UNITS if site[key]}
    )
    if site["monthly_maxima"]:
        peaks = read_dated_peaks(site["monthly_maxima"], area).reindex(daily["time"].values)
        daily["instantaneous_peak"] = ("time", peaks.to_numpy(), {"units": UNITS["discharge"]})
    return daily.assign_attrs({"elevations_m": site["elevations"]} if site["elevations"] else {})


def read_maxima(site, daily):
    area, start = site["area_km2"], site["water_year_start"]
    if site["annual_maxima"]:
        return maxima_of_peaks(read_peaks(site["annual_maxima"], area, start))
    if daily is None:
        return event_maxima(read_events(site["events"], area), start)
    highest = daily.filter_by_attrs(units=UNITS["discharge"]).to_dataframe().max(axis=1)
    maxima = maxima_of_daily(highest, start, COMPLETE_YEAR)
    if "instantaneous_peak" in daily:  # the first warning says that the maxima are daily means
        maxima.attrs["warnings"] = maxima.attrs["warnings"].partition("\n")[2]
    return maxima


with Job(snakemake) as job:
    site = job.params.site
    check(site)
    if site["discharge"] or site["events"]:
        for key in job.params.files:
            job.user_file(site[key])
        daily = read_own(site) if site["discharge"] else None
    else:
        daily = read_substitute(job.source("raw", LABEL, "substitute"))
    if daily is not None:
        job.save("daily", daily)
    job.save("maxima", read_maxima(site, daily))
