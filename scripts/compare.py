"""Write a paper's tables, and hold its results against its printed numbers."""

from importlib import import_module

from floodmark.io.export import write_csv
from floodmark.pipeline.claims import judge
from floodmark.pipeline.job import Job
from floodmark.pipeline.paths import PUBLISHED

with Job() as job:
    paper, stores = import_module(f"floodmark.papers.{job.params.paper}.claims"), job.stores()
    for table in paper.tables(stores):
        job.table(table.name, table.content, *table.inputs)
    published = PUBLISHED / job.params.paper / "claims.csv"
    write_csv(judge(published, paper.claims(stores)), job.output.claims)
