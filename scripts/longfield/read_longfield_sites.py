"""The paper's sites: the gauge at Montford, and the evidence that exists only in print."""

from floodmark.feh.analysis import pooled_curve
from floodmark.io.descriptors import descriptors_store
from floodmark.io.sediment_stores import sediment_store
from floodmark.papers.longfield.records import printed_inputs, read_montford
from floodmark.pipeline.inputs import PRINTED
from floodmark.pipeline.job import Job
from floodmark.sediment.berm_floods import floods_store

with Job() as job:
    montford, cwmdu = (printed_inputs()[site] for site in ("montford", "cwmdu"))
    raw = job.source("raw", "Severn at Montford, NRFA 54005", "original", job.params.spec)
    job.save("maxima", read_montford(raw), raw)
    job.save("descriptors", descriptors_store(montford["descriptors"]), raw)
    job.save("sediment", sediment_store(montford["sediment"]), PRINTED)
    job.save("berms", floods_store(**cwmdu["berms"]), PRINTED)
    job.save("pooled", pooled_curve(**cwmdu["pooled"]), PRINTED)
    job.save("assumed", descriptors_store(cwmdu["descriptors"]), PRINTED)
