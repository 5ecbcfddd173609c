"""A site's GLO through its berm floods, with a fixed shape."""

from floodmark.pipeline.job import Job
from floodmark.sediment.berms import berm_curves

with Job(snakemake) as job:
    optional = {name: store for name in ("pooled", "maxima") for store in job.load_all(name)}
    job.save("curves", berm_curves(job.load("floods"), **optional))
