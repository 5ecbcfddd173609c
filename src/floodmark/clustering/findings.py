"""The numbers that the paper prints, read off our results. Keys are claim ids."""

from typing import Any

import numpy as np
import xarray as xr

from floodmark.clustering.counts import RESOLUTIONS
from floodmark.clustering.rate import turning_points
from floodmark.stats.arrays import Ints
from floodmark.stats.runs import spans

Findings = dict[str, Any]

# An extremum is the least or greatest value within this many years: a quarter of the cycle.
_REACH = 500
_LONG_PERIOD = 1000
# The text prints its shares beside a shape window from 0.76, not that of Fig. 14.
_TEXT_WINDOWS = ("beta_ps", "beta_dfa", "text_shape", "rate_amplitude")


def _longest(flags: xr.DataArray, number: int) -> Ints:
    """The first and last years of the longest runs of `flags`, in order of time."""
    runs = spans(flags.values)
    return flags[flags.dims[0]].values[runs[np.sort(np.argsort(runs[:, 0] - runs[:, 1])[:number])]]


def _listed(flags: xr.DataArray) -> str:
    return ", ".join(f"{first}–{last}" for first, last in _longest(flags, flags.size))


def of_layers(varves: xr.Dataset) -> Findings:
    """Sect. 2, from the store."""
    count, thickness = varves["count"], varves["thickness"]
    return {
        "n_floods": count.sum(),
        "n_flood_years": (count > 0).sum(),
        "n_years": [count.size, count.count()],
        "thickness_quartiles": thickness.quantile([0.25, 0.5, 0.75]),
        "thickness_range": [thickness.min(), thickness.max()],
    }


def of_counts(record: xr.Dataset) -> Findings:
    """Sects 2, 3.1, 4.1 and 4.2. Centuries are numbered from 1."""
    decades, centuries = record["count_decade"], record["count_century"].values
    by_decade, by_century = record["histogram_decade"].values, record["histogram_century"].values
    start, length = record["interval_start"], record["interval_length"]
    return {
        "n_blocks": [decades.count(), np.isfinite(centuries).sum()],
        "hist_year": np.trim_zeros(record["histogram_year"].values, "b"),
        "hist_decade": [by_decade[:4], by_decade[4:].sum()],
        "max_decade": decades.max(),
        "max_century": np.nanmax(centuries),
        "hist_century": [by_century[0], by_century[1:6].sum(), by_century[6:11].sum()],
        "calm_centuries": [centuries[17:24].min(), centuries[17:24].max()],
        "jump_down": centuries[[38, 37]],
        "jump_up": centuries[[45, 44]],
        "cv": [record[f"cv_{name}"] for name in RESOLUTIONS],
        "rate": record["mean_rate"],
        "poisson_year": record["poisson_year"][:4],
        "poisson_decade": record["poisson_decade"][:3],
        "n_intervals": length.size,
        "interval_mean": length.mean(),
        "interval_quantiles": length.quantile([0, 0.25, 0.5, 0.75, 1]),
        "interval_example": length[(start >= 8090) & (start + length <= 8190)],
        "ad_p": record["poisson_p"],
        **{name: record[name] for name in ("weibull_raw", "weibull_bias", "weibull_shape")},
    }


def _marked_periods(record: xr.Dataset) -> Any:
    return 10 / record["frequency"].values[record["power_marked"].values]


