"""Water years."""

import numpy as np
from numpy.typing import ArrayLike, NDArray


def water_year_of(year: ArrayLike, month: ArrayLike, start_month: int) -> NDArray[np.int64]:
    """The water year of each month, named by the calendar year in which it ends.

    A month of 0 is one that is not known, and leaves the year as it is.
    """
    return np.asarray(year, dtype=np.int64) + (np.asarray(month) >= start_month) * (start_month > 1)
