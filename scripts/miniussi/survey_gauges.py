"""Select, fit and test each season of one job's gauges."""

from floodmark.pipeline.job import Job
from floodmark.stepchange.case import Settings
from floodmark.stepchange.selection import Selection
from floodmark.stepchange.survey import survey_gauges

with Job() as job:
    settings = Settings.from_config(job.params.settings)
    selection = Selection(**job.params.selection)
    job.save("cases", survey_gauges(job.load("gauges"), settings, selection))
