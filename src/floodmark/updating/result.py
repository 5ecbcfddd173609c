"""One site's correlations (Aguilar et al., Table 3) and updated flood frequency curves (Fig. 7)."""

import numpy as np
import pandas as pd
import xarray as xr
from scipy.special import ndtri

from floodmark.stats.distributions import Gumbel
from floodmark.stats.lmoment_fits import fit_lmoments
from floodmark.stats.positions import WEIBULL, plotting_positions
from floodmark.stats.results import variable
from floodmark.updating.metagaussian import usual_return_period
from floodmark.updating.yearly import RESPONSES, YearlyFlows

# The quantiles of the earlier month's flow for which the paper draws curves.
LEVELS = np.array([0.7, 0.8, 0.95])
DESIGN_PERIODS = np.array([2.0, 5, 10, 20, 50, 100, 200, 500, 1000])
SHORT_RECORD_YEARS = 30
UNLIKELY = 0.05
_PERIODS = np.union1d(1 + np.geomspace(0.05, 900, 80), DESIGN_PERIODS)
_FLOW = "m3 s-1"


def analyse_update(flows: YearlyFlows) -> xr.Dataset:
    """Yearly flows (m3/s), their correlations, and the curves that the last month leads to."""
    result = xr.merge([_yearly(flows), correlations(flows), _curves(flows)])
    return result.assign_attrs(season=flows.season.label, warnings="\n".join(_warnings(flows)))


def correlations(flows: YearlyFlows) -> xr.Dataset:
    """ρ and its 95 % interval for each earlier month and response. No limit is cut at zero."""
    lags = flows.earlier.columns.tolist()
    found = [[flows.correlation(lag, response) for response in RESPONSES] for lag in lags]
    values = np.array([[(each.rho, *each.interval()) for each in row] for row in found])
    dims = ("lag", "response")
    return xr.Dataset(
        {
            "rho": variable(dims, values[..., 0], "1", "correlation of the normal scores"),
            "rho_lower": variable(dims, values[..., 1], "1", "lower 95 % limit of rho"),
            "rho_upper": variable(dims, values[..., 2], "1", "upper 95 % limit of rho"),
            "n_years": variable("lag", [row[0].n_years for row in found], "1", "pairs of years"),
        },
        {
            "lag": variable("lag", lags, "1", "months before the flood season"),
            "month": ("lag", [flows.season.month_before(lag)[0].label for lag in lags]),
            "response": list(RESPONSES),
        },
    )


def _yearly(flows: YearlyFlows) -> xr.Dataset:
    peaks, means = (flows.responses[name].to_numpy() for name in RESPONSES)
    dropped = flows.dropped
    return xr.Dataset(
        {
            "peak": variable("year", peaks, _FLOW, "largest daily flow of the flood season"),
            "mean_flow": variable("year", means, _FLOW, "mean flow of the flood season"),
            "earlier_flow": variable(
                ("year", "lag"), flows.earlier.to_numpy(), _FLOW, "mean flow of an earlier month"
            ),
            "dropped_year": variable("dropped", dropped["year"].to_numpy(int), "1", "year"),
            "dropped_period": ("dropped", dropped["period"].to_numpy(str)),
            "dropped_reason": ("dropped", dropped["reason"].to_numpy(str)),
        },
        {"year": variable("year", flows.responses.index, "1", "year in which the season ends")},
    )


def _curves(flows: YearlyFlows) -> xr.Dataset:
    """Scores return to flows through a Gumbel law, fitted by L-moments.

    The paper names both that law and the inverse NQT, whose tail rests on the two largest floods.
    """
    peaks, rho = flows.responses["peak"].to_numpy(), flows.correlation(1, "peak").rho
    law, periods = fit_lmoments(Gumbel, peaks), 1 / plotting_positions(peaks, WEIBULL)
    updated = [law.return_level(usual_return_period(_PERIODS, rho, z)) for z in ndtri(LEVELS)]
    earlier = np.nanquantile(flows.earlier[1], LEVELS, method="weibull")
    return xr.Dataset(
        {
            "observed_period": variable(
                "year", periods, "year", "Weibull return period of the peak"
            ),
            "usual": variable("return_period", law.return_level(_PERIODS), _FLOW, "Gumbel flood"),
            "updated": variable(
                ("level", "return_period"), updated, _FLOW, "flood, given the last month's flow"
            ),
            "level_flow": variable("level", earlier, _FLOW, "last month's mean flow at the level"),
        },
        {
            "return_period": variable("return_period", _PERIODS, "year", "return period"),
            "level": variable("level", LEVELS, "1", "quantile of the last month's mean flow"),
        },
    )


def _warnings(flows: YearlyFlows) -> list[str]:
    found = flows.correlation(1, "peak")
    lower, upper = found.interval()
    peaks = flows.responses["peak"].to_numpy()
    chance = 1 - float(fit_lmoments(Gumbel, peaks).cdf(peaks.max())) ** peaks.size
    checks = {
        f"The Gumbel fit gives the largest flood, {peaks.max():.0f} m3/s, a chance of "
        f"{chance:.1%} in {peaks.size} years: the curves may understate rare floods.": (
            chance < UNLIKELY
        ),
        f"The update rests on only {found.n_years} years.": found.n_years < SHORT_RECORD_YEARS,
        f"The 95 % interval of the correlation, {lower:.2f} to {upper:.2f}, includes zero: "
        "the record does not show that the last month's flow changes the flood.": (
            lower <= 0 <= upper
        ),
    }
    return [text for text, applies in checks.items() if applies]


def correlation_table(result: xr.Dataset) -> pd.DataFrame:
    """Table 3 in long form."""
    table = result[["rho", "rho_lower", "rho_upper", "n_years"]].to_dataframe().reset_index()
    return table[["lag", "month", "response", "rho", "rho_lower", "rho_upper", "n_years"]]


def flood_table(result: xr.Dataset) -> pd.DataFrame:
    """The numbers behind Fig. 7 at round return periods; flows in m3/s."""
    curves = result[["level_flow", "usual", "updated"]].sel(return_period=DESIGN_PERIODS)
    table = curves.to_dataframe(["level", "return_period"]).reset_index()
    return table.assign(change_percent=100 * (table["updated"] / table["usual"] - 1))
