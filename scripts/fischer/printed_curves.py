"""The curves that follow from the paper's printed parameters."""

import pandas as pd

from floodmark.floodtypes.curves import type_curves
from floodmark.pipeline.job import Job

with Job(snakemake) as job:
    printed = pd.read_csv(job.input.parameters, comment="#", index_col=["fit", "type"])
    parameters = printed.fillna(printed.loc["pwm"].reindex(printed.index, level="type"))
    job.save("curves", type_curves(parameters, pd.read_csv(job.input.floods, comment="#")))
