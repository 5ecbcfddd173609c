"""Store a catchment's annual maxima: those of its file of peaks, or else of its daily flows."""

from floodmark.design.maxima import maxima_of_daily, maxima_of_peaks
from floodmark.io.records import read_peaks
from floodmark.pipeline.job import Job

with Job(snakemake) as job:
    start = job.params.water_year_start
    if job.params.spec:
        peaks = read_peaks(job.user_file(job.params.spec), job.params.area_km2, start)
        maxima = maxima_of_peaks(peaks)
    else:
        daily = job.load("source")["discharge"].to_series()
        maxima = maxima_of_daily(daily, start, job.params.min_completeness)
    job.save("maxima", maxima)
