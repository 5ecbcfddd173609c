"""The least that a record must hold for a measure."""

import numpy as np

from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError


def require(counts: Floats, measure: str, years: int, flood_years: int) -> None:
    """Raise SampleError unless `counts` has that many years present, and years with floods."""
    present, flooded = int(np.isfinite(counts).sum()), int((counts > 0).sum())
    if present < years or flooded < flood_years:
        raise SampleError(
            f"{measure} needs {years} years, {flood_years} of them with floods; "
            f"the record has {present} and {flooded}"
        )
    if np.nanmin(counts) == np.nanmax(counts):
        raise SampleError(f"{measure} needs years that differ in their number of floods")
