"""Store the daily record and annual maxima of Wechselburg, its substitute or a stand-in."""

from floodmark.papers.fischer.original import held
from floodmark.papers.fischer.records import SUBSTITUTE, read_wechselburg
from floodmark.pipeline.job import Job

with Job() as job:
    site = job.user_files(job.params.site)
    own = site["discharge"] or site["events"]
    raw = None if own else job.source("raw", SUBSTITUTE, "substitute")
    stores = read_wechselburg(raw, site)
    for name, store in (held(stores, site) if own else stores).items():
        job.save(name, store)
