"""The four standard distributions, fitted to annual maxima by L-moments."""

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.variables import FLOW, variable
from floodmark.design.maxima import ungauged_peaks
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GEV, GLO, Distribution, Gumbel
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import DESIGN_PERIODS
from floodmark.stats.history import FloodRecord
from floodmark.stats.lmoment_fits import fit_lmoments
from floodmark.stats.lmoment_limits import quantile_limits
from floodmark.stats.pearson import LogPearson3
from floodmark.stats.positions import historical_positions
from floodmark.stats.record_stores import stored_history

MIN_YEARS = 10
FAMILIES: dict[str, type[Distribution]] = {
    "gev_lmoments": GEV,
    "glo_lmoments": GLO,
    "gumbel_lmoments": Gumbel,
    "lp3_lmoments": LogPearson3,
}
# A fit is doubted if it gives the record's largest flood less than this chance in the record.
_UNLIKELY = 0.01


def _doubt(fit: Distribution, peaks: Floats, largest_known: float) -> str:
    if (bound := float(fit.support()[1])) < largest_known:
        return (
            f"The {fit.name} fit ends at {bound:.4g} m³/s, and so rules out the flood of "
            f"{largest_known:.4g} m³/s that happened."
        )
    if 1 - fit.cdf(peaks.max()) ** peaks.size < _UNLIKELY:
        return f"The {fit.name} fit makes the largest gauged flood very unlikely."
    return ""


def largest_ungauged(maxima: xr.Dataset, history: xr.Dataset | None = None) -> float:
    """The largest flow (m³/s) known to have been reached outside the gauged series, or 0."""
    floods = [] if history is None else stored_history(history)[1]
    return max([0, *ungauged_peaks(maxima).values(), *(f.peak or f.lower or 0 for f in floods)])


def fit_standard(peaks: Floats, largest_known: float = 0, seed: int = 1) -> xr.Dataset:
    """Design floods and 95 % limits (m³/s) of each family that `peaks` can carry.

    `largest_known` is the largest historical flood, which a fit should allow for.
    """
    if peaks.size < MIN_YEARS:
        raise SampleError(f"a fit needs {MIN_YEARS} annual maxima; there are {peaks.size}")
    fits, values, failures = {}, [], []
    for method, family in FAMILIES.items():
        try:
            fits[method] = fit_lmoments(family, peaks)
        except SampleError as error:
            failures.append(f"No {family.name} fit: {error}.")
            continue
        estimate = fits[method].return_level(DESIGN_PERIODS)
        lower, upper = quantile_limits(family, peaks, DESIGN_PERIODS, np.random.default_rng(seed))
        values.append([estimate, np.minimum(lower, estimate), np.maximum(upper, estimate)])
    if not fits:
        raise SampleError(f"the {peaks.size} annual maxima hardly differ from each other")
    doubts = [_doubt(fit, peaks, max(largest_known, peaks.max())) for fit in fits.values()]
    flows = zip(("discharge", "lower", "upper"), np.maximum(values, 0).swapaxes(0, 1), strict=True)
    return xr.Dataset(
        {
            **{name: variable(("method", "return_period"), q, FLOW, name) for name, q in flows},
            "n_years": variable((), peaks.size, "year", "annual maxima"),
            "note": ("method", doubts),
        },
        {
            "method": list(fits),
            "return_period": variable("return_period", DESIGN_PERIODS, "year", "return period"),
        },
        {"warnings": "\n".join([*failures, *filter(None, doubts)]), "seed": seed},
    )


def design_rows(fits: xr.Dataset) -> pd.DataFrame:
    """A row for each method and return period."""
    return fits.to_dataframe(["method", "return_period"]).reset_index()


def observed_floods(record: FloodRecord) -> pd.DataFrame:
    """Gauged and historical floods (m³/s) at their plotting positions, with any bounds."""
    peaks, positions = historical_positions(record)
    bounds = [*zip(record.peaks, record.peaks, strict=True), *map(record.bounds, record.floods)]
    return pd.DataFrame(bounds, columns=["lower", "upper"]).assign(
        peak=peaks,
        return_period=1 / positions,
        historical=np.arange(len(peaks)) >= len(record.peaks),
    )
