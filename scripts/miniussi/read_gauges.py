"""Store the daily records of one job's gauges."""

from floodmark.papers.miniussi.gauges import own_files
from floodmark.papers.miniussi.records import read_gauges
from floodmark.pipeline.job import Job

# The paper's list of gauges is not published, so any sample is a substitute for it.
BASIS = "substitute"

with Job() as job:
    mopex = job.source("mopex", "MOPEX gauges", BASIS) if job.input.mopex else None
    for spec in own_files(job.params.gauges):
        job.user_file({**spec, "basis": BASIS})
    job.save("gauges", read_gauges(mopex, job.params.gauges))
