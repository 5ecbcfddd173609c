"""Run the detector on the summers of the Rott at Kinning, from the user's files."""

from floodmark.core.notices import attach, notices_of
from floodmark.papers.miniussi.originals import hold_kinning
from floodmark.papers.miniussi.records import kinning_store
from floodmark.pipeline.job import Job
from floodmark.stats.seasons import QUARTERS
from floodmark.stepchange.case import Settings, analyse_case, case_of

with Job() as job:
    daily = hold_kinning(kinning_store(job.user_files(job.params.site)))
    settings = Settings.from_config(job.params.settings)
    case = case_of(daily, QUARTERS["summer"], settings.min_completeness)
    job.save("kinning", attach(analyse_case(case, settings), notices_of(daily)))
