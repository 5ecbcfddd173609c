"""The years and discharges of the floods that left a site's berms."""

from floodmark.pipeline.job import Job
from floodmark.sediment.berm_floods import berm_floods

with Job() as job:
    job.save("floods", berm_floods(job.load("berms")))
