"""Join the blocks' tallies into the forecast."""

from floodmark.clustering.forecast import gather_forecast
from floodmark.pipeline.job import Job

with Job() as job:
    job.save("result", gather_forecast(job.load_all("tallies")))
