"""Store a catchment's daily records."""

from floodmark.catchment.records import daily_records
from floodmark.pipeline.job import Job

with Job() as job:
    job.save("daily", daily_records(job.user_files(job.params.entry)))
