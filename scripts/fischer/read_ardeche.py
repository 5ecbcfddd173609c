"""The gauged and historical floods of the Ardèche at Saint-Martin."""

from floodmark.papers.fischer.records import read_ardeche
from floodmark.pipeline.job import Job

with Job() as job:
    raw = job.source("raw", "Ardèche at Saint-Martin, R package nsRFA", "original")
    maxima, history = read_ardeche(raw)
    job.save("maxima", maxima)
    job.save("history", history)
