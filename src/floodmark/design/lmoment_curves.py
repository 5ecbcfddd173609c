"""Four distributions, fitted to annual maxima by L-moments."""

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.notices import Notice, attach, note
from floodmark.core.variables import FLOW, variable
from floodmark.design.observed import largest_ungauged
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GEV, GLO, Distribution, Gumbel
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import DESIGN_PERIODS, RULED_OUT
from floodmark.stats.lmoment_fits import fit_lmoments
from floodmark.stats.lmoment_limits import quantile_limits
from floodmark.stats.pearson import LogPearson3

MIN_YEARS = 10
FAMILIES: dict[str, type[Distribution]] = {
    "gev_lmoments": GEV,
    "glo_lmoments": GLO,
    "gumbel_lmoments": Gumbel,
    "lp3_lmoments": LogPearson3,
}
# A fit is doubted if it gives the record's largest flood less than this chance in the record.
_UNLIKELY = 0.01


def _misfit(fit: Distribution, peaks: Floats, largest_known: float) -> list[Notice]:
    if (bound := float(fit.support()[1])) < largest_known:
        text = (
            f"The {fit.name} fit ends at {bound:.4g} m³/s, and so rules out the flood of "
            f"{largest_known:.4g} m³/s that happened."
        )
        return [Notice(RULED_OUT, text)]
    if 1 - fit.cdf(peaks.max()) ** peaks.size < _UNLIKELY:
        text = f"The {fit.name} fit makes the largest gauged flood very unlikely."
        return [Notice("largest flood unlikely", text)]
    return []


def fit_lmoment_curves(
    maxima: xr.Dataset, history: xr.Dataset | None = None, seed: int = 1
) -> xr.Dataset:
    """Design floods and 95 % limits (m³/s) of each family that the `maxima` can carry.

    The `history` is not fitted, but a fit should allow for its largest flood.
    """
    peaks = maxima["peak"].values
    if peaks.size < MIN_YEARS:
        raise SampleError(f"a fit needs {MIN_YEARS} annual maxima; there are {peaks.size}")
    largest = max(largest_ungauged(maxima, history), peaks.max())
    floods, misfits, notices = {}, [], []
    for method, family in FAMILIES.items():
        try:
            fit = fit_lmoments(family, peaks)
        except SampleError as error:
            notices.append(Notice("not computed", f"No {family.name} fit: {error}.", method=method))
            continue
        estimate = fit.return_level(DESIGN_PERIODS)
        lower, upper = quantile_limits(family, peaks, DESIGN_PERIODS, np.random.default_rng(seed))
        floods[method] = [estimate, np.minimum(lower, estimate), np.maximum(upper, estimate)]
        found = [warning.only_for(method) for warning in _misfit(fit, peaks, largest)]
        notices += found
        misfits.append(" ".join(found))
    if not floods:
        raise SampleError(f"the {peaks.size} annual maxima hardly differ from each other")
    if history is not None:
        notices.append(note("history not used", "The L-moment fits use no historical floods."))
    values = np.maximum(list(floods.values()), 0).swapaxes(0, 1)
    flows = zip(("discharge", "lower", "upper"), values, strict=True)
    fits = xr.Dataset(
        {
            **{name: variable(("method", "return_period"), q, FLOW, name) for name, q in flows},
            "n_years": variable((), peaks.size, "year", "annual maxima"),
            "note": ("method", misfits),
        },
        {
            "method": list(floods),
            "return_period": variable("return_period", DESIGN_PERIODS, "year", "return period"),
        },
        {"seed": seed},
    )
    return attach(fits, notices)


def design_floods(fits: xr.Dataset) -> pd.DataFrame:
    """A row for each method and return period."""
    return fits.to_dataframe(["method", "return_period"]).reset_index()
