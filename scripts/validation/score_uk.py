"""Score the methods on one job's UK stations."""

from floodmark.pipeline.job import Job
from floodmark.validation.gauges import uk_gauges
from floodmark.validation.methods import methods_of
from floodmark.validation.trials import run_trials

with Job() as job:
    gauges = uk_gauges(job.load("national"), job.params.most)[slice(*job.params.share)]
    job.save("trials", run_trials(gauges, methods_of("uk"), **job.params.splits))
