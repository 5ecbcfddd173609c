"""The paper's sites: the gauge at Montford, and the evidence that exists only in print."""

from pathlib import Path

from floodmark.core.layouts import maxima_store
from floodmark.feh.analysis import pooled_curve
from floodmark.io.descriptors import descriptors_store
from floodmark.io.national import WATER_YEAR, file_maxima, station_maxima
from floodmark.io.provenance import Provenance
from floodmark.io.sediment_stores import sediment_store
from floodmark.pipeline.config import read_yaml
from floodmark.pipeline.inputs import RawInput
from floodmark.pipeline.job import Job
from floodmark.sediment.berm_floods import floods_store
from floodmark.sediment.standin import stand_in_peaks

PRINTED = RawInput(Provenance())

with Job() as job:
    printed = read_yaml(Path(job.input.printed))
    montford, cwmdu = printed["montford"], printed["cwmdu"]
    years = [year for first, last in montford["years"] for year in range(first, last + 1)]

    raw = job.source("raw", "Severn at Montford, NRFA 54005", "original", job.params.spec)
    if raw.spec:
        maxima = file_maxima(raw.spec)
    elif raw.stand_in:
        maxima = maxima_store(years, stand_in_peaks(years), WATER_YEAR)
    else:
        files = raw.path("nrfa/AMSP.RData"), raw.path("nrfa/54005.AM")
        maxima = station_maxima(*files, montford["descriptors"]["station"], years)
    job.save("maxima", maxima)
    job.save("descriptors", descriptors_store(montford["descriptors"]), raw)
    job.save("sediment", sediment_store(montford["sediment"]), PRINTED)

    job.save("berms", floods_store(**cwmdu["berms"]), PRINTED)
    job.save("pooled", pooled_curve(**cwmdu["pooled"]), PRINTED)
    job.save("assumed", descriptors_store(cwmdu["descriptors"]), PRINTED)
