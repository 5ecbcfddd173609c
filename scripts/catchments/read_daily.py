"""Store a catchment's daily records."""

from floodmark.io.daily_store import daily_store
from floodmark.io.records import read_daily
from floodmark.pipeline.job import Job

with Job() as job:
    series = {
        quantity: read_daily(job.user_file(spec), quantity, job.params.area_km2)
        for quantity, spec in job.params.specs.items()
    }
    bands = {"elevations_m": job.params.elevations} if job.params.elevations else {}
    job.save("daily", daily_store(job.params.area_km2, **series).assign_attrs(bands))
