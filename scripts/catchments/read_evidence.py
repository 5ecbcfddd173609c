"""Store a catchment's varves, sediment, berms or descriptors."""

from floodmark.io.descriptors import descriptors_store
from floodmark.io.sediment_stores import berms_store, sediment_store
from floodmark.io.varves import read_varves
from floodmark.pipeline.config import named_files
from floodmark.pipeline.job import Job

READERS = {
    "varves": read_varves,
    "sediment": sediment_store,
    "berms": berms_store,
    "descriptors": descriptors_store,
}

with Job() as job:
    key, entry = job.wildcards.key, job.params.entry
    if not [job.user_file(spec) for _, spec in named_files(entry)]:
        job.user_values(entry, key)
    job.save("store", READERS[key](entry))
