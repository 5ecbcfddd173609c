"""A catchment's two Bayesian GEVs: with a prior on the shape, and with flat priors."""

from collections.abc import Mapping

import numpy as np
import xarray as xr

from floodmark.core.notices import Notice, attach, note
from floodmark.stats.bayesian_curve import bayesian_curve
from floodmark.stats.distributions import GEV
from floodmark.stats.frequency import COMPARED_PERIOD
from floodmark.stats.history import FloodRecord
from floodmark.stats.likelihood import CensoredSample
from floodmark.stats.quadrature import GEV_PRIOR, Quadrature, ShapePrior
from floodmark.stats.record_stores import flood_record

#: The prior matters if it moves the compared flood by more than this factor.
PRIOR_MATTERS = 1.25


def _prior(setting: Mapping[str, float] | None) -> ShapePrior:
    return ShapePrior(**vars(GEV_PRIOR) | dict(setting or {}))


def _with_bounds(record: FloodRecord, maxima: xr.Dataset) -> CensoredSample:
    """The record's sample, in which a peak coded "less than" or "greater than" is a bound."""
    sample = record.sample()
    if "status" not in maxima:
        return sample
    status = maxima["status"].sel(year=record.years).values
    below, above = status == "below", status == "above"
    bounded = [
        *zip(sample.lower, sample.upper, sample.count, strict=True),
        *((-np.inf, peak, 1) for peak in record.peaks[below]),
        *((peak, np.inf, 1) for peak in record.peaks[above]),
    ]
    return CensoredSample(np.delete(sample.exact, np.flatnonzero(below | above)), bounded)


def fit_gev_informed(
    maxima: xr.Dataset,
    history: xr.Dataset | None = None,
    shape_prior: Mapping[str, float] | None = None,
) -> xr.Dataset:
    """The GEV under a normal prior on its shape (`mean`, `sd`), and 1/scale on its scale."""
    record, prior = flood_record(maxima, history), _prior(shape_prior)
    sample = _with_bounds(record, maxima)
    curve = bayesian_curve(record, Quadrature({GEV: prior}), sample).assign_attrs(
        method="gev_informed", prior_mean=prior.mean, prior_sd=prior.sd
    )
    count = record.sample().exact.size - sample.exact.size
    told = note("peaks used as bounds", f"The informed GEV takes {count} peaks as bounds.")
    return attach(curve, [told] if count else [])


def fit_gev_flat(
    maxima: xr.Dataset,
    history: xr.Dataset | None = None,
    shape_prior: Mapping[str, float] | None = None,
) -> xr.Dataset:
    """The GEV under flat priors, with a warning if `shape_prior` would give another answer."""
    record = flood_record(maxima, history)
    curve = bayesian_curve(record, Quadrature()).assign_attrs(method="gev_bayes")
    other = bayesian_curve(record, Quadrature({GEV: _prior(shape_prior)}, draws=2**11))
    flat, informed = (
        float(each["discharge"].sel(return_period=COMPARED_PERIOD)) for each in (curve, other)
    )
    warning = Notice(
        "prior matters",
        f"The GEV's {COMPARED_PERIOD}-year flood is {flat:.4g} m³/s with flat priors and "
        f"{informed:.4g} m³/s with the prior on the shape, so the record does not settle the "
        "tail. Prefer the informed GEV.",
    )
    matters = max(flat, informed) > PRIOR_MATTERS * min(flat, informed)
    return attach(curve, [warning] if matters else [])
