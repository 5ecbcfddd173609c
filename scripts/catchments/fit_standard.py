"""Fit the four standard distributions to a site's annual maxima."""

from floodmark.design.fits import fit_standard, largest_ungauged
from floodmark.pipeline.job import Job

with Job() as job:
    maxima = job.load("maxima")
    largest = largest_ungauged(maxima, *job.load_all("history"))
    job.save("fits", fit_standard(maxima["peak"].values, largest))
