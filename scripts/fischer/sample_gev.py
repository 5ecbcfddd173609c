"""A site's Bayesian GEV, with its historical floods."""

from floodmark.pipeline.job import Job
from floodmark.stats.bayesian_curve import bayesian_curve
from floodmark.stats.posterior import Sampling
from floodmark.stats.record_stores import flood_record

with Job() as job:
    record = flood_record(job.load("maxima"), job.load("history"))
    job.save("fit", bayesian_curve(record, Sampling(**job.params.mcmc)))
