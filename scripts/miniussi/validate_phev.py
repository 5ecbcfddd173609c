"""Join the cases of all gauges, and hold PHEV's detections against the observed ones."""

import sys

from floodmark.core.notices import warnings_of
from floodmark.papers.miniussi.originals import hold_sample
from floodmark.pipeline.job import Job, provenance_of
from floodmark.stepchange.survey import join_surveys
from floodmark.stepchange.validation import validate

with Job() as job:
    parts = job.load_all("cases")
    survey = validate(join_surveys(parts))
    if provenance_of(*parts).basis == "original":
        survey = hold_sample(survey)
    job.save("survey", survey)
    if unread := [each for each in warnings_of(survey) if each.flag == "gauge left out"]:
        print(
            f"floodmark: gauges not read: {len(unread)}, all listed in "
            f"results/miniussi/tables/extra_left_out.csv. {unread[0]}",
            file=sys.stderr,
        )
