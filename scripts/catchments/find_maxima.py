"""Store annual maxima: from a file of peaks, or else the daily flows, or else the events."""

from floodmark.design.maxima import maxima_of_daily, maxima_of_peaks
from floodmark.floodtypes.events import event_maxima
from floodmark.io.events import read_events
from floodmark.io.records import read_peaks
from floodmark.pipeline.job import Job

with Job() as job:
    specs, area, start = job.params.specs, job.params.area_km2, job.params.water_year_start
    if "annual_maxima" in specs:
        maxima = maxima_of_peaks(read_peaks(job.user_file(specs["annual_maxima"]), area, start))
    elif "discharge" in specs:
        daily = job.load("source")["discharge"].to_series()
        maxima = maxima_of_daily(daily, start, job.params.min_completeness)
    else:
        maxima = event_maxima(read_events(job.user_file(specs["events"]), area), start)
    job.save("maxima", maxima)
