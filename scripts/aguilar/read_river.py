"""Store the daily flow of the Po or the Danube: the user's record, a substitute or a stand-in."""

import pandas as pd

from floodmark.io.daily_store import daily_store
from floodmark.io.records import read_daily
from floodmark.pipeline.job import Job
from floodmark.pipeline.public_records import read_danube, read_po
from floodmark.stats.seasons import Season
from floodmark.updating.standin import simulate_discharge

# The substitute and its reader, and the stand-in's wettest months.
RIVERS = {
    "po": ("Po, unnamed ARPAE gauge", read_po, Season(10, 11)),
    "danube": ("Danube at Achleiten", read_danube, Season(5, 7)),
}

with Job() as job:
    label, read_substitute, season = RIVERS[job.params.river]
    raw = job.source("raw", label, "substitute", job.params.spec)
    if raw.spec:
        discharge = read_daily(raw.spec, "discharge")
    elif raw.stand_in:
        printed = (
            pd.read_csv(job.input.printed, index_col="river").astype(object).loc[job.params.river]
        )
        first, last, mean, sd = printed[["first_year", "last_year", "mean_m3s", "sd_m3s"]]
        discharge = simulate_discharge(mean, sd, first, last, season, seed=first)
    else:
        discharge = read_substitute(raw.path())
    job.save("store", daily_store(discharge=discharge))
