"""The TMPS by Markov chain Monte Carlo, without and with history (section 3.4).

Each type's GPD is sampled from its own likelihood. Its threshold and its share of events above
that are held at their gauged values, as in the paper.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.notices import Notice, attach, notices_of
from floodmark.core.variables import FLOW, variable
from floodmark.floodtypes.curves import ANNUAL, flood_types, type_curves
from floodmark.floodtypes.moment_fits import moment_parameters
from floodmark.floodtypes.tmps import FloodType, poisson_cdf, posterior_return_levels, product_cdf
from floodmark.floodtypes.typed_record import FitSamples, TypedRecord, observed_points
from floodmark.stats import bayesian_curve as annual_fit
from floodmark.stats.bayesian_curve import (
    DIAGNOSTICS,
    PROBABILITIES,
    bayesian_curve,
    convergence_variables,
    posterior_coordinates,
)
from floodmark.stats.distributions import GPD
from floodmark.stats.frequency import CURVE_PERIODS
from floodmark.stats.posterior import Sampling, sample_posterior

_MIXED_DRAWS = 4000
_INFLATED = 0.15


class _Sampled(NamedTuple):
    """The median parameters; the posterior floods with each chain's diagnostics; the warnings."""

    parameters: pd.DataFrame
    posterior: xr.Dataset
    warnings: list[Notice]


def _sample(samples: FitSamples, gauged: pd.DataFrame, sampling: Sampling) -> _Sampled:
    annual = bayesian_curve(samples.record, sampling)
    table, fixed, rng = gauged.copy(), flood_types(gauged), np.random.default_rng(sampling.seed)
    for name in ("location", "scale", "shape"):
        table.loc[ANNUAL, f"gev_{name}"] = float(annual[name])
    types, chains = [], [annual[DIAGNOSTICS]]
    warnings = [warning.only_for("annual") for warning in notices_of(annual)]
    for stream, sample in enumerate(samples.types, 1):
        fit = sample_posterior(GPD, sample.censored(), sampling, sample.threshold, stream)
        scale, shape = fit.draws.scale, fit.draws.shape
        table.loc[sample.name, ["gpd_scale", "gpd_shape"]] = np.median([scale, shape], axis=1)
        tail = GPD(sample.threshold, scale[:_MIXED_DRAWS], shape[:_MIXED_DRAWS])
        rate = rng.gamma(sample.above.size, 1 / sample.years, _MIXED_DRAWS)
        types.append(FloodType(tail, fixed[sample.name].share_above, rate))
        chains.append(xr.Dataset(convergence_variables(fit.convergence)))
        warnings += fit.warnings(f"GPD of {sample.name}")
    levels = [
        posterior_return_levels(mixture, types, CURVE_PERIODS, PROBABILITIES)
        for mixture in (product_cdf, poisson_cdf)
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


def bayesian_curves(site: TypedRecord, sampling: Sampling) -> xr.Dataset:
    """The fit `mcmc` and, with history, `mcmc_hist`: posterior medians, limits and diagnostics.

    A single type's curve is that of its median parameters. The form with rates also draws each
    rate, from the gamma posterior of its gauged count.
    """
    used = {"mcmc": site.gauged} | (
        {"mcmc_hist": site.type_thresholds} if site.type_thresholds else {}
    )
    gauged = moment_parameters(site.gauged)
    fits = {name: _sample(samples, gauged, sampling) for name, samples in used.items()}
    curves = type_curves({name: fit.parameters for name, fit in fits.items()}, site.floods)
    sampled = xr.concat([fit.posterior for fit in fits.values()], "fit")
    curves = curves.assign({**sampled, **observed_points(used)}).assign_coords(
        posterior_coordinates()
    )
    median = curves["posterior"].sel(probability=0.5, drop=True)
    warnings = [each.about(name) for name, fit in fits.items() for each in fit.warnings]
    warnings += [*_inflation(median / curves["discharge"]), *site.warnings]
    return attach(curves.assign(discharge=median), warnings)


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
