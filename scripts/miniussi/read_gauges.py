"""Store the daily records of one job's gauges."""

from floodmark.pipeline.gauge_store import read_gauges
from floodmark.pipeline.gauges import own_files
from floodmark.pipeline.job import Job
from floodmark.stepchange.standin import simulate_gauge

# The paper's list of gauges is not published, so any sample is a substitute for it.
BASIS = "substitute"

with Job() as job:
    mopex = job.source("mopex", "MOPEX gauges", BASIS) if job.input.mopex else None
    for spec in own_files(job.params.gauges):
        job.user_file(spec | {"basis": BASIS})
    job.save("gauges", read_gauges(job.params.gauges, mopex, simulate_gauge))
