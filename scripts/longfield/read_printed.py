"""The paper's sediment evidence and pooled curve, which exist only as printed numbers."""

from pathlib import Path

import yaml

from floodmark.feh.growth import pooled_store
from floodmark.pipeline.job import Job
from floodmark.sediment.palaeofloods import evidence_store
from floodmark.stats.history import Flood, Period
from floodmark.stats.record_stores import history_store

with Job(snakemake) as job:
    printed = yaml.safe_load(Path(job.input.printed).read_text(encoding="utf-8"))
    job.save("evidence", evidence_store(**printed["roundabout"]))

    site = printed["cwmdu"]
    # The berms are taken to record the largest floods of their period.
    period = Period(site["start"], site["end"], min(site["floods"].values()))
    job.save("berms", history_store([period], [Flood(*row) for row in site["floods"].items()]))
    job.save("pooled", pooled_store(**site["pooled"]))
