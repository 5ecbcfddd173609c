"""The gauged and historical floods of the Ardèche at Saint-Martin."""

import numpy as np

from floodmark.io.rfiles import read_r_objects
from floodmark.pipeline.job import Job
from floodmark.stats.distributions import GEV
from floodmark.stats.history import Flood, Period
from floodmark.stats.record_stores import history_store, maxima_store

STAND_IN, SEED = GEV(1500, 850, 0.1), 1
STAND_IN_PERIODS = [Period(1645, 1891, 6000), Period(1892, 1962, 2400)]


def generate():
    rng = np.random.default_rng(SEED)
    floods = [
        Flood(year, peak)
        for period in STAND_IN_PERIODS
        for year in range(period.start, period.end + 1)
        if (peak := float(STAND_IN.quantile(rng.random()))) > period.threshold
    ]
    years = np.arange(1963, 2006)
    peaks = STAND_IN.quantile(rng.random(years.size))
    return maxima_store(years, peaks), history_store(STAND_IN_PERIODS, floods)


def read(path):
    objects = read_r_objects(path)
    gauged, old = objects["SaintMartin_cont"], objects["SaintMartin_hist"]
    periods = [Period(*row) for row in old["thresholds"][["from.yr", "to.yr", "threshold"]].values]
    floods = [Flood(*row) for row in old["peaks"][["year", "peak"]].values]
    return maxima_store(gauged["year"], gauged["peak"]), history_store(periods, floods)


with Job(snakemake) as job:
    raw = job.source("raw", "Ardèche at Saint-Martin, R package nsRFA", "original")
    maxima, history = generate() if raw.stand_in else read(raw.path())
    job.save("maxima", maxima)
    job.save("history", history)
