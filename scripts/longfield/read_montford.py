"""The annual maxima of the Severn at Montford, in the years that the paper used."""

import numpy as np
import pandas as pd

from floodmark.io.errors import InputError
from floodmark.io.records import read_peaks
from floodmark.io.rfiles import read_r_objects
from floodmark.pipeline.job import Job
from floodmark.stats.distributions import GLO
from floodmark.stats.record_stores import maxima_store

STATION = 54005
YEARS = [*range(1951, 1971), *range(1979, 2015)]
YEAR_NAME = "Water year, starting in October"
# The printed median; scale and shape are round values near those that Table 1 implies.
STAND_IN, SEED = GLO(308.65, 42, 0.03), 1


def archive_peaks(raw):
    """Release 9 of the archive. It lacks the first year, which only the older .AM file has."""
    archive = read_r_objects(raw.path("nrfa/AMSP.RData"))["AMSP"]
    rows = archive[archive["id"] == STATION]
    dates = pd.DatetimeIndex(pd.to_datetime(rows["Date"], unit="D"))
    peaks = pd.Series(rows["Flow"].values, dates.year - (dates.month < 10))
    older = read_peaks({"file": str(raw.path(f"nrfa/{STATION}.AM"))}).set_index("start_year")
    return peaks.combine_first(older["peak"][YEARS[:1]])[YEARS]


def user_store(spec):
    peaks = read_peaks(spec)
    if (bounded := peaks["status"].isin(["above", "below"])).any():
        date = peaks["date"][bounded].iloc[0]
        raise InputError(
            f"the peak of {date} is only a bound; this fit needs its size", spec["file"]
        )
    used = peaks["status"] == "systematic"
    notes = list(peaks.attrs["notes"])
    if not used.all():
        notes.append(f"Peaks left out as not systematic: {', '.join(peaks['date'][~used])}.")
    store = maxima_store(peaks["start_year"][used], peaks["peak"][used], YEAR_NAME)
    return store.assign_attrs(warnings="\n".join(notes))


with Job(snakemake) as job:
    raw = job.source("raw", "Severn at Montford, NRFA 54005", "original", job.params.spec)
    if raw.spec:
        store = user_store(raw.spec)
    elif raw.stand_in:
        peaks = STAND_IN.quantile(np.random.default_rng(SEED).random(len(YEARS)))
        store = maxima_store(YEARS, peaks, YEAR_NAME)
    else:
        store = maxima_store(YEARS, archive_peaks(raw), YEAR_NAME)
    job.save("maxima", store)
