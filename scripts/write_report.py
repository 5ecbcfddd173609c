"""Write the scorecard, a page for each paper, and the provenance."""

import json
from pathlib import Path

from floodmark.pipeline.job import Job, log
from floodmark.report.papers import write_report

with Job() as job:
    results = Path(job.output.index).parent
    write_report(results, json.loads(job.params.settings), job.input.manifests)
    log.info("wrote %s", job.output.index)
