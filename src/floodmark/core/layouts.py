"""The layout of stores that both readers and methods make."""

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

from floodmark.core.variables import FLOW, variable


def maxima_store(years: ArrayLike, peaks: ArrayLike, year_name: str = "Year") -> xr.Dataset:
    """Annual maxima in m3/s. `year_name` says how years are counted, and labels figures."""
    return xr.Dataset(
        {
            "peak": variable(
                "year", np.asarray(peaks, dtype=float), FLOW, "annual maximum discharge"
            )
        },
        {"year": variable("year", np.asarray(years, dtype=np.int64), "year", year_name)},
    )
