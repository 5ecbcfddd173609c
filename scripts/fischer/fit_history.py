"""What a site's Bayesian GEV with history is compared with: moments, and the gauged years alone."""

from floodmark.floodtypes.moment_fits import annual_moment_curves
from floodmark.pipeline.job import Job
from floodmark.stats.bayesian_curve import bayesian_curve
from floodmark.stats.posterior import Sampling
from floodmark.stats.record_stores import flood_record

with Job() as job:
    maxima, history = job.load("maxima"), job.load("history")
    job.save("moments", annual_moment_curves(flood_record(maxima, history)))
    job.save("gauged", bayesian_curve(flood_record(maxima), Sampling(**job.params.mcmc)), maxima)
