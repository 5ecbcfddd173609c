"""Store the daily records of one job's gauges."""

from floodmark.papers.miniussi.gauges import own_files
from floodmark.papers.miniussi.records import read_gauges
from floodmark.pipeline.job import Job

with Job() as job:
    # The paper's list of gauges is not published, so a sample is a substitute unless it says not.
    basis = "original" if job.params.paper_gauges else "substitute"
    mopex = job.source("mopex", "MOPEX gauges", basis) if job.input.mopex else None
    for spec in own_files(job.params.gauges):
        job.user_file({"basis": basis, **spec})
    job.save("gauges", read_gauges(mopex, job.params.gauges))
