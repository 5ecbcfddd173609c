"""A site's GLO through its berm floods, with a fixed shape."""

from floodmark.pipeline.job import Job
from floodmark.sediment.berms import berm_curves, has_own_shape
from floodmark.stats.errors import SampleError

with Job() as job:
    floods = job.load("floods")
    optional = dict(zip(["maxima"], job.load_all("maxima"), strict=False))
    try:
        optional |= zip(["pooled"], job.load_all("pooled"), strict=False)
    except SampleError:
        if not has_own_shape(floods):
            raise
    job.save("curves", berm_curves(floods, **optional), floods, *optional.values())
