"""The tables of Witt et al., and the numbers that they print."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.clustering import tables as results
from floodmark.clustering.counts import CENTURY, RESOLUTIONS, block_sums, present
from floodmark.clustering.model import MEASURES
from floodmark.clustering.persistence import DECAY_LAGS
from floodmark.clustering.rate import turning_points
from floodmark.clustering.readings import DETRENDED, LITERAL
from floodmark.pipeline.exhibits import Claim, Exhibit, Stores
from floodmark.stats.arrays import Ints
from floodmark.stats.memory import fit_power_law
from floodmark.stats.runs import spans

# An extremum is the least or greatest value within this many years: a quarter of the cycle.
_REACH = 500
_LONG_PERIOD = 1000


def tables(stores: Stores) -> Iterator[Exhibit[pd.DataFrame]]:
    grid, fine, model, forecast = (stores[name] for name in ("grid", "fine", "model", "forecast"))
    fits = stores["optimum"]
    yield Exhibit("table2_model", results.model_against_record(model), on=model)
    yield Exhibit("extra_likelihood", results.likelihoods(fits), on=fits)
    yield Exhibit("extra_readings", results.readings(fits), on=fits)
    yield Exhibit("extra_optimum", results.optimum(sweep=grid, refinement=fine), on=[grid, fine])
    yield Exhibit("extra_block_length", results.block_length(forecast), on=forecast)


def claims(stores: Stores) -> Iterator[Claim]:
    record = stores["record"]
    yield Claim("keokuk_counts", stores["peaks"]["years_with"], on=stores["peaks"])
    yield from _layers(stores["varves"])
    for section in (_counts, _intervals, _memory, _cycle):
        yield from section(record)
    yield from _sweep(stores["grid"], stores["fine"], stores["optimum"])
    yield from _optimum(stores["optimum"])
    yield from _model(stores["model"], record)
    yield from _forecast(stores["forecast"])


def _longest(flags: xr.DataArray, number: int) -> Ints:
    """The first and last years of the longest runs of `flags`, in order of time."""
    runs = spans(flags.values)
    longest = np.argsort(runs[:, 0] - runs[:, 1], kind="stable")[:number]
    return flags[flags.dims[0]].values[runs[np.sort(longest)]]


def _misfit(name: str, flags: xr.DataArray, number: int, on: xr.Dataset) -> Claim:
    listed = ", ".join(f"{first}–{last}" for first, last in _longest(flags, flags.size))
    return Claim(name, _longest(flags, number), on=on, remark=f"All spans: {listed}.")


def _layers(varves: xr.Dataset) -> Iterator[Claim]:
    """Sect. 2."""
    count, thickness = varves["count"], varves["thickness"]
    yield Claim("n_floods", count.sum(), on=varves)
    yield Claim("n_flood_years", (count > 0).sum(), on=varves)
    yield Claim("n_years", [count.size, count.count()], on=varves)
    yield Claim("thickness_quartiles", thickness.quantile([0.25, 0.5, 0.75]), on=varves)
    yield Claim("thickness_range", [thickness.min(), thickness.max()], on=varves)


def _counts(record: xr.Dataset) -> Iterator[Claim]:
    """Sects 2 and 4.1. Centuries are numbered from 1."""
    decades, centuries = record["count_decade"], record["count_century"].values
    by_decade, by_century = record["histogram_decade"].values, record["histogram_century"].values
    yield Claim("n_blocks", [decades.count(), np.isfinite(centuries).sum()], on=record)
    yield Claim("hist_year", np.trim_zeros(record["histogram_year"].values, "b"), on=record)
    yield Claim("hist_decade", [by_decade[:4], by_decade[4:].sum()], on=record)
    yield Claim("max_decade", decades.max(), on=record)
    yield Claim("max_century", np.nanmax(centuries), on=record)
    bins = [by_century[0], by_century[1:6].sum(), by_century[6:11].sum()]
    remark = f"Bins 1–4 and 5–9: {by_century[1:5].sum()} and {by_century[5:10].sum()}."
    yield Claim("hist_century", bins, on=record, remark=remark)
    yield Claim("calm_centuries", [centuries[17:24].min(), centuries[17:24].max()], on=record)
    yield Claim("jump_down", centuries[[38, 37]], on=record)
    closed = block_sums(present(record["count"].values), CENTURY)
    remark = f"With the gap closed: {closed[45]:g} and {closed[44]:g}."
    yield Claim("jump_up", centuries[[45, 44]], on=record, remark=remark)
    yield Claim("cv", [record[f"cv_{name}"] for name in RESOLUTIONS], on=record)
    yield Claim("rate", record["mean_rate"], on=record)
    yield Claim("poisson_year", record["poisson_year"][:4], on=record)
    yield Claim("poisson_decade", record["poisson_decade"][:3], on=record)


def _intervals(record: xr.Dataset) -> Iterator[Claim]:
    """Sects 3.1 and 4.2."""
    start, length = record["interval_start"], record["interval_length"]
    yield Claim("n_intervals", length.size, on=record)
    yield Claim("interval_mean", length.mean(), on=record)
    yield Claim("interval_quantiles", length.quantile([0, 0.25, 0.5, 0.75, 1]), on=record)
    yield Claim("interval_example", length[(start >= 8090) & (start + length <= 8190)], on=record)
    yield Claim("ad_p", record["poisson_p"], on=record)
    for name in ("weibull_raw", "weibull_bias", "weibull_shape"):
        yield Claim(name, record[name], on=record)


def _decay(name: str, record: xr.Dataset, exponent: str, correlation: str) -> Claim:
    if exponent not in record:
        return Claim(name, np.nan, on=record)
    lags = np.arange(1, DECAY_LAGS + 1)
    law = fit_power_law(lags + 1, record[correlation].values[lags])
    remark = f"Against lags 2 to 21: {-law.exponent:.3f} ± {law.error:.3f}."
    return Claim(name, record[exponent], on=record, remark=remark)


def _memory(record: xr.Dataset) -> Iterator[Claim]:
    """Sects 4.3 to 4.5, and the correlations of Sect. 4.6."""
    lags = record["lag_century"].values
    minima, maxima = turning_points(record["acf_century"].values, _REACH // 100)
    troughs = turning_points(record["variogram_century"].values, _REACH // 100)[0]
    yield _decay("acf_gamma", record, "gamma_decades", "acf_decade")
    yield _decay("acf_gamma_intervals", record, "gamma_intervals", "acf_intervals")
    yield Claim("acf_extrema", [lags[minima[:3]], lags[maxima[:3]]], on=record)
    yield Claim("variogram_period", lags[troughs[:1]], on=record)
    for name in ("dfa_alpha", "beta_dfa"):
        yield Claim(name, record[name], on=record)
    remark = f"With a straight line removed: {record['beta_ps_detrended']:.3f}."
    yield Claim("beta_ps", record["beta_ps"], on=record, remark=remark)
    betas = [record[f"beta_{x}_calibrated{part}"] for x in ("ps", "dfa") for part in ("", "_band")]
    yield Claim("beta_calibrated", betas, on=record)
    periods, others = (
        10 / record["frequency"].values[record[name].values]
        for name in ("power_marked", "power_marked_detrended")
    )
    remark = "Periods above all bounds, in years: {}. With a straight line removed: {}.".format(
        *(", ".join(f"{period:.0f}" for period in each) or "none" for each in (periods, others))
    )
    yield Claim("spectral_peaks", (periods > _LONG_PERIOD).sum(), on=record, remark=remark)


def _cycle(record: xr.Dataset) -> Iterator[Claim]:
    """The flood rate and the sinusoid of Sect. 4.6."""
    rate = record["rate"].values
    minima, maxima = turning_points(rate, _REACH)
    extrema = np.sort([*minima, *maxima])[:4].astype(int)
    yield Claim("kernel_start", rate[0], on=record)
    yield Claim("kernel_extrema", record["year"].values[extrema], on=record)
    yield Claim("kernel_min", rate[minima[:1]], on=record)
    yield Claim("kernel_peak", rate[maxima].max(initial=0), on=record)
    yield Claim("period", record["best_period"], on=record)
    yield Claim("a1", record["cycle_mean"], on=record)
    yield Claim("a_rate", record["rate_amplitude"], on=record)
    yield Claim("phase", record["phase"], on=record)
    yield Claim("residual_variance", record["residual_variance"].min(), on=record)
    yield _misfit("sine_misfit", record["sinusoid_misfit"], 1, on=record)


def _sweep(grid: xr.Dataset, fine: xr.Dataset, fits: xr.Dataset) -> Iterator[Claim]:
    """Acceptance on the two grids (Sect. 5.3)."""

    def alternatives(found: xr.Dataset, name: str) -> str:
        remark = f"With the shape from 0.77: {int(found['joint_caption'].sum())}."
        # These claims need no record, so a count that stands on a stand-in has no place in them.
        if fits.attrs["basis"] == "original":
            remark += f" With a straight line removed: {int(fits[name].sel(reading=DETRENDED))}."
        return remark

    *shares, narrow = (
        float(100 * grid[f"in_{name}"].mean() / grid["realisations"])
        for name in (*MEASURES, "caption_shape")
    )
    yield Claim("accept_single", shares, on=grid, remark=f"From 0.77, the third is {narrow:.1f} %.")
    joint = grid["joint"]
    yield Claim("accept_joint", joint.sum(), on=grid, remark=alternatives(grid, "accepted"))
    remark = alternatives(fine, "accepted_refined")
    yield Claim("accept_refined", fine["joint"].sum(), on=fine, remark=remark)
    on_an_axis = joint.where((grid["beta"] == 0) | (grid["amplitude"] == 0), 0).sum()
    accepted = joint.where(joint > 0, drop=True)
    extent = ", ".join(
        f"{axis} {float(accepted[axis].min()):g} to {float(accepted[axis].max()):g}"
        for axis in accepted.dims
        if accepted.size
    )
    remark = f"Accepted here: {extent or 'none'}."
    yield Claim("accept_box", bool(joint.any() and not on_an_axis), on=grid, remark=remark)


def _optimum(fits: xr.Dataset) -> Iterator[Claim]:
    """The optimum of Sect. 5.3, by synthetic likelihood."""
    fit, other = fits.sel(reading=LITERAL), fits.sel(reading=DETRENDED)
    for name, axis in (("opt_beta", "beta"), ("opt_amplitude", "amplitude")):
        lower, upper = fit[f"{axis}_band"].values
        remark = (
            f"Its 95 % limits are {lower:.2f} and {upper:.2f}. The fit has p = {fit['fit_p']:.2g}. "
            f"With a straight line removed: {other[f'{axis}_mean']:.3f}, p = {other['fit_p']:.2g}."
        )
        yield Claim(name, fit[f"{axis}_mean"], on=fits, remark=remark)


def _model(model: xr.Dataset, record: xr.Dataset) -> Iterator[Claim]:
    """Table 2 and Sect. 5.4."""
    for at, name in enumerate(("model_beta_ps", "model_beta_dfa", "model_weibull", "model_a_rate")):
        yield Claim(name, [model["model"][at], model["model_band"][:, at]], on=model)
    remark = f"With a straight line removed, the first is {model['detrended_percentile']:.1f}."
    yield Claim("model_percentiles", model["percentile"], on=model, remark=remark)
    yield _misfit("model_misfit", model["rate_misfit"], 3, on=model)
    outside = 0
    for name in RESOLUTIONS:
        (lower, upper), seen = model[f"histogram_{name}_band"].values, record[f"histogram_{name}"]
        outside += int(((seen < lower) | (seen > upper)).sum())
    yield Claim("model_histograms", outside, on=[model, record])


def _forecast(forecast: xr.Dataset) -> Iterator[Claim]:
    """Sect. 5.5."""

    def chance(name: str, kind: str = "value") -> float:
        return float(forecast[kind].sel(statistic=f"percent_{name}")[0])

    remark = f"Swapped, 24 after 4: {chance('24_after_4'):.3f} %."
    yield Claim("p_24_4", chance("4_after_24"), on=forecast, remark=remark)
    remark = f"Swapped, 7 after 25: {chance('7_after_25'):.2f} %."
    yield Claim("p_7_25", chance("25_after_7"), on=forecast, remark=remark)
    remark = f"Standard error {chance('below_10_after_25', 'error'):.2f}."
    yield Claim("p_25_below_10", chance("below_10_after_25"), on=forecast, remark=remark)
    yield Claim("long_max", [forecast["richest_decade"], forecast["richest_century"]], on=forecast)
    spread = forecast["spread"]
    remark = f"Standard deviations: {', '.join(f'{value:.1f}' for value in spread.values)}."
    yield Claim("forecast_spread", (spread.diff("given") > 0).all(), on=forecast, remark=remark)
