"""Regime, basin weather, long memory and random subsets of the paper's two rivers."""

from floodmark.papers.aguilar.printed import printed_densities, printed_rivers
from floodmark.pipeline.inputs import PRINTED
from floodmark.pipeline.job import Job
from floodmark.updating.dependence import subset_correlations
from floodmark.updating.description import describe_flow, describe_weather

with Job() as job:
    job.save("printed", printed_densities(), PRINTED)
    stations, printed = job.load("stations"), printed_rivers()
    shares = printed["subset_years"] / printed["n_years"]
    for river, years in job.params.years.items():
        daily, outline, update = (job.load(f"{river}_{x}") for x in ("daily", "outline", "update"))
        flow = describe_flow(daily["discharge"].to_series(), job.params.min_completeness, *years)
        job.save(f"{river}_flow", flow, daily)
        job.save(f"{river}_weather", describe_weather(stations, outline, *years), stations, outline)
        job.save(f"{river}_subsets", subset_correlations(update, shares[river]), update)
