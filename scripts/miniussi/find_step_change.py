"""Look for a step change in a site's annual maxima, and measure the false-alarm rate."""

from floodmark.pipeline.job import Job
from floodmark.stepchange.result import Settings
from floodmark.stepchange.site import find_step

with Job() as job:
    job.save("result", find_step(job.load("maxima"), Settings.from_config(job.params.settings)))
