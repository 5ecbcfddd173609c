"""Fit the four standard distributions to a site's annual maxima."""

from floodmark.design.fits import fit_standard
from floodmark.pipeline.job import Job
from floodmark.stats.record_stores import stored_history

with Job(snakemake) as job:
    floods = [flood for history in job.load_all("history") for flood in stored_history(history)[1]]
    largest = max((flood.peak or flood.lower or 0 for flood in floods), default=0)
    job.save("fits", fit_standard(job.load("maxima")["peak"].values, largest))
