"""The Severn at Montford: its gauge, and the evidence of the cores as printed or as supplied."""

import xarray as xr

from floodmark.io.descriptors import descriptors_store
from floodmark.io.sediment_stores import sediment_store
from floodmark.io.stores import read_store
from floodmark.papers.longfield.originals import printed_inputs, roundabout_evidence, tie_regression
from floodmark.papers.longfield.records import read_montford
from floodmark.pipeline.inputs import PRINTED
from floodmark.pipeline.job import Job

with Job() as job:
    montford = printed_inputs()["montford"]
    raw = job.source("raw", "Severn at Montford, NRFA 54005", "original", job.params.spec)
    job.save("maxima", read_montford(raw), raw)
    job.save("descriptors", descriptors_store(montford["descriptors"]), raw)
    maxima, cores = read_store(job.output.maxima), job.load_all("cores")
    regression = tie_regression(cores[0], maxima) if cores else xr.Dataset()
    job.save("ties", regression, *([*cores, maxima] if cores else [PRINTED]))
    if cores and cores[0].attrs["basis"] == "original":
        job.save("sediment", roundabout_evidence(cores[0], regression), *cores)
    else:
        job.save("sediment", sediment_store(montford["sediment"]), PRINTED)
