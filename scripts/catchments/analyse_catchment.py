"""Read a catchment's files, and run every method that they unlock."""

from floodmark.catchment.analysis import analyse
from floodmark.catchment.outdated import withdraw
from floodmark.io.stores import read_store
from floodmark.pipeline.job import Job

with Job() as job:
    withdraw(job.wildcards.catchment)
    shared = {"national": read_store(*job.input.national)} if job.input.national else {}
    for name, store in analyse(job.params.entry, **shared).items():
        job.save(f"{name}.nc", store, store)
