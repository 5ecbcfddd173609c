"""The cores of Fig. 6: the user's, or two from a lake in place of those of the Roundabout."""

from floodmark.io.sediment_stores import sediment_store
from floodmark.papers.longfield.originals import held_cores
from floodmark.papers.longfield.records import read_substitute_cores
from floodmark.pipeline.job import Job

with Job() as job:
    if job.params.entry:
        job.save("sediment", held_cores(sediment_store(job.user_files(job.params.entry))))
    else:
        raw = job.source("raw", "Lago Pato, a lake in Patagonia", "substitute")
        job.save("sediment", read_substitute_cores(raw))
