"""Keokuk's partial-duration series, and the model examples of Figs 5, 12 and 13."""

from floodmark.clustering.illustrations import model_examples, partial_duration
from floodmark.pipeline.inputs import PRINTED
from floodmark.pipeline.job import Job

with Job() as job:
    job.save("examples", model_examples(job.params.seed), PRINTED)
    job.save("peaks", partial_duration(job.load("keokuk")["discharge"]))
