"""Leaving a year out: the paper's wettest year (Fig. 8), and the skill over all years."""

import numpy as np
import xarray as xr
from scipy.special import ndtri

from floodmark.core.variables import FLOW, variable
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import Gumbel
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import CURVE_PERIODS, LIMITS
from floodmark.stats.lmoment_fits import fit_lmoments
from floodmark.updating.curves import DRAWS, SEED, Curves, gumbel_floods
from floodmark.updating.metagaussian import MIN_YEARS, Correlation, conditional_scores, correlate
from floodmark.updating.nqt import inverse_nqt, score_of
from floodmark.updating.yearly import RESPONSES, YearlyFlows

_CHANCES = (np.arange(200) + 0.5) / 200


def _without(year: int, earlier: Floats, response: Floats) -> tuple[Correlation, float]:
    """ρ of the other years, and the score among them of that year's month.

    Where the other years give no ρ, as when the month was dry in all, there is no update.
    """
    others = np.delete(earlier, year)
    try:
        link = correlate(others, np.delete(response, year), MIN_YEARS - 1)
    except SampleError:
        return Correlation(0.0, others.size), 0.0
    return link, score_of(earlier[year], others).z


def wettest_year(flows: YearlyFlows) -> xr.Dataset:
    """The curves for the year with the wettest last month, from the other years alone."""
    earlier, peaks = flows.pairs(1, "peak")
    year, index = flows.earlier[1].idxmax(), int(earlier.argmax())
    link, z = _without(index, earlier, peaks)
    curves = Curves.fit(flows.responses["peak"].drop(year).to_numpy(), link)
    floods = {
        "usual": (curves.unconditional(CURVE_PERIODS), "Gumbel flood of the other years"),
        "updated": (curves.updated(CURVE_PERIODS, z), "flood, given that year's last month"),
    }
    bands = {
        "band": (curves.band(CURVE_PERIODS, z), "95 % band from rho alone"),
        "limits": (curves.limits(CURVE_PERIODS, z)[1], "95 % limits from all sampling errors"),
    }
    found = {
        "year": variable((), year, "1", "year with the wettest last month"),
        "peak": variable((), peaks[index], FLOW, "peak observed in that year"),
        "rho": variable((), link.rho, "1", "rho of the other years"),
        **{k: variable("return_period", v, FLOW, words) for k, (v, words) in floods.items()},
        **{k: variable(("limit", "return_period"), v, FLOW, w) for k, (v, w) in bands.items()},
    }
    return xr.Dataset({f"wettest_{name}": value for name, value in found.items()})


def crps(quantiles: Floats, observed: float) -> float:
    """The continuous ranked probability score of evenly spaced quantiles; 0 is perfect."""
    chances = (np.arange(quantiles.size) + 0.5) / quantiles.size
    return float(2 * np.mean(((observed < quantiles) - chances) * (quantiles - observed)))


def _errors(year: int, earlier: Floats, observed: Floats, response: str) -> list[float]:
    """The CRPS of climatology and of the update in one year, both fitted without it."""
    others, (link, z) = np.delete(observed, year), _without(year, earlier, observed)
    scores = np.array([ndtri(_CHANCES), conditional_scores(ndtri(_CHANCES), link.rho, z)])
    if np.ptp(others) == 0:
        forecasts = np.full_like(scores, others[0])
    elif response == "peak":
        forecasts = gumbel_floods(fit_lmoments(Gumbel, others), scores)
    else:
        forecasts = inverse_nqt(scores, others)
    return [crps(forecast, observed[year]) for forecast in forecasts]


def skill(earlier: Floats, observed: Floats, response: str) -> tuple[float, float, float]:
    """The share by which the update lowers the CRPS of climatology, and its 95 % limits.

    The limits come from resampling the years' pairs of scores.
    """
    errors = np.array([_errors(year, earlier, observed, response) for year in range(earlier.size)])
    draws = np.random.default_rng(SEED).integers(earlier.size, size=(DRAWS, earlier.size))
    usual, updated = errors[draws].mean(axis=1).T
    gains = np.divide(usual - updated, usual, out=np.zeros(DRAWS), where=usual > 0)
    lower, upper = np.quantile(gains, LIMITS)
    return float(1 - errors[:, 1].sum() / errors[:, 0].sum()), float(lower), float(upper)


def skill_result(flows: YearlyFlows) -> xr.Dataset:
    """The skill for each response, and in `skill_statement` what it means for the peak."""
    found = np.array([skill(*flows.pairs(1, response), response) for response in RESPONSES])
    value, lower, upper = found[RESPONSES.index("peak")]
    verdict = "has skill" if lower > 0 else "shows no skill"
    statement = (
        f"The update {verdict} for the season's peak: over {flows.earlier[1].count()} years, each "
        f"left out in turn, its gain on climatology is {value:.1%} (95 %: {lower:.1%} to "
        f"{upper:.1%})." + ("" if lower > 0 else " Use the usual floods.")
    )
    return xr.Dataset(
        {
            "skill": variable("response", found[:, 0], "1", "leave-one-out CRPS skill score"),
            "skill_lower": variable("response", found[:, 1], "1", "lower 95 % limit of skill"),
            "skill_upper": variable("response", found[:, 2], "1", "upper 95 % limit of skill"),
            "has_skill": ("response", found[:, 1] > 0),
        },
        attrs={"skill_statement": statement},
    )
