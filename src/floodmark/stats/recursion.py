"""The first-order recursion behind the synthetic records."""

from itertools import accumulate

import numpy as np

from floodmark.stats.arrays import Floats


def ar1_filter(values: Floats, memory: float) -> Floats:
    """y[n] = values[n] + memory y[n − 1]. Importing scipy.signal costs far more than this loop."""
    return np.array(list(accumulate(values.tolist(), lambda total, new: new + memory * total)))
