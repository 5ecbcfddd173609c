"""Find the optimum of a catchment's sweep, and forecast centuries with it."""

from floodmark.clustering.own_model import fit_model
from floodmark.pipeline.job import Job

with Job() as job:
    record, sweep = job.load("record"), job.load("sweep")
    optimum, forecast = fit_model(record, sweep, **job.params.forecast, seed=job.params.seed)
    job.save("optimum", optimum)
    job.save("forecast", forecast)
