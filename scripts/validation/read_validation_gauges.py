"""Store the daily records of one job's gauges."""

from floodmark.papers.miniussi.records import read_gauges
from floodmark.pipeline.job import Job

with Job() as job:
    mopex = job.source("mopex", "US MOPEX gauges", "original")
    job.save("gauges", read_gauges(mopex, job.params.gauges))
