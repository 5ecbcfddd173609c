"""Store the Piànico flood layers, and the two records of Fig. 1."""

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.clustering import pianico
from floodmark.core.variables import variable
from floodmark.io.daily_store import daily_store
from floodmark.io.parse.text import read_text
from floodmark.io.rfiles import read_r_objects
from floodmark.io.varves import read_varves, varve_store
from floodmark.pipeline.job import Job

LAYOUT = {"blank": "no_flood", "thickness_column": "Total Thickness of Detrital Layers"}
KEOKUK_DAYS = pd.date_range("1878-01-01", "1993-12-31")
# The chronology has no years. It ends in 1962.
RING_YEARS = np.arange(0, 1963)

with Job() as job:
    raw = job.source("pianico", "Piànico-Sèllere flood layers", "original", job.params.spec)
    if raw.stand_in:
        counts, thickness = pianico.stand_in_floods()
        record = varve_store(np.arange(1, pianico.YEARS + 1), counts, pianico.AGE_LABEL)
        record["thickness"] = variable("year", thickness, "mm", "flood layers")
    else:
        record = read_varves(LAYOUT | (raw.spec or {"file": raw.path()}))
    job.save("pianico", pianico.restore_chronology(record), raw)

    raw = job.source("keokuk", "Mississippi at Keokuk", "original")
    if raw.stand_in:
        flow = pd.Series(pianico.stand_in_discharge(len(KEOKUK_DAYS)), KEOKUK_DAYS)
    else:
        daily = read_r_objects(raw.path())["eListMiss"]["Daily"]
        flow = pd.Series(daily["Q"].to_numpy(float), pd.to_datetime(daily["Date"], unit="D"))
    job.save("keokuk", daily_store(discharge=flow.reindex(KEOKUK_DAYS)), raw)

    raw = job.source("rings", "White Mountains bristlecone pine", "original")
    if raw.stand_in:
        growth = pianico.stand_in_rings(len(RING_YEARS))
    else:
        growth = np.array(read_text(raw.path()).split(), dtype=float)[-len(RING_YEARS) :]
    rings = {
        "growth": variable("year", growth, "1", "growth index"),
        "year": variable("year", RING_YEARS, "year", "year AD"),
    }
    job.save("rings", xr.Dataset(rings), raw)
