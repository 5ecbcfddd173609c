"""Bring one data set into resources/raw, and write its manifest."""

from floodmark.io.fetch.sources import SearchPath
from floodmark.pipeline.inputs import fetch
from floodmark.pipeline.job import Job, log

with Job() as job:
    fetch(job.params.plan, SearchPath.from_environment(), job.output.manifest)
    log.info(
        "%d fetched, %d out of reach", *(len(job.params.plan[k]) for k in ("files", "missing"))
    )
