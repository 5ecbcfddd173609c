"""The least-squares GLO through floods that left boulder berms (Longfield Eqs 8 to 10)."""

import numpy as np
import xarray as xr

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GLO
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import CURVE_PERIODS, period_coordinates
from floodmark.stats.history import FloodRecord
from floodmark.stats.positions import historical_positions
from floodmark.stats.record_stores import FLOW
from floodmark.stats.results import variable

FEWEST_FLOODS = 3


def least_squares_glo(peaks: Floats, return_periods: Floats, shape: float) -> GLO:
    """The GLO of a fixed `shape` that lies closest to `peaks` (m3/s), by Eq. 10.

    Quantiles are linear in location and scale, so regression gives the exact optimum. A few large
    floods cannot settle the shape too.
    """
    if (distinct := np.unique(peaks).size) < FEWEST_FLOODS:
        raise SampleError(
            f"a least-squares fit needs at least {FEWEST_FLOODS} floods of different size; "
            f"there are {distinct}"
        )
    scale, median = np.polyfit(GLO(0, 1, shape).return_level(return_periods), peaks, 1)
    if median <= 0:
        raise SampleError(
            f"these {peaks.size} floods imply a median annual flood of {median:.3g} m³/s; "
            "the fit needs smaller floods too, or a heavier tail"
        )
    return GLO(median, scale, shape)


def berm_curves(record: FloodRecord, pooled: GLO) -> xr.Dataset:
    """The `pooled` curve and the one fitted with its shape, each held against the floods."""
    peaks, positions = historical_positions(record)
    years = np.array([*record.years, *(flood.year for flood in record.floods)])
    order = np.argsort(positions)[: np.isfinite(positions).sum()]
    years, peaks, periods = years[order], peaks[order], 1 / positions[order]
    models = pooled, least_squares_glo(peaks, periods, float(pooled.shape))
    predicted = np.array([model.return_level(periods) for model in models])
    curves = [model.return_level(CURVE_PERIODS) for model in models]
    errors = (peaks - predicted) ** 2
    return xr.Dataset(
        {
            "year": variable("rank", years, "year", "year of the flood"),
            "peak": variable("rank", peaks, FLOW, "reconstructed peak"),
            "position": variable("rank", 1 / periods, "1", "annual exceedance probability"),
            "variate": variable("rank", np.log(periods - 1), "1", "logistic reduced variate"),
            "predicted": variable(("fit", "rank"), predicted, FLOW, "quantile at the position"),
            "squared_error": variable(("fit", "rank"), errors, "m6 s-2", "squared error"),
            "discharge": variable(("fit", "return_period"), curves, FLOW, "flood quantile"),
            "location": variable("fit", [m.location for m in models], FLOW, "median"),
            "scale": variable("fit", [m.scale for m in models], FLOW, "scale"),
            "shape": variable((), pooled.shape, "1", "shape, positive for a heavy tail"),
        },
        {
            "fit": ["pooled", "berms"],
            "rank": variable("rank", np.arange(1, peaks.size + 1), "1", "rank from the largest"),
            **period_coordinates(),
        },
        {"warnings": f"The fit is extrapolated below a return period of {periods[-1]:.0f} years."},
    )
