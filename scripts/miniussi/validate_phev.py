"""Join the cases of all gauges, and hold PHEV's detections against the observed ones."""

import sys

from floodmark.pipeline.job import Job
from floodmark.stepchange.survey import join_surveys
from floodmark.stepchange.validation import validate

with Job() as job:
    survey = validate(join_surveys(job.load_all("cases")))
    job.save("survey", survey)
    if unread := survey.attrs["warnings"].splitlines():
        print(
            f"floodmark: gauges not read: {len(unread)}, all listed in "
            f"results/miniussi/tables/extra_left_out.csv. {unread[0]}",
            file=sys.stderr,
        )
