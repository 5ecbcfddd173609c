"""Store the Piànico flood layers, and the two records of Fig. 1."""

from floodmark.papers.witt import records
from floodmark.pipeline.job import Job

with Job() as job:
    raw = job.source("pianico", "Piànico-Sèllere flood layers", "original", job.params.spec)
    job.save("pianico", records.read_pianico(raw), raw)
    raw = job.source("keokuk", "Mississippi at Keokuk", "original")
    job.save("keokuk", records.read_keokuk(raw), raw)
    raw = job.source("rings", "White Mountains bristlecone pine", "original")
    job.save("rings", records.read_rings(raw), raw)
