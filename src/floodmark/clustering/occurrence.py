"""A record's counts and intervals, beside those of a Poisson process (Sects 4.1, 4.2, 4.4)."""

from typing import Any

import numpy as np
import scipy
import xarray as xr

from floodmark.clustering import intervals as spacing
from floodmark.clustering.counts import CENTURY, RESOLUTIONS, block_sums, histogram, present
from floodmark.clustering.min_length import require
from floodmark.clustering.persistence import DECAY_LAGS, describe_decay
from floodmark.core.notices import attach
from floodmark.core.variables import variable
from floodmark.stats.arrays import Floats, Ints
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import LIMITS
from floodmark.stats.memory import autocorrelation

TEST_SAMPLES = 999
BIAS_SAMPLES = 500
SHUFFLES = 1000
_DENSITY_BINS = 25


def describe_counts(counts: xr.DataArray, rng: np.random.Generator) -> xr.Dataset:
    """Floods a year, decade and century; their histograms, and a Poisson process's exactly."""
    require(counts.values, "the comparison with a Poisson process", 3 * CENTURY, 10)
    rate = float(counts.mean())
    result: dict[str, Any] = {"mean_rate": variable((), rate, "year-1", "mean flood rate")}
    for name, years in RESOLUTIONS.items():
        sums = block_sums(counts.values, years)
        whole = present(sums)
        if len(whole) < 2 or not whole.any():
            raise SampleError(f"the counts need two blocks of {years} years without a gap")
        floods = np.arange(int(whole.max()) + 2)
        chance = scipy.stats.poisson.pmf(floods, rate * years)
        expected, bins = len(whole) * chance, f"floods_a_{name}"
        if years > 1:
            middle = counts["year"].values[::years][: len(sums)] + (years - 1) / 2
            result[name] = variable(name, middle, "year", f"middle of the {name}")
            result[f"count_{name}"] = variable(name, sums, "1", f"floods in the {name}")
        result |= {
            bins: variable(bins, floods, "1", f"floods in a {name}"),
            f"cv_{name}": variable((), whole.std(ddof=1) / whole.mean(), "1", "sd over mean"),
            f"histogram_{name}": variable(bins, histogram(whole, len(floods)), "1", "observed"),
            f"poisson_{name}": variable(bins, expected, "1", "Poisson mean"),
            f"poisson_sd_{name}": variable(bins, np.sqrt(expected * (1 - chance)), "1", "its sd"),
        }
    return xr.Dataset(result)


def _density(name: str, cdf: Floats, size: int, width: int) -> dict[str, Any]:
    """A distribution's density in the bins, with the 95 % range of a sample of `size`."""
    chance = np.diff(cdf)
    limits = scipy.stats.binom.ppf(np.array(LIMITS)[:, None], size, chance) / (size * width)
    return {
        f"density_{name}": variable("bin", chance / width, "year-1", f"{name} density"),
        f"density_{name}_band": variable(("limit", "bin"), limits, "year-1", "its 95 % range"),
    }


def _densities(lengths: Ints, shape: float) -> dict[str, Any]:
    """Binned intervals beside the two laws, each rounded up to whole years as the record is."""
    width = -(-int(lengths.max()) // _DENSITY_BINS)
    edges = np.arange(0, lengths.max() + width, width)
    observed = np.histogram(lengths, edges + 0.5)[0] / (len(lengths) * width)
    weibull = scipy.stats.weibull_min(
        shape, scale=(lengths.mean() - 0.5) / scipy.stats.weibull_min.mean(shape)
    )
    return {
        "bin": variable("bin", edges[1:] - (width - 1) / 2, "year", "middle of the bin"),
        "density": variable("bin", observed, "year-1", "frequency density of the intervals"),
        **_density("poisson", scipy.stats.geom.cdf(edges, 1 / lengths.mean()), len(lengths), width),
        **_density("weibull", weibull.cdf(edges), len(lengths), width),
    }


def describe_intervals(counts: xr.DataArray, rng: np.random.Generator) -> xr.Dataset:
    """The intervals between flood years: distribution, test against Poisson, and correlation."""
    starts, lengths = spacing.flood_intervals(counts.values)
    spacing.check_intervals(lengths)
    raw, scale = spacing.fit_weibull(lengths)
    bias, error = spacing.rounding_bias(raw, lengths.mean(), len(lengths), BIAS_SAMPLES, rng)
    statistic, p_value = spacing.poisson_test(lengths, TEST_SAMPLES, rng)
    correlation = autocorrelation(lengths.astype(float), DECAY_LAGS)
    shuffled = rng.permuted(np.tile(lengths.astype(float), (SHUFFLES, 1)), axis=1)
    null = np.quantile(autocorrelation(shuffled, DECAY_LAGS), LIMITS, axis=0)
    decay, warnings = describe_decay(correlation, "intervals")
    lag = "lag_intervals"
    result = xr.Dataset(
        {
            "interval_start": variable(
                "interval", counts["year"].values[starts], "year", "flood year that opens it"
            ),
            "interval_length": variable("interval", lengths, "year", "time to the next flood year"),
            "weibull_raw": variable((), raw, "1", "Weibull shape, intervals taken as continuous"),
            "weibull_scale": variable((), scale, "year", "Weibull scale of that fit"),
            "weibull_bias": variable((), bias, "1", "what whole years add to the shape"),
            "weibull_shape": variable((), raw - bias, "1", "Weibull shape less the bias"),
            "weibull_error": variable((), error, "1", "standard deviation of the fitted shape"),
            "anderson_darling": variable((), statistic, "1", "discrete A2 against Poisson"),
            "poisson_p": variable((), p_value, "1", "its p-value"),
            lag: variable(lag, np.arange(DECAY_LAGS + 1), "1", "lag in intervals"),
            "acf_intervals": variable(lag, correlation, "1", "autocorrelation of the intervals"),
            "acf_intervals_band": variable(("limit", lag), null, "1", "95 % range when shuffled"),
            **_densities(lengths, raw - bias),
            **decay,
        }
    )
    return attach(result, warnings)
