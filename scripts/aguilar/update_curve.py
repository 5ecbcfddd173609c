"""Find a site's flood season, correlate it with earlier months, and update its flood curve."""

from floodmark.pipeline.job import Job
from floodmark.stats.seasons import Season
from floodmark.updating.result import analyse_update

with Job() as job:
    river = job.params.river
    result = analyse_update(
        job.load("daily", "discharge")["discharge"].to_series(),
        job.params.min_completeness,
        Season(*river["flood_season"]) if river["flood_season"] else None,
        river["pre_season_flow_m3s"],
        (river["first_year"], river["last_year"]),
    )
    job.save("result", result)
