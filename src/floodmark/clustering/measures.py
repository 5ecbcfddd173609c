"""The four measures of a model realisation in plain NumPy: the reference for the kernel."""

import numpy as np

from floodmark.clustering.counts import DECADE, block_sums
from floodmark.clustering.intervals import fit_weibull, flood_intervals
from floodmark.clustering.model import DFA_ORDER, DFA_SCALES, SHAPE_BIAS
from floodmark.clustering.rate import fit_sinusoid
from floodmark.stats.arrays import Floats
from floodmark.stats.memory import beta_fluctuation, beta_spectrum


def measure(counts: Floats, period: float) -> Floats:
    """The columns of `model.MEASURES` for each row of yearly counts without gaps (Sect. 5.2)."""
    decades = block_sums(counts, DECADE)
    return np.column_stack(
        [
            beta_spectrum(decades),
            beta_fluctuation(decades, DFA_SCALES, DFA_ORDER, both_ends=True),
            [fit_weibull(flood_intervals(row)[1])[0] - SHAPE_BIAS for row in counts],
            [fit_sinusoid(row, period).amplitude for row in counts],
        ]
    )
