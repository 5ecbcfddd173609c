"""Write a catchment's design floods, figures, tables and page."""

from pathlib import Path

from floodmark.catchment.exhibits import Catchment
from floodmark.catchment.folder import write_folder
from floodmark.io.stores import read_store
from floodmark.pipeline.job import Job

with Job() as job:
    stores = {Path(path).stem: read_store(path) for path in job.input}
    site = Catchment(job.wildcards.catchment, job.params.entry)
    write_folder(Path(job.output.page).parent, site, stores, job.params.checksums, job.params.quick)
