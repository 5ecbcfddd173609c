"""Store the daily rain and flow of Tug Fork, and the outlines of countries and US states."""

from floodmark.io.outlines import outline_store, read_outlines
from floodmark.papers.miniussi.records import read_tug_fork
from floodmark.pipeline.job import Job

with Job() as job:
    gauge = job.params.gauge
    raw = job.source("raw", f"MOPEX gauge {gauge}", "original")
    job.save("daily", read_tug_fork(raw, gauge), raw)
    layers = [job.source(name, "Natural Earth", "original") for name in ("countries", "states")]
    real = [layer for layer in layers if not layer.stand_in]
    areas = [area for layer in real for area in read_outlines(layer.path())]
    job.save("land", outline_store(areas), *(real or layers))
