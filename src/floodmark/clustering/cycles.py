"""A record's flood rate through time, and the sinusoid that fits it best (Sect. 4.6)."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr

from floodmark.clustering import rate
from floodmark.clustering.min_length import require
from floodmark.core.notices import Notice, attach, note
from floodmark.core.variables import variable
from floodmark.stats.errors import SampleError

MIN_FLOOD_YEARS = 30
MIN_CYCLES = 2
_SHORTEST_PERIOD = 100
_MOST_PERIODS = 5000


def describe_rate(counts: xr.DataArray, rng: np.random.Generator, bandwidth: float) -> xr.Dataset:
    """The kernel estimate of floods a year, with its 95 % band."""
    measure = f"the flood rate at a bandwidth of {bandwidth:g} years"
    require(counts.values, measure, int(2 * rate.KERNEL_WIDTHS * bandwidth), MIN_FLOOD_YEARS)
    lags, kernel = rate.gaussian_kernel(bandwidth)
    band = np.stack(rate.rate_band(counts.values, bandwidth))
    return xr.Dataset(
        {
            "rate": variable("year", rate.kernel_rate(counts.values, bandwidth), "year-1", "rate"),
            "rate_band": variable(("limit", "year"), band, "year-1", "its 95 % limits"),
            "bandwidth": variable((), bandwidth, "year", "standard deviation of the kernel"),
            "kernel_lag": variable("kernel_lag", lags, "year", "lag"),
            "kernel": variable("kernel_lag", kernel, "year-1", "Gaussian kernel"),
        }
    )


def describe_cycle(
    counts: xr.DataArray,
    rng: np.random.Generator,
    periods: Mapping[str, Any] | None,
    bandwidth: float,
) -> xr.Dataset:
    """The sinusoid of least residual variance among `periods` that fit twice into the record."""
    span = periods or {
        "start": _SHORTEST_PERIOD,
        "stop": counts.size,
        "step": max(counts.size // 1000, 10),
    }
    if not 2 <= (span["stop"] - span["start"]) / span["step"] <= _MOST_PERIODS and periods:
        raise SampleError(f"the period scan needs 3 to {_MOST_PERIODS} periods")
    years = int(np.ceil(MIN_CYCLES * (span["start"] + 2 * span["step"])))
    require(counts.values, "the period scan", years, MIN_FLOOD_YEARS)
    longest = min(span["stop"], counts.size / MIN_CYCLES)
    scanned = np.arange(span["start"], longest + span["step"] * 1e-6, span["step"])
    fits = [rate.fit_sinusoid(counts.values, period) for period in scanned]
    best = min(fits, key=lambda fit: fit.residual_variance)
    warnings = [
        note("best period", "Every scan has a best period: that alone is no evidence of a cycle.")
    ]
    if best.period in (scanned[0], scanned[-1]):
        warnings.append(
            Notice(
                "period at the limit",
                f"The best period, {best.period:g} years, is at the end of those scanned.",
            )
        )
    curve = best.at(np.arange(1, counts.size + 1))
    lower, upper = rate.rate_band(counts.values, bandwidth)
    variances = [fit.residual_variance for fit in fits]
    result = xr.Dataset(
        {
            "period": variable("period", scanned, "year", "period of the sinusoid"),
            "residual_variance": variable("period", variances, "year-2", "variance left"),
            "best_period": variable((), best.period, "year", "period of least residual variance"),
            "cycle_mean": variable((), best.mean, "year-1", "constant of the sinusoid"),
            "rate_amplitude": variable((), best.amplitude, "year-1", "amplitude of the sinusoid"),
            "phase": variable((), best.phase, "degree", "phase, with t = 1 in the first year"),
            "sinusoid": variable("year", curve, "year-1", "fitted flood rate"),
            "sinusoid_misfit": variable(
                "year", (curve < lower) | (curve > upper), "1", "outside the kernel rate's band"
            ),
        }
    )
    return attach(result, warnings)
