"""Store a catchment's annual maxima."""

from floodmark.catchment.entry import maxima_key
from floodmark.catchment.records import annual_maxima
from floodmark.pipeline.job import Job

with Job() as job:
    entry, daily = job.params.entry, None
    if (key := maxima_key(entry)) == "discharge":
        daily = job.load("source", "discharge")
    else:
        job.user_files(entry[key])
    job.save("maxima", annual_maxima(entry, daily))
