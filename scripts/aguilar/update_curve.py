"""Find a site's flood season, correlate it with earlier months, and update its flood curve."""

from floodmark.pipeline.job import Job
from floodmark.stats.seasons import Season
from floodmark.updating.result import analyse_update

with Job() as job:
    result = analyse_update(
        job.load("daily", "discharge")["discharge"].to_series(),
        job.params.min_completeness,
        Season(*job.params.flood_season) if job.params.flood_season else None,
        job.params.pre_season_flow,
        (job.params.first_year, job.params.last_year),
    )
    job.save("result", result)
