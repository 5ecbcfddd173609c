"""An ungauged site's GLO through its berm floods, with the shape of its pooled curve."""

from floodmark.feh.growth import median_glo
from floodmark.pipeline.job import Job
from floodmark.sediment.berms import berm_curves
from floodmark.stats.record_stores import flood_record, maxima_store

with Job(snakemake) as job:
    pooled = job.load("pooled")
    start = median_glo(*(pooled[name].item() for name in ("qmed", "l_cv", "l_skewness")))
    job.save("curves", berm_curves(flood_record(maxima_store([], []), job.load("berms")), start))
