"""A site's type-based frequency curves by moments and by MCMC, with its history."""

from floodmark.floodtypes.bayesian_fits import bayesian_curves
from floodmark.floodtypes.moment_fits import moment_curves
from floodmark.floodtypes.typed_record import TypedRecord
from floodmark.pipeline.job import Job
from floodmark.stats.posterior import Sampling

with Job() as job:
    site = TypedRecord.from_stores(job.load("events"), job.load("maxima"), job.load("history"))
    job.save("moments", moment_curves(site))
    job.save("sampled", bayesian_curves(site, Sampling(**job.params.mcmc)))
