"""The cores of Fig. 6: the user's, or two from a lake in place of those of the Roundabout."""

from pathlib import Path

from floodmark.io.sediment_stores import cores_store, sediment_store
from floodmark.pipeline.config import named_files, read_yaml
from floodmark.pipeline.job import Job
from floodmark.sediment.standin import stand_in_cores

with Job() as job:
    if entry := job.params.entry:
        for _, spec in named_files(entry):
            job.user_file(spec)
        job.save("sediment", sediment_store(entry))
    else:
        entry = read_yaml(Path(job.input.printed))["substitute_cores"]
        raw = job.source("raw", "Lago Pato, a lake in Patagonia", "substitute")
        if raw.stand_in:
            cores = stand_in_cores(entry["start"], entry["end"])
            job.save("sediment", cores_store(*cores, entry | {"cores": []}))
        else:
            for spec in (core[part] for core in entry["cores"] for part in ("scan", "ages")):
                spec["file"] = raw.path(spec["file"])
            job.save("sediment", sediment_store(entry))
