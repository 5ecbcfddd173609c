"""A site's GLO by maximum likelihood, without and with the palaeofloods of its sediment."""

from floodmark.pipeline.job import Job
from floodmark.sediment.palaeofloods import palaeoflood_curves

with Job() as job:
    job.save("curves", palaeoflood_curves(job.load("sediment"), job.load("maxima")))
