"""How the season depends on each earlier month: Table 3 and Figs 4 to 6 of Aguilar et al."""

import numpy as np
import scipy
import xarray as xr
from scipy.special import ndtri

from floodmark.core.variables import variable
from floodmark.updating.metagaussian import correlate
from floodmark.updating.nqt import normal_scores
from floodmark.updating.yearly import RESPONSES, YearlyFlows

#: The quantiles of the earlier month's flow for which the paper draws curves.
LEVELS = np.array([0.7, 0.8, 0.95])
LEVEL = variable("level", LEVELS, "1", "quantile of the earlier month's mean flow")
SUBSETS, SEED = 100, 1
_SCORES = np.linspace(-4, 4, 161)
_NAMES = {
    "rho": "correlation of the normal scores",
    "rho_lower": "lower 95 % limit of rho",
    "rho_upper": "upper 95 % limit of rho",
    "p_normal": "p of the Shapiro-Wilk test of the residuals",
    "p_even_spread": "p of Spearman's test of the residuals' size against the earlier flow",
}


def correlations(flows: YearlyFlows) -> xr.Dataset:
    """ρ, its whole 95 % interval and the residuals of Eq. 2; NaN for a month that has no ρ."""
    lags, dims = flows.earlier.columns.tolist(), ("lag", "response")
    values = np.full((len(_NAMES), len(lags), len(RESPONSES)), np.nan)
    fitted, residual = np.full((2, len(flows.earlier), len(lags), len(RESPONSES)), np.nan)
    for (lag, response), link in flows.links().items():
        cell = lags.index(lag), RESPONSES.index(response)
        earlier, later = map(normal_scores, flows.pairs(lag, response))
        errors, known = later - link.rho * earlier, flows.earlier[lag].notna().to_numpy()
        fitted[known, *cell], residual[known, *cell] = link.rho * earlier, errors
        tests = scipy.stats.shapiro(errors), scipy.stats.spearmanr(earlier, np.abs(errors))
        values[:, *cell] = link.rho, *link.interval(), *(test.pvalue for test in tests)
    return xr.Dataset(
        {
            name: variable(dims, value, "1", words)
            for (name, words), value in zip(_NAMES.items(), values, strict=True)
        }
        | {
            "n_years": variable("lag", flows.earlier.count().to_numpy(), "1", "pairs of years"),
            "fitted": variable(("year", *dims), fitted, "1", "rho times the month's score"),
            "residual": variable(("year", *dims), residual, "1", "residual of Eq. 2"),
        },
        {
            "lag": variable("lag", lags, "1", "months before the flood season"),
            "month": ("lag", [flows.season.month_before(lag)[0].label for lag in lags]),
            "response": list(RESPONSES),
        },
    )


def _normal_density(score: xr.DataArray) -> xr.DataArray:
    return xr.apply_ufunc(np.exp, -(score**2) / 2) / np.sqrt(2 * np.pi)


def densities(rho: xr.DataArray) -> xr.Dataset:
    """The density of the response's score at each of LEVELS (Eqs 3 and 4), for an array of ρ."""
    grid = xr.Dataset(coords={"level": LEVEL, "score": variable("score", _SCORES, "1", "score")})
    mean, sd = rho * ndtri(grid["level"]), (1 - rho**2) ** 0.5
    found = {
        "density": _normal_density((grid["score"] - mean) / sd) / sd,
        "usual_density": _normal_density(grid["score"]),
    }
    attrs = {"units": "1", "long_name": "density of the normal score"}
    return xr.Dataset({name: each.assign_attrs(attrs) for name, each in found.items()})


def subset_correlations(update: xr.Dataset, share: float) -> xr.Dataset:
    """The reply's test: ρ of last month and peak in 100 draws of that share of the years.

    The years are drawn without replacement, and the transform is redone each time.
    """
    pairs = update[["earlier_flow", "peak"]].sel(lag=1).dropna("year")
    earlier, peaks = pairs["earlier_flow"].to_numpy(), pairs["peak"].to_numpy()
    rng, size = np.random.default_rng(SEED), round(share * peaks.size)
    draws = (rng.choice(peaks.size, size, replace=False) for _ in range(SUBSETS))
    rhos = [correlate(earlier[years], peaks[years], size).rho for years in draws]
    return xr.Dataset(
        {
            "subset_rho": variable("subset", rhos, "1", "rho in a random subset of years"),
            "subset_years": variable((), size, "1", "years in a subset"),
            "all_rho": variable((), correlate(earlier, peaks).rho, "1", "rho in all years"),
            "all_years": variable((), peaks.size, "1", "years in the record"),
        }
    )