def of_memory(record: xr.Dataset) -> Findings:
    """Sects 4.3 to 4.5, and the correlations of Sect. 4.6."""
    lags = record["lag_century"].values
    minima, maxima = turning_points(record["acf_century"].values, _REACH // 100)
    troughs = turning_points(record["variogram_century"].values, _REACH // 100)[0]
    return {
        "acf_gamma": record.get("gamma_decades", np.nan),
        "acf_gamma_intervals": record.get("gamma_intervals", np.nan),
        "acf_extrema": [lags[minima[:3]], lags[maxima[:3]]],
        "variogram_period": lags[troughs[:1]],
        **{name: record[name] for name in ("dfa_alpha", "beta_dfa", "beta_ps")},
        "beta_calibrated": [
            record[f"beta_{name}_calibrated{part}"]
            for name in ("ps", "dfa")
            for part in ("", "_band")
        ],
        "spectral_peaks": (_marked_periods(record) > _LONG_PERIOD).sum(),
    }


def of_cycle(record: xr.Dataset) -> Findings:
    """The flood rate and the sinusoid of Sect. 4.6."""
    rate = record["rate"].values
    minima, maxima = turning_points(rate, _REACH)
    return {
        "kernel_start": rate[0],
        "kernel_extrema": record["year"].values[np.sort([*minima, *maxima])[:4].astype(int)],
        "kernel_min": rate[minima[:1]],
        "kernel_peak": rate[maxima].max(initial=0),
        "period": record["best_period"],
        "a1": record["cycle_mean"],
        "a_rate": record["rate_amplitude"],
        "phase": record["phase"],
        "residual_variance": record["residual_variance"].min(),
        "sine_misfit": _longest(record["sinusoid_misfit"], 1),
    }


def _percent(grid: xr.Dataset, name: str) -> float:
    return float(100 * grid[name].mean() / grid["realisations"])


def of_sweep(grid: xr.Dataset) -> Findings:
    """Acceptance on the main grid (Sect. 5.3)."""
    joint = grid["joint"]
    on_an_axis = joint.where((grid["beta"] == 0) | (grid["amplitude"] == 0), 0).sum()
    return {
        "accept_single": [_percent(grid, f"in_{name}") for name in _TEXT_WINDOWS],
        "accept_joint": joint.sum(),
        "accept_box": bool(joint.any() and not on_an_axis),
    }


def of_refinement(fine: xr.Dataset) -> Findings:
    """The optimum (Sect. 5.3)."""
    return {
        "accept_refined": fine["joint"].sum(),
        "opt_beta": fine["beta_mode"],
        "opt_amplitude": fine["amplitude_mode"],
    }


def of_model(model: xr.Dataset, record: xr.Dataset) -> Findings:
    """Table 2 and Sect. 5.4."""
    ids = ("model_beta_ps", "model_beta_dfa", "model_weibull", "model_a_rate")
    outside = 0
    for name in RESOLUTIONS:
        (lower, upper), seen = model[f"histogram_{name}_band"].values, record[f"histogram_{name}"]
        outside += int(((seen < lower) | (seen > upper)).sum())
    return {
        **{name: [model["model"][at], model["model_band"][:, at]] for at, name in enumerate(ids)},
        "model_percentiles": model["percentile"],
        "model_misfit": _longest(model["rate_misfit"], 3),
        "model_histograms": outside,
    }


def _chance(forecast: xr.Dataset, name: str, kind: str = "value") -> float:
    return float(forecast[kind].sel(statistic=f"percent_{name}")[0])


def of_forecast(forecast: xr.Dataset) -> Findings:
    """Sect. 5.5."""
    return {
        "p_24_4": _chance(forecast, "4_after_24"),
        "p_7_25": _chance(forecast, "25_after_7"),
        "p_25_below_10": _chance(forecast, "below_10_after_25"),
        "long_max": [forecast["richest_decade"], forecast["richest_century"]],
        "forecast_spread": bool((forecast["spread"].diff("given") > 0).all()),
    }


def remarks(
    record: xr.Dataset, grid: xr.Dataset, fine: xr.Dataset, model: xr.Dataset, forecast: xr.Dataset
) -> dict[str, str]:
    """What a reader needs beside some of the numbers."""
    by_century = record["histogram_century"].values
    accepted = grid["joint"].where(grid["joint"] > 0, drop=True)
    extent = [
        f"{axis} {float(accepted[axis].min()):g} to {float(accepted[axis].max()):g}"
        for axis in accepted.dims
        if accepted.size
    ]
    periods = ", ".join(f"{period:.0f}" for period in _marked_periods(record))
    spread = ", ".join(f"{value:.1f}" for value in forecast["spread"].values)
    return {
        "hist_century": f"Bins 1–4 and 5–9: {by_century[1:5].sum()} and {by_century[5:10].sum()}.",
        "spectral_peaks": f"Periods above all bounds, in years: {periods or 'none'}.",
        "sine_misfit": f"All spans: {_listed(record['sinusoid_misfit'])}.",
        "model_misfit": f"All spans: {_listed(model['rate_misfit'])}.",
        "accept_single": f"From 0.77, the third is {_percent(grid, 'in_weibull_shape'):.1f} %.",
        "accept_joint": (
            f"With the shape from 0.76: {int(grid['joint_text'].sum())}. "
            f"Without the spectral window: {int(grid['joint_without_ps'].sum())}."
        ),
        "accept_box": f"Accepted here: {', '.join(extent) or 'none'}.",
        **{
            f"opt_{axis}": f"Mean {fine[f'{axis}_mean']:.3f}, deviation {fine[f'{axis}_sd']:.3f}; "
            f"half lie within {fine['half_box']:.2f} of the mode."
            for axis in ("beta", "amplitude")
        },
        "p_24_4": f"Swapped, 24 after 4: {_chance(forecast, '24_after_4'):.3f} %.",
        "p_7_25": f"Swapped, 7 after 25: {_chance(forecast, '7_after_25'):.2f} %.",
        "p_25_below_10": f"Standard error {_chance(forecast, 'below_10_after_25', 'error'):.2f}.",
        "forecast_spread": f"Standard deviations: {spread}.",
    }
