"""Fit the four standard distributions to a site's annual maxima."""

from floodmark.design.fits import fit_standard
from floodmark.design.maxima import ungauged_peaks
from floodmark.pipeline.job import Job
from floodmark.stats.record_stores import stored_history

with Job(snakemake) as job:
    floods = [flood for history in job.load_all("history") for flood in stored_history(history)[1]]
    maxima = job.load("maxima")
    known = [*ungauged_peaks(maxima).values(), *(f.peak or f.lower or 0 for f in floods)]
    job.save("fits", fit_standard(maxima["peak"].values, max(known, default=0)))
