"""What follows from the paper's printed parameters and floods."""

from floodmark.io.provenance import Provenance
from floodmark.papers.fischer import printed
from floodmark.pipeline.inputs import PRINTED, RawInput
from floodmark.pipeline.job import Job

with Job() as job:
    parameters = printed.printed_table("parameters").set_index(["fit", "type"])
    historical, gauged = map(printed.printed_table, ("historical_floods", "gauged_floods"))
    job.save("curves", printed.printed_curves(parameters, historical, gauged), PRINTED)
    job.save("history", printed.printed_history(historical), PRINTED)
    # Only the simulation is ever reduced, so the mark is not the whole job's.
    scale = RawInput(Provenance(reduced=job.params.few_records))
    job.save("errors", printed.estimator_errors(parameters, job.params.records), scale)
