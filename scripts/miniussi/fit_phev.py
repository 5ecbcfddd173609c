"""Fit PHEV to each season of a site, and look for steps in the observed and the model curves."""

from floodmark.pipeline.job import Job
from floodmark.stepchange.case import Settings
from floodmark.stepchange.selection import Selection
from floodmark.stepchange.site import fit_seasons

with Job() as job:
    own = {"min_completeness": job.params.min_completeness} if job.params.min_completeness else {}
    settings = Settings.from_config(job.params.settings | own)
    job.save("result", fit_seasons(job.load("daily"), settings, Selection(**job.params.selection)))
