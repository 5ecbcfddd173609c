"""Four distributions, fitted to annual maxima by L-moments."""

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.notices import Notice, attach, note
from floodmark.core.variables import FLOW, variable
from floodmark.design.observed import largest_ungauged
from floodmark.stats import lmoment_limits
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GEV, GLO, Distribution, Gumbel
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import DESIGN_PERIODS, RULED_OUT
from floodmark.stats.lmoment_fits import fit_lmoments
from floodmark.stats.lmoment_limits import quantile_limits
from floodmark.stats.pearson import LogPearson3

MIN_YEARS, MIN_WET_YEARS = 10, 5
FAMILIES: dict[str, type[Distribution]] = {
    "gev_lmoments": GEV,
    "glo_lmoments": GLO,
    "gumbel_lmoments": Gumbel,
    "lp3_lmoments": LogPearson3,
}
# A fit is doubted if it gives the record's largest flood less than this chance in the record.
_UNLIKELY = 0.01
_GUMBEL_TAIL = note(
    "limits hold only if the tail is Gumbel's",
    "Gumbel's limits are the narrowest, but hold only if the river's tail is Gumbel's. With a "
    "heavier tail they often miss the true flood.",
)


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


def lmoment_floods(family: type[Distribution], peaks: Floats, return_periods: Floats) -> Floats:
    """The floods (m³/s) of `family`. Dry years are a share of their own, and are not fitted."""
    periods = return_periods * np.mean(peaks > 0)
    return np.where(periods > 1, _fit(family, peaks).return_level(periods), 0)


def _fit(family: type[Distribution], peaks: Floats) -> Distribution:
    if (wet := peaks[peaks > 0]).size < MIN_WET_YEARS:
        raise SampleError(f"a fit needs {MIN_WET_YEARS} years with flow; there are {wet.size}")
    return fit_lmoments(family, peaks if family is LogPearson3 else wet)


def _limits(family: type[Distribution], peaks: Floats, rng: np.random.Generator) -> Floats:
    wet, periods = peaks[peaks > 0], DESIGN_PERIODS
    if dry := peaks.size - wet.size:
        periods = periods * rng.beta(wet.size + 0.5, dry + 0.5, (lmoment_limits.DRAWS, 1))
    return quantile_limits(family, wet, periods, rng)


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
            fit = _fit(family, peaks)
        except SampleError as error:
            notices.append(Notice("not computed", f"No {family.name} fit: {error}.", method=method))
            continue
        estimate = lmoment_floods(family, peaks, DESIGN_PERIODS)
        lower, upper = _limits(family, peaks, np.random.default_rng(seed))
        floods[method] = [estimate, np.minimum(lower, estimate), np.maximum(upper, estimate)]
        found = [warning.only_for(method) for warning in _misfit(fit, peaks[peaks > 0], largest)]
        notices += found
        misfits.append(" ".join(found))
    if not floods:
        raise SampleError(f"the {peaks.size} annual maxima hardly differ from each other")
    if "gumbel_lmoments" in floods:
        notices.append(_GUMBEL_TAIL.only_for("gumbel_lmoments"))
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
