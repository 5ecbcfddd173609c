"""The floods that are known to have happened, against which every curve is held."""

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.design.maxima import ungauged_peaks
from floodmark.stats.history import FloodRecord
from floodmark.stats.positions import historical_positions
from floodmark.stats.record_stores import stored_history


def largest_ungauged(maxima: xr.Dataset, history: xr.Dataset | None = None) -> float:
    """The largest flow (m³/s) known to have been reached outside the gauged series, or 0."""
    floods = [] if history is None else stored_history(history)[1]
    return max([0, *ungauged_peaks(maxima).values(), *(f.peak or f.lower or 0 for f in floods)])


def observed_floods(record: FloodRecord) -> pd.DataFrame:
    """Gauged and historical floods (m³/s) at their plotting positions, with any bounds."""
    peaks, positions = historical_positions(record)
    bounds = [*zip(record.peaks, record.peaks, strict=True), *map(record.bounds, record.floods)]
    return pd.DataFrame(bounds, columns=["lower", "upper"]).assign(
        peak=peaks,
        return_period=1 / positions,
        historical=np.arange(len(peaks)) >= len(record.peaks),
    )
