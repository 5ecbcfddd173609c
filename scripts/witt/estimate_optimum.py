"""Fit the model to the record, under both readings of the spectral exponent."""

from floodmark.clustering.readings import compare_readings
from floodmark.pipeline.job import Job

with Job() as job:
    stores = job.stores()
    shift = float(stores["model"]["detrended_shift"])
    job.save("result", compare_readings(stores["record"], stores["sweep"], stores["fine"], shift))
