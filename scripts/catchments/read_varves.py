"""Store a catchment's varve record."""

from floodmark.io.varves import read_varves
from floodmark.pipeline.job import Job

with Job(snakemake) as job:
    job.save("varves", read_varves(job.user_file(job.params.spec)))
