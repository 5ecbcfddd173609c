"""Store the daily flow of the Po or the Danube: the user's record, a substitute or a stand-in."""

from floodmark.papers.aguilar.records import SUBSTITUTES, read_river
from floodmark.pipeline.job import Job

with Job() as job:
    raw = job.source("raw", SUBSTITUTES[job.wildcards.river], "substitute", job.params.spec)
    job.save("store", read_river(raw, job.wildcards.river))
