"""A record's correlation and long memory (Sects 4.3 and 4.5, Appendix B)."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import scipy
import xarray as xr

from floodmark.clustering.counts import CENTURY, DECADE, RESOLUTIONS, block_sums, present
from floodmark.clustering.min_length import require
from floodmark.clustering.model import DFA_ORDER, Model, fractional_noise
from floodmark.core.notices import Notice, attach
from floodmark.core.variables import variable
from floodmark.stats import memory
from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import LIMITS

DECAY_LAGS = 20
MAX_LAG_YEARS = 7500
SURROGATES = 1000
SURROGATE_BETAS = (0.1, 0.3, 0.5)
DFA_ORDERS = (1, 2, 3, 4)
MIN_YEARS, MIN_FLOOD_YEARS = 640, 50
MIN_SEGMENTS, MIN_SCALES = 4, 3

_CHUNK = 50
_BENCHMARK_BETAS = np.linspace(-1, 2, 31)
_BENCHMARKS = 200


def _in_chunks(draw: Callable[[int], Floats]) -> Floats:
    """Rows for all surrogates, drawn a few at a time to spare memory."""
    return np.concatenate([draw(_CHUNK) for _ in range(SURROGATES // _CHUNK)])


def describe_decay(correlation: Floats, name: str) -> tuple[dict[str, Any], list[Notice]]:
    """The power law through the first 20 lags (Eqs 13 and 14), or a warning that there is none."""
    # Counts can have no correlation at all at a lag, which the transform leaves as ±1e-17.
    values = correlation[1 : DECAY_LAGS + 1].round(14)
    if (values <= 0).any():
        lag = int((values <= 0).argmax()) + 1
        return {}, [
            Notice(
                "no power law",
                f"No power law fits the autocorrelation of {name}: it is ≤ 0 at lag {lag}.",
            )
        ]
    law = memory.fit_power_law(np.arange(1, DECAY_LAGS + 1), values)
    return {
        f"gamma_{name}": variable((), -law.exponent, "1", "exponent of the autocorrelation"),
        f"gamma_error_{name}": variable((), law.error, "1", "its standard error"),
        f"gamma_factor_{name}": variable((), law.factor, "1", "the power law at lag 1"),
    }, []


def describe_correlation(counts: xr.DataArray, rng: np.random.Generator) -> xr.Dataset:
    """Autocorrelation and semivariogram, with the range of Poisson series with the same gaps."""
    require(counts.values, "the autocorrelation", MIN_YEARS, MIN_FLOOD_YEARS)
    result: dict[str, Any] = {}
    for name, years in RESOLUTIONS.items():
        series = block_sums(counts.values, years)
        if len(np.unique(present(series))) < 2:
            raise SampleError(f"the autocorrelation needs gapless {years}-year blocks that differ")
        lags = min(MAX_LAG_YEARS // years, int(0.81 * len(series)))

        def both(values: Floats, lags: int = lags) -> Floats:
            with np.errstate(invalid="ignore"):
                correlation = np.nan_to_num(memory.autocorrelation(values, lags))
            return np.stack([correlation, memory.semivariogram(values, lags)], axis=-2)

        def poisson(size: int, series: Floats = series) -> Floats:
            return both(rng.poisson(np.nanmean(series), (size, len(series))) + 0 * series)

        observed, null = both(series), np.quantile(_in_chunks(poisson), LIMITS, axis=0)
        lag = f"lag_{name}"
        result[lag] = variable(lag, years * np.arange(lags + 1), "year", "lag")
        for at, kind in enumerate(("acf", "variogram")):
            result[f"{kind}_{name}"] = variable(
                lag, observed[at], "1", f"{kind} of floods a {name}"
            )
            result[f"{kind}_{name}_band"] = variable(
                ("limit", lag), null[:, at], "1", "95 % range of a Poisson process"
            )
    decay, warnings = describe_decay(result["acf_decade"][1], "decades")
    return attach(xr.Dataset(result | decay), warnings)


def calibrate(
    decades: Floats, estimate: Callable[[Floats], Floats], rng: np.random.Generator
) -> Floats:
    """The median and 95 % limits of the β that could have given the series' own estimate.

    Benchmarks are fractional noises whose values are replaced, rank by rank, with those of
    `decades`, so they share its length, gaps and distribution. The prior is flat from −1 to 2.
    """
    whole = np.isfinite(decades)
    estimates = []
    for beta in _BENCHMARK_BETAS:
        noise = fractional_noise(beta, (_BENCHMARKS, len(decades)), rng)
        benchmarks = np.full(noise.shape, np.nan)
        benchmarks[:, whole] = np.sort(decades[whole])[noise[:, whole].argsort().argsort()]
        with np.errstate(divide="ignore", invalid="ignore"):
            estimates.append(np.ma.masked_invalid(estimate(benchmarks)))
    betas = np.linspace(_BENCHMARK_BETAS[0], _BENCHMARK_BETAS[-1], 3001)
    mean = np.interp(betas, _BENCHMARK_BETAS, [values.mean() for values in estimates])
    spread = np.interp(betas, _BENCHMARK_BETAS, [values.std() for values in estimates])
    log_density = scipy.stats.norm.logpdf(estimate(decades), mean, spread)
    cdf = np.exp(log_density - log_density.max()).cumsum()
    return np.interp([0.5, *LIMITS], cdf / cdf[-1], betas)


def _exponent(name: str, beta: float, calibrated: Floats) -> xr.Dataset:
    unusual = [
        Notice(
            "not stationary", f"{name} is {beta:.2f}, outside the stationary range from −1 to 1."
        )
    ]
    result = xr.Dataset(
        {
            name: variable((), beta, "1", "strength of long-range persistence"),
            f"{name}_calibrated": variable((), calibrated[0], "1", "calibrated by simulation"),
            f"{name}_calibrated_band": variable("limit", calibrated[1:], "1", "its 95 % limits"),
        }
    )
    return attach(result, [] if abs(beta) < 1 else unusual)


def describe_fluctuation(
    counts: xr.DataArray, rng: np.random.Generator, scales: Sequence[int]
) -> xr.Dataset:
    """DFA1 to DFA4 of floods a decade, at the `scales` that have enough segments without a gap."""
    decades = block_sums(counts.values, DECADE)
    asked = sorted(set(scales))
    usable = [n for n in asked if len(memory.whole_segments(decades, n)) >= MIN_SEGMENTS]
    if len(usable) < MIN_SCALES:
        years = MIN_SEGMENTS * DECADE * asked[:MIN_SCALES][-1]
        raise SampleError(
            f"DFA needs {MIN_SCALES} scales with {MIN_SEGMENTS} gapless segments each, which is "
            f"{years} years at the scales {asked}; the record has {len(usable)} such scales"
        )
    require(counts.values, "DFA", CENTURY, MIN_FLOOD_YEARS)

    def fluctuation(scales: Sequence[int]) -> Floats:
        return np.array([memory.dfa(decades, scales, n, both_ends=True) for n in DFA_ORDERS])

    def estimate(series: Floats) -> Floats:
        return memory.beta_fluctuation(series, usable, DFA_ORDER, both_ends=True)

    values = fluctuation(usable)
    if values.min() < 1e-9:
        raise SampleError("DFA needs decades that differ in their number of floods")
    law = memory.fit_power_law(np.array(usable), values[DFA_ORDERS.index(DFA_ORDER)])
    calibrated = calibrate(decades, estimate, rng)
    # Four to an octave, which takes in the default scales.
    octaves = np.arange(0, np.log2(len(decades) / MIN_SEGMENTS / usable[0]), 0.25)
    spaced = {*usable, *(round(usable[0] * 2**octave) for octave in octaves.tolist())}
    drawn = [n for n in sorted(spaced) if len(memory.whole_segments(decades, n))]
    result = _exponent("beta_dfa", float(2 * law.exponent - 1), calibrated)
    if usable != asked:
        few = Notice("few scales", f"DFA has enough segments only at {usable} decades.")
        result = attach(result, [few])
    return result.assign(
        order=variable("order", list(DFA_ORDERS), "1", "order of the polynomial removed"),
        scale=variable("scale", usable, "1", "segment length in decades"),
        fluctuation=variable(("order", "scale"), values, "1", "fluctuation function"),
        drawn_scale=variable("drawn_scale", drawn, "1", "more segment lengths, for the figure"),
        drawn_fluctuation=variable(("order", "drawn_scale"), fluctuation(drawn), "1", "F at these"),
        dfa_alpha=variable((), law.exponent, "1", "slope of DFA3"),
        dfa_factor=variable((), law.factor, "1", "the fitted DFA3 at one decade"),
    )


def describe_spectrum(counts: xr.DataArray, rng: np.random.Generator) -> xr.Dataset:
    """The periodogram of floods a decade, gaps closed, with the model's bounds for no cycle.

    The variables `*_detrended` are a second reading, with a straight line removed first.
    """
    require(counts.values, "the spectrum", MIN_YEARS, MIN_FLOOD_YEARS)
    decades = block_sums(present(counts.values), DECADE)
    frequency, power = memory.periodogram(decades)
    if np.ptp(decades) == 0 or memory.above_rounding(power).mean() < 0.9:
        raise SampleError(
            "the spectrum needs power at most frequencies; the floods are too regular"
        )
    law = memory.fit_power_law(frequency, power)
    bounds = []
    for beta in SURROGATE_BETAS:
        model = Model(beta, 0, DECADE * len(decades), rate=float(counts.mean()))

        def surrogates(size: int, model: Model = model) -> Floats:
            return memory.periodogram(block_sums(model.simulate(size, rng), DECADE))[1]

        bounds.append(np.quantile(_in_chunks(surrogates), LIMITS[1], axis=0, method="lower"))
    result = _exponent(
        "beta_ps", -float(law.exponent), calibrate(decades, memory.beta_spectrum, rng)
    )
    flat, highest = memory.periodogram(memory.without_line(decades))[1], np.max(bounds, axis=0)
    flat_beta = -memory.fit_power_law(frequency, flat).exponent
    by_beta = ("surrogate_beta", "frequency")
    return result.assign(
        frequency=variable("frequency", frequency, "1", "cycles a decade"),
        surrogate_beta=variable(by_beta[0], list(SURROGATE_BETAS), "1", "beta of the noise"),
        power=variable("frequency", power, "1", "periodogram of floods a decade"),
        power_bound=variable(by_beta, bounds, "1", "97.5th percentile of the surrogates"),
        power_marked=variable("frequency", power > highest, "1", "above all bounds"),
        beta_ps_detrended=variable((), flat_beta, "1", "beta_ps with a straight line removed"),
        power_detrended=variable("frequency", flat, "1", "periodogram with the line removed"),
        power_marked_detrended=variable("frequency", flat > highest, "1", "above all bounds"),
        power_factor=variable((), law.factor, "1", "the fitted power at one cycle a decade"),
    )
