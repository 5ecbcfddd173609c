"""Put the design floods of all catchments into one table."""

from floodmark.catchment.gathered import gather
from floodmark.pipeline.job import Job

with Job() as job:
    gather(job.params.ids, job.output.table)
