"""A site's GLO through its berm floods, with a fixed shape."""

from floodmark.pipeline.job import Job
from floodmark.sediment.berms import berm_curves

with Job() as job:
    job.save("curves", berm_curves(job.load("floods"), job.load("pooled")))
