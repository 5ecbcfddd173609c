"""A site's curve by the FEH statistical method."""

from floodmark.feh.analysis import pool_site
from floodmark.pipeline.job import Job

with Job() as job:
    stores = job.load("descriptors"), job.load("national"), *job.load_all("maxima")
    job.save("pooled", pool_site(*stores, allow_stand_in=True))
