"""The river's typed flood events: the user's own list, or else those of its daily record."""

from floodmark.catchment.records import flood_events
from floodmark.pipeline.job import Job

with Job() as job:
    job.user_files(job.params.site["events"])
    job.save("events", flood_events(job.params.site, next(iter(job.load_all("daily")), None)))
