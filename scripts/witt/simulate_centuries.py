"""Tally successive centuries in some of the forecast's blocks."""

from floodmark.clustering.forecast import tally_blocks
from floodmark.pipeline.job import Job

with Job() as job:
    length, blocks = job.params.blocks
    tally = tally_blocks(
        **job.params.optimum, block_years=length, blocks=blocks, seed=job.params.seed
    )
    job.save("tally", tally)
