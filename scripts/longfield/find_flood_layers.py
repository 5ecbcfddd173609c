"""The flood layers of a site's cores."""

from floodmark.pipeline.job import Job
from floodmark.sediment.layers import flood_layers

with Job() as job:
    job.save("layers", flood_layers(job.load("sediment")))
