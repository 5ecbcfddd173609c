"""What follows from the paper's printed parameters and floods."""

import pandas as pd

from floodmark.floodtypes.printed import estimator_errors, printed_curves, printed_history
from floodmark.io.provenance import Provenance
from floodmark.pipeline.inputs import RawInput
from floodmark.pipeline.job import Job

with Job() as job:
    parameters = pd.read_csv(job.input.parameters, comment="#", index_col=["fit", "type"])
    old, gauged = (pd.read_csv(job.input[name], comment="#") for name in ("old", "gauged"))
    job.save("curves", printed_curves(parameters, old, gauged))
    job.save("history", printed_history(old))
    # Only the simulation is ever reduced, so the mark is not the whole job's.
    scale = RawInput(Provenance(reduced=job.params.few_records))
    job.save("errors", estimator_errors(parameters, job.params.records), scale)
