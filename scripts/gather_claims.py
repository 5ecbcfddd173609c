"""Join the papers' claims into one table."""

from pathlib import Path

from floodmark.io.atomic import write_text
from floodmark.pipeline.job import Job, log

with Job() as job:
    parts = [Path(path).read_text(encoding="utf-8").partition("\n") for path in job.input.claims]
    write_text(job.output.claims, "".join([parts[0][0], "\n", *(rows for _, _, rows in parts)]))
    log.info("wrote %s", job.output.claims)
