"""Count the realisations of a grid that resemble the record."""

from floodmark.clustering.acceptance import accept
from floodmark.pipeline.job import Job

with Job() as job:
    job.save("result", accept(job.load("store")))
