"""Measure the clustering, memory and cycle of a site's flood years."""

from floodmark.clustering.record import analyse_record
from floodmark.pipeline.job import Job

with Job() as job:
    job.save("result", analyse_record(job.load("varves")["count"], **job.params.settings))
