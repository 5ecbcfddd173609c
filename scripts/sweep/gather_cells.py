"""Join the cell files of a grid into one store. A file that fails its check is removed."""

import json
from pathlib import Path

import xarray as xr

from floodmark.clustering.acceptance import sweep_store
from floodmark.io.cells import read_cells
from floodmark.io.errors import InputError
from floodmark.pipeline.job import Job

with Job() as job:
    own_text = "".join(Path(file).read_text(encoding="utf-8") for file in job.input.model)
    own = json.loads(own_text or "{}")
    job.load_all("record")
    parts, faults = [], []
    for path, settings in zip(job.input.cells, job.params.settings, strict=True):
        try:
            parts.append(read_cells(path, settings + own_text))
        except InputError as fault:
            faults.append(fault)
            Path(path).unlink()
    if faults:
        raise InputError(
            f"{faults[0]}. Cell files removed: {len(faults)}; run again to remake them"
        )
    failed = "failed" in own
    job.save(
        "store", xr.Dataset(attrs=own) if failed else sweep_store(parts, **job.params.grid, **own)
    )
