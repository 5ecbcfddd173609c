"""Regime, basin weather, long memory and random subsets of the paper's two rivers."""

import pandas as pd

from floodmark.pipeline.job import Job
from floodmark.updating.dependence import subset_correlations
from floodmark.updating.description import describe_flow, describe_weather
from floodmark.updating.findings import printed_densities, printed_years

with Job() as job:
    # Saved before any store is read, so that it stands on printed numbers alone.
    job.save("printed", printed_densities(pd.read_csv(job.input.table3)))
    stations, printed = job.load("stations"), pd.read_csv(job.input.rivers, index_col="river")
    shares = printed["subset_years"] / printed_years(printed)
    for river, years in job.params.years.items():
        daily, outline, update = (job.load(f"{river}_{x}") for x in ("daily", "outline", "update"))
        flow = describe_flow(daily["discharge"].to_series(), job.params.min_completeness, *years)
        job.save(f"{river}_flow", flow, daily)
        job.save(f"{river}_weather", describe_weather(stations, outline, *years), stations, outline)
        job.save(f"{river}_subsets", subset_correlations(update, shares[river]), update)
