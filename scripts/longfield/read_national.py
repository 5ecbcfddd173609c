"""The UK's national peak-flow data, from which every site is pooled."""

from floodmark.papers.longfield.records import read_national
from floodmark.pipeline.job import Job

with Job() as job:
    raw = job.source("raw", "NRFA Peak Flow Dataset, version 9", "original")
    job.save("national", read_national(raw))
