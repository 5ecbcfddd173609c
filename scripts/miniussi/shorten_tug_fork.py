"""Analyse the autumns of Tug Fork, with and without the floods of five years or more."""

from floodmark.pipeline.job import Job
from floodmark.stats.seasons import QUARTERS
from floodmark.stepchange.case import Settings, analyse_case, case_of
from floodmark.stepchange.shortening import analyse_shortened

with Job() as job:
    settings = Settings.from_config(job.params.settings)
    case = case_of(job.load("daily"), QUARTERS["autumn"], settings.min_completeness)
    job.save("whole", analyse_case(case, settings))
    job.save("shortened", analyse_shortened(case, 5, settings))
