"""Hold an ensemble of the fitted model against the record."""

from floodmark.clustering.confrontation import confront
from floodmark.pipeline.job import Job

with Job() as job:
    job.save("result", confront(job.load("record"), **job.params.optimum, seed=job.params.seed))
