"""Fit PHEV to one season of a site, and look for a step in the observed and the model curve."""

from floodmark.pipeline.job import Job
from floodmark.stats.seasons import QUARTERS
from floodmark.stepchange.detector import Criteria
from floodmark.stepchange.fit import shorten
from floodmark.stepchange.result import analyse_case, case_of

with Job(snakemake) as job:
    case = case_of(job.load("daily"), QUARTERS[job.wildcards.season], job.params.min_completeness)
    if below := job.wildcards.below.removeprefix("_below"):
        case = shorten(case, float(below))
    criteria = Criteria(job.params.significance, job.params.min_effect)
    job.save("result", analyse_case(case, job.params.wet_day_mm, criteria))
