"""Store the daily flow of the Po or the Danube: the user's record, a substitute or a stand-in."""

from floodmark.papers.aguilar.originals import hold_flow
from floodmark.papers.aguilar.records import SUBSTITUTES, read_river
from floodmark.pipeline.job import Job

with Job() as job:
    river = job.wildcards.river
    raw = job.source("raw", SUBSTITUTES[river], "substitute", job.params.spec)
    daily = read_river(raw, river)
    if raw.provenance.basis == "original":
        daily = hold_flow(daily, river, job.params.settings)
    job.save("store", daily)
