"""Store the daily record and annual maxima of Wechselburg, its substitute or a stand-in."""

from floodmark.design.maxima import maxima_of_daily, maxima_of_events, maxima_of_peaks
from floodmark.floodtypes import standin
from floodmark.io.daily_store import UNITS, daily_store
from floodmark.io.events import read_events
from floodmark.io.records import read_peaks
from floodmark.pipeline.job import Job
from floodmark.pipeline.wechselburg import camels_daily, check_entry, own_daily

LABEL = "Danube at Hundersingen, CAMELS-DE DE110020"
COMPLETE_YEAR = 0.9
STAND_IN_YEARS, SEED = (1951, 2020), 1


def read_substitute(raw):
    if raw.stand_in:
        return daily_store(standin.AREA_KM2, **standin.simulate_daily(*STAND_IN_YEARS, SEED))
    return camels_daily(*map(raw.path, raw.entries), "DE110020")


def read_maxima(site, daily):
    area, start = site["area_km2"], site["water_year_start"]
    if site["annual_maxima"]:
        return maxima_of_peaks(read_peaks(site["annual_maxima"], area, start))
    if daily is None:
        return maxima_of_events(read_events(site["events"], area), start)
    highest = daily.filter_by_attrs(units=UNITS["discharge"]).to_dataframe().max(axis=1)
    maxima = maxima_of_daily(highest, start, COMPLETE_YEAR)
    if "instantaneous_peak" in daily:  # the first warning says that the maxima are daily means
        maxima.attrs["warnings"] = maxima.attrs["warnings"].partition("\n")[2]
    return maxima


with Job() as job:
    site = job.params.site
    check_entry(site)
    if site["discharge"] or site["events"]:
        for key in job.params.files:
            job.user_file(site[key])
        daily = own_daily(site) if site["discharge"] else None
    else:
        daily = read_substitute(job.source("raw", LABEL, "substitute"))
    if daily is not None:
        job.save("daily", daily)
    job.save("maxima", read_maxima(site, daily))
