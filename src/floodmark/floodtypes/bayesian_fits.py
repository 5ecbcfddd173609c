"""The TMPS by Markov chain Monte Carlo, without and with history (section 3.4).

Each type's GPD is sampled from its own likelihood. Its threshold and its share of events above
that are held at their gauged values, as in the paper.
"""

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.variables import FLOW, variable
from floodmark.floodtypes.curves import ANNUAL, flood_types, type_curves
from floodmark.floodtypes.evidence import Evidence, Site, observed_points
from floodmark.floodtypes.moment_fits import moment_parameters
from floodmark.floodtypes.tmps import FloodType, poisson_cdf, posterior_return_levels, product_cdf
from floodmark.stats.bayesian_curve import (
    DIAGNOSTICS,
    PROBABILITIES,
    bayesian_curve,
    bayesian_design_floods,
    convergence_variables,
    posterior_coordinates,
)
from floodmark.stats.distributions import GPD
from floodmark.stats.frequency import CURVE_PERIODS
from floodmark.stats.posterior import Sampling, sample_posterior

_MIXED_DRAWS = 4000
_INFLATED = 0.15


def _sample(
    evidence: Evidence, gauged: pd.DataFrame, sampling: Sampling
) -> tuple[pd.DataFrame, xr.Dataset, list[str]]:
    """The median parameters; the posterior floods and each chain's diagnostics; the warnings."""
    annual = bayesian_curve(evidence.record, sampling)
    table, fixed, rng = gauged.copy(), flood_types(gauged), np.random.default_rng(sampling.seed)
    for name in ("location", "scale", "shape"):
        table.loc[ANNUAL, f"gev_{name}"] = float(annual[name])
    types, chains, warnings = [], [annual[DIAGNOSTICS]], annual.attrs["warnings"].splitlines()
    for stream, sample in enumerate(evidence.types, 1):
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
    return (
        table,
        xr.concat(chains, "row").drop_attrs(deep=False).assign(posterior=posterior),
        warnings,
    )


def _inflation(ratio: xr.DataArray) -> list[str]:
    """Whichever type draws a heavy tail rules the mixture, so vague types lift its median."""
    excess = ratio.sel(model="tmps_rates", return_period=100).to_series() - 1
    return [
        f"{fit}: The mixture's median 100-year flood is {share:.0%} above that of its median "
        "parameters, since types with few floods leave their tails open. It is likely too high; "
        "compare it with the annual fits."
        for fit, share in excess[excess > _INFLATED].items()
    ]


def bayesian_curves(site: Site, sampling: Sampling) -> xr.Dataset:
    """The fit `mcmc` and, with history, `mcmc_hist`: posterior medians, limits and diagnostics.

    A single type's curve is that of its median parameters. The form with rates also draws each
    rate, from the gamma posterior of its gauged count.
    """
    used = {"mcmc": site.gauged} | ({"mcmc_hist": site.own} if site.own else {})
    gauged = moment_parameters(site.gauged)
    fits = {name: _sample(evidence, gauged, sampling) for name, evidence in used.items()}
    curves = type_curves({name: fit[0] for name, fit in fits.items()}, site.floods)
    sampled = xr.concat([fit[1] for fit in fits.values()], "fit")
    curves = curves.assign({**sampled, **observed_points(used)}).assign_coords(
        posterior_coordinates()
    )
    median = curves["posterior"].sel(probability=0.5, drop=True)
    warnings = [f"{name}: {line}" for name, fit in fits.items() for line in fit[2]]
    warnings += _inflation(median / curves["discharge"])
    warnings += [*site.warnings, *curves.attrs["warnings"].splitlines()]
    return curves.assign(discharge=median).assign_attrs(warnings="\n".join(warnings))


def model_converged(curves: xr.Dataset) -> xr.DataArray:
    """Whether every chain behind each model has converged."""
    chains = curves["converged"]
    return xr.where(
        curves["model"] == "annual",
        chains.sel(row=ANNUAL, drop=True),
        chains.drop_sel(row=ANNUAL).all("row"),
    )


def tmps_design_floods(curves: xr.Dataset) -> pd.DataFrame:
    """The rows `tmps_bayes`: the mixture with event rates, with history if that could be used."""
    fit = curves.assign(converged=model_converged(curves)).isel(fit=-1).sel(model="tmps_rates")
    return bayesian_design_floods(fit, "tmps_bayes")
