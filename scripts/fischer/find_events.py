"""The river's typed flood events: the user's own list, or else those of its daily record."""

from floodmark.papers.fischer.original import typed_floods
from floodmark.pipeline.inputs import RawInput
from floodmark.pipeline.job import Job

with Job() as job:
    site, daily = job.params.site, job.load_all("daily")
    listed = [RawInput.from_user(site["events"])] if site["events"] else []
    job.save("events", typed_floods(site, job.load("maxima"), *daily), *listed, *daily)
