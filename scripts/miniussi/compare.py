"""The table and the claims of Miniussi et al."""

import math

import pandas as pd

from floodmark.io.export import write_csv
from floodmark.pipeline.claims import Ledger
from floodmark.pipeline.job import Job

with Job(snakemake) as job:
    whole, shortened = job.load("whole"), job.load("shortened")
    rows = [
        (name, value.long_name, value.units, float(value), float(shortened[name]))
        for name, value in whole.data_vars.items()
        if value.ndim == 0
    ]
    columns = ["quantity", "description", "units", "whole_record", "shortened_record"]
    job.table("extra_tug_fork", pd.DataFrame(rows, columns=columns), whole, shortened)

    ledger = Ledger(job.input.published)
    both = bool(whole["observed_step"] & whole["model_step"])
    ledger.add(
        {
            "tug_true_positive": both,
            "tug_short_detected": bool(shortened["observed_step"] & shortened["model_step"]),
            "tug_short_same_point": math.isclose(
                whole["observed_step_flow"], shortened["observed_step_flow"]
            ),
            "tug_rmse": whole["rmse"],
        },
        whole,
        shortened,
    )
    if both:
        observed, model = whole["observed_step_period"], whole["model_step_period"]
        ledger.remark(
            "tug_true_positive",
            f"The observed step has a return period of {observed:.2f} years, PHEV's {model:.2f}.",
        )
    write_csv(ledger.table(), job.output.claims)
