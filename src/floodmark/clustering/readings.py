"""The optimum and the counts of Sect. 5.3, under two readings of the spectral exponent.

The literal reading takes the periodogram of the series as it is. The other removes a straight line
first, as we infer that the authors did. That moves the model's exponent by less than 0.01 on
average, so it needs no second sweep: the stored exponents are moved by that average.
"""

import numpy as np
import xarray as xr

from floodmark.clustering.acceptance import WINDOWS, accept
from floodmark.clustering.optimum import SyntheticLikelihood, estimate_optimum, record_values
from floodmark.core.variables import variable

LITERAL, DETRENDED = "literal", "line removed"


def compare_readings(
    record: xr.Dataset, sweep: xr.Dataset, refinement: xr.Dataset, shift: float
) -> xr.Dataset:
    """`estimate_optimum` and the numbers accepted, along `reading`. Warnings are the literal one's.

    `shift` is what removing the line adds to the model's exponent. The second reading's window is
    as wide as the paper's, and centred on the record's value.
    """
    literal = record_values(record, sweep)
    beta, half = float(record["beta_ps_detrended"]), float(np.ptp(WINDOWS["beta_ps"])) / 2
    fits = []
    for observed, window, added in (
        (literal, WINDOWS["beta_ps"], 0.0),
        (np.array([beta, *literal[1:]]), (beta - half, beta + half), shift),
    ):
        moved = [each.assign(beta_ps=each["beta_ps"] + added) for each in (sweep, refinement)]
        grid, fine = (accept(each, WINDOWS | {"beta_ps": window}) for each in moved)
        counts = {
            "in_window": (grid["in_beta_ps"], "realisations of the sweep in that window"),
            "accepted": (grid["joint"], "realisations of the sweep in all four windows"),
            "accepted_refined": (fine["joint"], "realisations of the refinement in all four"),
        }
        found = {key: variable((), int(n.sum()), "1", about) for key, (n, about) in counts.items()}
        found["window"] = variable("limit", list(window), "1", "window of the spectral exponent")
        fits.append(estimate_optimum(SyntheticLikelihood(moved[0]), observed).assign(found))
    return xr.concat(fits, "reading", data_vars="all").assign_coords(reading=[LITERAL, DETRENDED])
