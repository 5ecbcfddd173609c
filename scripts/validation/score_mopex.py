"""Score the methods on one job's MOPEX gauges."""

from floodmark.pipeline.job import Job
from floodmark.validation.gauges import mopex_gauges
from floodmark.validation.methods import methods_of
from floodmark.validation.trials import run_trials

with Job() as job:
    gauges = mopex_gauges(job.load("gauges"))
    job.save("trials", run_trials(gauges, methods_of("mopex"), **job.params.splits))
