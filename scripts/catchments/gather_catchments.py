"""Put the design floods of all catchments into one table."""

import pandas as pd

from floodmark.io.export import write_csv
from floodmark.pipeline.job import Job

with Job() as job:
    parts = [pd.read_csv(path, dtype=str, keep_default_na=False) for path in job.input]
    rows = pd.concat(parts, keys=job.params.ids, names=["id"]).reset_index("id")
    write_csv(rows, job.output.table)
