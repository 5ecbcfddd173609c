"""A site's GEV by maximum likelihood, without and with its historical floods."""

from floodmark.pipeline.job import Job
from floodmark.stats.distributions import GEV
from floodmark.stats.frequency import likelihood_curve
from floodmark.stats.record_stores import flood_record

with Job(snakemake) as job:
    maxima, history = job.load("maxima"), job.load("history")
    job.save("gauged", likelihood_curve(GEV, flood_record(maxima)), maxima)
    job.save("historical", likelihood_curve(GEV, flood_record(maxima, history)))
