"""The Bayesian TMPS, without and with history (section 3.4).

Each type's GPD is sampled from its own likelihood. Its threshold and its share of events above
that are held at their gauged values, as in the paper.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.notices import Notice, attach, notices_of
from floodmark.core.variables import FLOW, variable
from floodmark.floodtypes.arrivals import Arrivals
from floodmark.floodtypes.curves import ANNUAL, flood_types, type_curves
from floodmark.floodtypes.moment_fits import moment_parameters
from floodmark.floodtypes.samples import TypeSample
from floodmark.floodtypes.tmps import FloodType, poisson_cdf, posterior_return_levels, product_cdf
from floodmark.floodtypes.typed_record import FitSamples, TypedRecord, observed_points
from floodmark.stats import bayesian_curve as annual_fit
from floodmark.stats.arrays import Floats, Ints
from floodmark.stats.bayesian_curve import (
    DIAGNOSTICS,
    PROBABILITIES,
    bayesian_curve,
    convergence_variables,
    posterior_coordinates,
)
from floodmark.stats.distributions import GEV, GPD
from floodmark.stats.frequency import CURVE_PERIODS
from floodmark.stats.posterior import Posterior, Sampling
from floodmark.stats.quadrature import GEV_PRIOR, GPD_PRIOR, Quadrature

#: How the mixture is fitted for design floods. The paper samples under flat priors.
INFORMED = Quadrature({GEV: GEV_PRIOR, GPD: GPD_PRIOR})
#: The share of the prior's variance that the types of one river have in common. With none, the
#: rare types' tails stay open, and the heaviest of them lifts the mixture.
SHARED_VARIANCE = 0.5

_MIXED_DRAWS = 4000
_INFLATED = 0.15


class _Sampled(NamedTuple):
    """The median parameters; the posterior floods with each chain's diagnostics; the warnings."""

    parameters: pd.DataFrame
    posterior: xr.Dataset
    warnings: list[Notice]


def drawn_types(
    samples: Sequence[TypeSample], solver: Sampling | Quadrature
) -> list[tuple[FloodType, Posterior]]:
    """Each type with draws of its GPD and its rate, and the posterior that the former are from."""
    fits = [
        solver.posterior(GPD, sample.censored(), sample.threshold, stream)
        for stream, sample in enumerate(samples, 1)
    ]
    shapes = np.array([fit.draws.shape for fit in fits])
    rng, drawn = np.random.default_rng(getattr(solver, "seed", 1)), []
    chosen = np.tile(np.arange(min(_MIXED_DRAWS, shapes.shape[1])), (len(fits), 1))
    if isinstance(solver, Quadrature) and (prior := solver.priors.get(GPD)):
        chosen = _related((shapes - prior.mean) / prior.sd, chosen.shape[1], rng)
    for sample, fit, kept in zip(samples, fits, chosen, strict=True):
        tail = GPD(sample.threshold, fit.draws.scale[kept], fit.draws.shape[kept])
        rate = rng.gamma(sample.above.size, 1 / sample.years, kept.size)
        share = sample.above.size / sample.peaks.size
        drawn.append((FloodType(tail, share, rate, sample.smaller()), fit))
    return drawn


def _related(scores: Floats, count: int, rng: np.random.Generator) -> Ints:
    """Which `count` draws to take of each type, so that their shapes share `SHARED_VARIANCE`.

    `scores` are the shapes by (type, draw), in standard deviations of their independent priors.
    The shared part is summed over a grid, and given that part the types are independent again.
    """
    shared = np.linspace(-4, 4, 33)
    own = (scores[:, None] - shared[:, None]) ** 2 / (1 - SHARED_VARIANCE)
    weights = np.exp((scores[:, None] ** 2 - own) / 2).cumsum(axis=-1)
    mass = (np.exp(-(shared**2) / 2 / SHARED_VARIANCE) * weights[..., -1].prod(axis=0)).cumsum()
    nodes = np.searchsorted(mass, mass[-1] * (np.arange(count) + 0.5) / count)
    chosen = np.empty((len(scores), count), np.int64)
    for node in np.unique(nodes):
        size = int((nodes == node).sum())
        for kind, edges in enumerate(weights[:, node]):
            evenly = (rng.permutation(size) + 0.5) / size
            chosen[kind, nodes == node] = np.searchsorted(edges, edges[-1] * evenly)
    return chosen


