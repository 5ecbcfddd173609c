"""The record on which the historical methods are shown, and the fit to all gauged years.

Table 1 goes with Wechselburg's own record alone. Any other river makes its own history.
"""

from floodmark.catchment.records import in_si
from floodmark.core.notices import attach
from floodmark.floodtypes.experiment import hide_early_years
from floodmark.floodtypes.moment_fits import moment_curves
from floodmark.floodtypes.typed_record import TypedRecord
from floodmark.papers.fischer.original import OWN_HISTORY
from floodmark.pipeline.job import Job
from floodmark.stats.record_stores import history_from_entry

with Job() as job:
    events, maxima = job.load("events"), job.load("maxima")
    job.save("whole", moment_curves(TypedRecord.from_stores(events, maxima)), events, maxima)
    if job.params.historical:
        history = history_from_entry(
            in_si(job.user_values(job.params.historical, "historical floods"))
        )
        history.attrs["title"] = "With the historical floods of the config"
        history = attach(history, [OWN_HISTORY])
        events, maxima = (attach(store, [OWN_HISTORY]) for store in (events, maxima))
    elif events.attrs["basis"] == maxima.attrs["basis"] == "original":
        history = job.load("printed")
    else:
        events, maxima, history = hide_early_years(events, maxima)
    job.save("events", events.drop_dims("type"))
    job.save("maxima", maxima)
    job.save("history", history)
