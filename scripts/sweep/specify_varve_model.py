"""Write what the cells of a catchment's sweep take from its record."""

import json

from floodmark.clustering.own_model import specify_model
from floodmark.io.atomic import write_text
from floodmark.pipeline.job import Job

with Job() as job:
    write_text(job.output.model, json.dumps(specify_model(job.load("record"))))
