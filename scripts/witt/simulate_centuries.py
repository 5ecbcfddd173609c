"""Tally successive centuries in some of the forecast's blocks."""

from floodmark.clustering.forecast import tally_blocks
from floodmark.clustering.model import Model
from floodmark.pipeline.job import Job

with Job() as job:
    length, blocks = job.params.blocks
    job.save("tally", tally_blocks(Model(**job.params.optimum), length, blocks, job.params.seed))
