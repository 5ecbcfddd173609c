"""Store the daily rain and flow of one MOPEX gauge."""

import pandas as pd

from floodmark.io.records import read_daily
from floodmark.pipeline.daily import daily_store
from floodmark.pipeline.job import Job
from floodmark.stepchange import standin

KM2_PER_SQUARE_MILE = 1.609344**2
AREA_COLUMN = 3

with Job(snakemake) as job:
    gauge = job.params.gauge
    raw = job.source("raw", f"MOPEX gauge {gauge}", "original")
    if raw.stand_in:
        area, series = standin.AREA_KM2, standin.simulate_record(1948, 1984, seed=int(gauge))
    else:
        gauges = pd.read_csv(raw.path("mopex/allrfc438.gls"), sep=r"\s+", header=None, index_col=0)
        area = gauges.loc[int(gauge), AREA_COLUMN] * KM2_PER_SQUARE_MILE
        spec = {"file": raw.path(f"mopex/{gauge}.dly")}
        series = {name: read_daily(spec, name, area) for name in ("discharge", "precipitation")}
    job.save("store", daily_store(area, **series))
