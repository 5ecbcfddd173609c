"""The gauged and historical floods of the Ardèche at Saint-Martin."""

from floodmark.floodtypes.standin import simulate_history
from floodmark.pipeline.job import Job
from floodmark.pipeline.public_records import read_ardeche

with Job() as job:
    raw = job.source("raw", "Ardèche at Saint-Martin, R package nsRFA", "original")
    maxima, history = simulate_history() if raw.stand_in else read_ardeche(raw.path())
    job.save("maxima", maxima)
    job.save("history", history)
