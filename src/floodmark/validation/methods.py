"""The table of scored methods. Each calls what a catchment calls, but leaves out the limits."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from floodmark.bulletin17c import result as bulletin17c
from floodmark.design.lmoment_curves import FAMILIES, lmoment_floods
from floodmark.feh.analysis import pooled_estimate
from floodmark.feh.growth import median_glo
from floodmark.floodtypes.bayesian_fits import INFORMED, drawn_types, mixture_floods
from floodmark.floodtypes.typed_record import TypedRecord
from floodmark.stats.arrays import Floats
from floodmark.stats.bayesian_curve import bayesian_curve
from floodmark.stats.distributions import GEV, Distribution
from floodmark.stats.quadrature import GEV_PRIOR, Quadrature
from floodmark.stats.record_stores import flood_record
from floodmark.validation.training import Training

#: Fewer than a catchment's, since a posterior median needs fewer than its limits do.
DRAWS = 512


class Scored(NamedTuple):
    """The `floods` at given return periods, and the one `sample` that has the inputs, if any."""

    floods: Callable[[Training, Floats], Floats]
    sample: str = ""


def _lmoments(family: type[Distribution], training: Training, periods: Floats) -> Floats:
    return lmoment_floods(family, training.maxima["peak"].values, periods)


def _bayesian_gev(solver: Quadrature, training: Training, periods: Floats) -> Floats:
    curve = bayesian_curve(flood_record(training.maxima), replace(solver, draws=DRAWS))
    return curve["discharge"].sel(return_period=periods).values


def _expected_moments(training: Training, periods: Floats) -> Floats:
    return bulletin17c.floods(bulletin17c.fit_stores(training.maxima), periods)


def _mixture(training: Training, periods: Floats) -> Floats:
    record = TypedRecord.from_stores(training.events, training.maxima, for_design=True)
    drawn = drawn_types(record.gauged.types, replace(INFORMED, draws=DRAWS))
    return mixture_floods([kind for kind, _ in drawn], record.arrivals, periods, [0.5])[0]


def _pooled(gauged: bool, training: Training, periods: Floats) -> Floats:
    estimate = pooled_estimate(*training.pool, training.maxima if gauged else None)
    return median_glo(estimate.qmed, *estimate.ratios).return_level(periods)


#: By `method` of design_floods.csv.
SCORED = {
    **{name: Scored(partial(_lmoments, family)) for name, family in FAMILIES.items()},
    "gev_bayes": Scored(partial(_bayesian_gev, Quadrature())),
    "gev_informed": Scored(partial(_bayesian_gev, Quadrature({GEV: GEV_PRIOR}))),
    "lp3_ema": Scored(_expected_moments),
    "tmps_bayes": Scored(_mixture, "mopex"),
    "feh_enhanced_single_site": Scored(partial(_pooled, True), "uk"),
    "feh_ungauged": Scored(partial(_pooled, False), "uk"),
}


def methods_of(sample: str) -> dict[str, Scored]:
    """The methods whose inputs the `sample` has."""
    return {name: method for name, method in SCORED.items() if method.sample in ("", sample)}
