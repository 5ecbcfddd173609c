"""Fit the annual methods, with their limits, to one job's generated records."""

from floodmark.pipeline.job import Job
from floodmark.validation.coverage import GENERATED, fit_generated

with Job() as job:
    records = range(job.params.records)[slice(*job.params.share)]
    job.save("fits", fit_generated(records, job.params.seed), GENERATED)
