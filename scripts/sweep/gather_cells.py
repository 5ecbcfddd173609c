"""Join the cell files of a grid into one store. A file that fails its check is removed."""

from pathlib import Path

from floodmark.clustering.acceptance import sweep_store
from floodmark.io.cells import read_cells
from floodmark.io.errors import InputError
from floodmark.pipeline.job import Job

with Job() as job:
    parts, faults = [], []
    for path, settings in zip(job.input.cells, job.params.settings, strict=True):
        try:
            parts.append(read_cells(path, settings))
        except InputError as fault:
            faults.append(fault)
            Path(path).unlink()
    if faults:
        raise InputError(
            f"{faults[0]}. Cell files removed: {len(faults)}; run again to remake them"
        )
    job.save("store", sweep_store(parts, **job.params.grid))
