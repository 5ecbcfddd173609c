"""Hold an ensemble of the fitted model against the record."""

from floodmark.clustering.comparison import compare_model_with_record
from floodmark.pipeline.job import Job

with Job() as job:
    record, seed = job.load("record"), job.params.seed
    job.save("result", compare_model_with_record(record, **job.params.optimum, seed=seed))
