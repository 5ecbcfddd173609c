"""Store a catchment's historical floods."""

from floodmark.catchment.records import historical_floods
from floodmark.pipeline.job import Job

with Job() as job:
    entry = job.user_files(job.user_values(job.params.entry, "historical floods"))
    job.save("history", historical_floods(entry))
