"""The tables and the claims of Miniussi et al."""

from floodmark.io.export import write_csv
from floodmark.pipeline.claims import Ledger
from floodmark.pipeline.job import Job
from floodmark.stepchange import findings
from floodmark.stepchange.site import quantity_table

with Job() as job:
    whole, shortened, survey = map(job.load, ("whole", "shortened", "survey"))
    table = quantity_table(whole_record=whole, shortened_record=shortened)
    job.table("extra_tug_fork", table, whole, shortened)
    for name, table in findings.survey_tables(survey).items():
        job.table(name, table, survey)

    ledger = Ledger(job.input.published)
    for find, results in (
        (findings.example_findings, (whole, shortened)),
        (findings.survey_findings, (survey,)),
    ):
        values, remarks = find(*results)
        ledger.add(values, *results)
        for name, text in remarks.items():
            ledger.remark(name, text)
    write_csv(ledger.table(), job.output.claims)
