"""Look for a step change in a site's annual maxima, and measure the false-alarm rate."""

from floodmark.pipeline.job import Job
from floodmark.stepchange.case import Settings
from floodmark.stepchange.selection import Selection
from floodmark.stepchange.site import find_step

with Job() as job:
    settings = Settings.from_config(job.params.settings)
    job.save("result", find_step(job.load("maxima"), settings, Selection(**job.params.selection)))
