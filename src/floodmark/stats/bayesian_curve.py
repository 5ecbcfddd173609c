"""A site's Bayesian GEV, as a result and as design floods."""

import numpy as np
import pandas as pd
import xarray as xr
from scipy import special

from floodmark.core.notices import attach, note
from floodmark.core.variables import FLOW, Variable, variable
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GEV, Distribution
from floodmark.stats.frequency import (
    CURVE_PERIODS,
    DESIGN_PERIODS,
    LIMITS,
    design_rows,
    period_coordinates,
)
from floodmark.stats.history import FloodRecord
from floodmark.stats.likelihood import CensoredSample
from floodmark.stats.positions import historical_positions
from floodmark.stats.posterior import Convergence, Sampling
from floodmark.stats.quadrature import Quadrature

#: The posterior quantiles that results keep: the median, and the 90 % and 95 % credible limits.
PROBABILITIES = (0.025, 0.05, 0.5, 0.95, 0.975)
#: The names of `convergence_variables`.
DIAGNOSTICS = ["converged", "r_hat", "effective_draws"]
_GOLDEN = (5**0.5 - 1) / 2


def posterior_coordinates() -> dict[str, Variable]:
    """The return periods, and `probability` for the posterior's quantiles."""
    probability = variable("probability", list(PROBABILITIES), "1", "posterior probability")
    return {**period_coordinates(), "probability": probability}


def convergence_variables(chain: Convergence | None) -> dict[str, Variable]:
    """How a chain behaved, for a result. Quadrature has none, and counts as converged."""
    r_hat, draws = (chain.r_hat, chain.effective_draws) if chain else (np.nan, np.nan)
    return {
        "converged": variable((), not chain or chain.reached, "1", "whether the fit has converged"),
        "r_hat": variable((), r_hat, "1", "largest split R-hat"),
        "effective_draws": variable((), draws, "1", "least effective sample size"),
    }


def _wet_years(sample: CensoredSample) -> CensoredSample:
    """The sample without its years of no flow, which would bend the GEV's upper tail down.

    Of the years known only to lie below a bound, as many are taken as dry as among the known ones.
    """
    exact = sample.exact
    below, dry = (exact <= sample.upper[:, None]).sum(axis=1), (exact == 0).sum()
    wet = np.where(np.isinf(sample.lower), 1 - dry / (below + 0.5), 1)
    bounded = zip(sample.lower, sample.upper, sample.count * wet, strict=True)
    return CensoredSample(exact[exact != 0], bounded)


def _wet_shares(dry: int, years: int, draws: int) -> Floats:
    """Evenly spread draws of the share of years with flow, under Jeffreys' prior if any is dry."""
    if not dry:
        return np.ones(1)  # one for all draws, so that each period is transformed only once
    points = (np.arange(1, draws + 1) * _GOLDEN) % 1
    return special.betaincinv(years - dry + 0.5, dry + 0.5, points)


def _levels(curves: Distribution, wet_periods: Floats) -> Floats:
    """The floods (m³/s) whose return periods, counted in years with flow, are these."""
    levels = curves.return_level(np.where(wet_periods > 1, wet_periods, 2))
    return np.where(wet_periods > 1, np.maximum(levels, 0), 0)


def bayesian_curve(
    record: FloodRecord, solver: Sampling | Quadrature, sample: CensoredSample | None = None
) -> xr.Dataset:
    """The posterior median of each flood and its 95 % credible limits, under the `solver`'s priors.

    Beside them stand the parameters' medians, the `posterior` quantiles, the curve at the `mode`,
    the record's floods at their positions, and the chain's diagnostics. A `sample` is fitted in
    place of the record's own. Dry years are a share of their own; the GEV is that of the others.
    """
    sample = sample or record.sample()
    fit = solver.posterior(GEV, _wet_years(sample))
    dry = int((record.peaks == 0).sum())
    shares = _wet_shares(dry, record.peaks.size, np.size(fit.draws.shape))
    levels = _levels(fit.draws, CURVE_PERIODS[:, None] * shares)
    posterior = np.quantile(levels, PROBABILITIES, axis=1)
    lower, *_, upper = posterior[:, np.isin(CURVE_PERIODS, DESIGN_PERIODS)]
    mode = _levels(fit.mode, CURVE_PERIODS * np.median(shares))
    peaks, positions = historical_positions(record)
    historical = np.arange(peaks.size) >= record.peaks.size
    warnings = [*fit.warnings("GEV"), *record.warnings()]
    if dry:
        text = f"Years without flow: {dry}. They count as a share of their own, and are not fitted."
        warnings.append(note("dry years set apart", text))
    curve = xr.Dataset(
        {
            "discharge": variable("return_period", np.median(levels, 1), FLOW, "posterior median"),
            "lower": variable("design_period", lower, FLOW, "lower 95 % credible limit"),
            "upper": variable("design_period", upper, FLOW, "upper 95 % credible limit"),
            "posterior": variable(("probability", "return_period"), posterior, FLOW, "flood"),
            "mode": variable("return_period", mode, FLOW, "flood at the posterior mode"),
            "location": variable((), np.median(fit.draws.location), FLOW, "median location"),
            "scale": variable((), np.median(fit.draws.scale), FLOW, "median scale"),
            "shape": variable((), np.median(fit.draws.shape), "1", "median shape, heavy if > 0"),
            "n_years": variable((), round(sample.size), "year", "gauged and historical years"),
            "peak": variable("flood", peaks, FLOW, "observed peak"),
            "peak_period": variable("flood", 1 / positions, "year", "Gringorten return period"),
            "historical": variable("flood", historical, "1", "whether the flood was not gauged"),
            **convergence_variables(fit.convergence),
        },
        posterior_coordinates(),
        {"distribution": GEV.name},
    )
    return attach(curve, warnings)


def design_floods(curve: xr.Dataset, method: str = "gev_bayes") -> pd.DataFrame:
    """Posterior medians and 95 % credible limits (m3/s) of a result with a `posterior`."""
    floods = curve["posterior"].sel(return_period=DESIGN_PERIODS)
    median, limits = floods.sel(probability=0.5), floods.sel(probability=list(LIMITS))
    return design_rows(method, median, limits.transpose("probability", ...), int(curve["n_years"]))
