"""Correlate a site's flood season with the months before it, and update its flood curve."""

from floodmark.pipeline.job import Job
from floodmark.stats.seasons import Season
from floodmark.updating.result import analyse_update
from floodmark.updating.yearly import yearly_flows

MONTHS_BEFORE = 9

with Job(snakemake) as job:
    flows = yearly_flows(
        job.load("daily")["discharge"].to_series(),
        Season(*job.params.flood_season),
        MONTHS_BEFORE,
        job.params.min_completeness,
        job.params.first_year,
        job.params.last_year,
    )
    job.save("result", analyse_update(flows))
