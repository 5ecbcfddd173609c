"""A site's GLO by maximum likelihood, without and with the palaeofloods of its cores."""

from floodmark.pipeline.job import Job
from floodmark.sediment.palaeofloods import palaeoflood_curves
from floodmark.stats.distributions import GLO
from floodmark.stats.frequency import likelihood_curve
from floodmark.stats.record_stores import flood_record

with Job(snakemake) as job:
    maxima, evidence = job.load("maxima"), job.load("evidence")
    job.save("gauged", likelihood_curve(GLO, flood_record(maxima)), maxima)
    job.save("palaeo", palaeoflood_curves(maxima, evidence))
