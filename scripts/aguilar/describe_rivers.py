"""Regime, basin weather, long memory and the reply's tests for the paper's two rivers."""

from floodmark.papers.aguilar.originals import hold_weather
from floodmark.papers.aguilar.printed import printed_densities, printed_rivers
from floodmark.pipeline.inputs import PRINTED
from floodmark.pipeline.job import Job
from floodmark.updating.anomalies import anomaly_correlations
from floodmark.updating.dependence import subset_correlations
from floodmark.updating.description import describe_flow, describe_weather

with Job() as job:
    job.save("printed", printed_densities(), PRINTED)
    printed, completeness = printed_rivers(), job.params.min_completeness
    shares = printed["subset_years"] / printed["n_years"]
    for river, years in job.params.years.items():
        daily, outline, update, stations = (
            job.load(f"{river}_{x}") for x in ("daily", "outline", "update", "stations")
        )
        discharge = daily["discharge"].to_series()
        job.save(f"{river}_flow", describe_flow(discharge, completeness, *years), daily)
        weather = describe_weather(stations, outline, *years)
        if stations.attrs["basis"] == "original":
            weather = hold_weather(weather, river)
        job.save(f"{river}_weather", weather, stations, outline)
        job.save(f"{river}_subsets", subset_correlations(update, shares[river]), update)
        anomalies = anomaly_correlations(discharge, update, completeness, *years)
        job.save(f"{river}_anomalies", anomalies, daily)
