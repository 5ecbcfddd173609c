"""Draw a paper's figures."""

from importlib import import_module

from floodmark.pipeline.drawing import write_figure
from floodmark.pipeline.job import Job

with Job() as job:
    paper = import_module(f"floodmark.papers.{job.params.paper}.figures")
    for figure in paper.figures(job.stores()):
        write_figure(figure.content, job.output[figure.name], *figure.inputs)