def mixture_floods(
    types: Sequence[FloodType],
    arrivals: Arrivals | None,
    return_periods: Floats,
    probabilities: Sequence[float],
) -> Floats:
    """Posterior quantiles (m3/s) of the mixture with rates, by (probability, return period).

    With `arrivals`, the gauged events carry the curve on below the thresholds.
    """
    if arrivals is None:
        return posterior_return_levels(poisson_cdf, types, return_periods, probabilities)
    floor = min(float(np.asarray(kind.smaller[0])[1]) for kind in types)
    factor = arrivals.rate_factors(np.size(types[0].rate))
    types = [replace(kind, rate=kind.rate * factor) for kind in types]
    periods = arrivals.poisson_periods(return_periods)
    return posterior_return_levels(poisson_cdf, types, periods, probabilities, floor)


def _sample(
    samples: FitSamples,
    gauged: pd.DataFrame,
    solver: Sampling | Quadrature,
    arrivals: Arrivals | None,
) -> _Sampled:
    annual = bayesian_curve(samples.record, solver)
    table, fixed = gauged.copy(), flood_types(gauged)
    for name in ("location", "scale", "shape"):
        table.loc[ANNUAL, f"gev_{name}"] = float(annual[name])
    types, chains = [], [annual[DIAGNOSTICS]]
    warnings = [warning.only_for("annual") for warning in notices_of(annual)]
    for sample, (kind, fit) in zip(samples.types, drawn_types(samples.types, solver), strict=True):
        medians = np.median([fit.draws.scale, fit.draws.shape], axis=1)
        table.loc[sample.name, ["gpd_scale", "gpd_shape"]] = medians
        types.append(replace(kind, share_above=fixed[sample.name].share_above))
        chains.append(xr.Dataset(convergence_variables(fit.convergence)))
        warnings += fit.warnings(f"GPD of {sample.name}")
    levels = [
        posterior_return_levels(product_cdf, types, CURVE_PERIODS, PROBABILITIES),
        mixture_floods(types, arrivals, CURVE_PERIODS, PROBABILITIES),
    ]
    dims = ("model", "probability", "return_period")
    posterior = variable(dims, [*levels, annual["posterior"].values], FLOW, "flood quantile")
    return _Sampled(
        table,
        xr.concat(chains, "row").drop_attrs(deep=False).assign(posterior=posterior),
        warnings,
    )


def _inflation(ratio: xr.DataArray) -> list[Notice]:
    """Whichever type draws a heavy tail rules the mixture, so vague types lift its median."""
    excess = ratio.sel(model="tmps_rates", return_period=100).to_series() - 1
    return [
        Notice(
            "likely too high",
            f"{fit}: The mixture's median 100-year flood is {share:.0%} above that of its median "
            "parameters, since types with few floods leave their tails open. It is likely too "
            "high; compare it with the annual fits.",
        )
        for fit, share in excess[excess > _INFLATED].items()
    ]


def bayesian_curves(site: TypedRecord, solver: Sampling | Quadrature) -> xr.Dataset:
    """The fit `mcmc` and, with history, `mcmc_hist`: posterior medians, limits and diagnostics.

    A single type's curve is that of its median parameters. The form with rates also draws each
    rate, from the gamma posterior of its gauged count.
    """
    used = {"mcmc": site.gauged} | (
        {"mcmc_hist": site.type_thresholds} if site.type_thresholds else {}
    )
    gauged = moment_parameters(site.gauged)
    fits = {name: _sample(samples, gauged, solver, site.arrivals) for name, samples in used.items()}
    curves = type_curves(
        {name: fit.parameters for name, fit in fits.items()}, site.floods, site.misfit_level
    )
    sampled = xr.concat([fit.posterior for fit in fits.values()], "fit")
    curves = curves.assign({**sampled, **observed_points(used)}).assign_coords(
        posterior_coordinates()
    )
    median = curves["posterior"].sel(probability=0.5, drop=True)
    warnings = [each.about(name) for name, fit in fits.items() for each in fit.warnings]
    warnings += [*_inflation(median / curves["discharge"]), *site.warnings]
    return attach(curves.assign(discharge=median).assign_attrs(method="tmps_bayes"), warnings)


def model_converged(curves: xr.Dataset) -> xr.DataArray:
    """Whether every chain behind each model has converged."""
    chains = curves["converged"]
    return xr.where(
        curves["model"] == "annual",
        chains.sel(row=ANNUAL, drop=True),
        chains.drop_sel(row=ANNUAL).all("row"),
    )


def design_floods(curves: xr.Dataset) -> pd.DataFrame:
    """The rows `tmps_bayes`: the mixture with event rates, with history if that could be used."""
    fit = "mcmc_hist" if "mcmc_hist" in curves["fit"] else "mcmc"
    return annual_fit.design_floods(curves.sel(fit=fit, model="tmps_rates"), "tmps_bayes")
