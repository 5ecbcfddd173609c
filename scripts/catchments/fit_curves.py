"""Run each method that needs no more than a site's annual maxima and historical floods."""

from floodmark.catchment.methods import FITTED, function
from floodmark.pipeline.job import Job

with Job() as job:
    maxima, history = job.load("maxima"), next(iter(job.load_all("history")), None)
    for store, method in FITTED.items():
        settings = {key: value for key, value in job.params.entry.items() if key in method.settings}
        with job.attempt(store):
            job.save(store, function(method.fit)(maxima, history, **settings))
