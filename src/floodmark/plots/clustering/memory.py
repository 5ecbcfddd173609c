"""Clustering and correlation: Figs 6 to 10 and B1."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.plots.clustering.common import COLOUR, plain_log_ticks, plot_histogram
from floodmark.plots.style import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    LIGHT_GREY,
    ORANGE,
    PURPLE,
    VERMILION,
    blank_figure,
    letter_panels,
    new_figure,
)
from floodmark.stats.memory import above_rounding

SHORT_LAGS = 200


def _power_law(axes: Axes, record: xr.Dataset, name: str, step: int) -> None:
    if f"gamma_{name}" in record:
        gamma, error, factor = (
            float(record[f"gamma_{part}{name}"]) for part in ("", "error_", "factor_")
        )
        lags = np.linspace(1, 20, 100)
        label = f"Power law for {name}, γ = {gamma:.2f} ± {error:.2f}"
        axes.plot(step * lags, factor * lags**-gamma, "--", color=BLACK, label=label)


def poisson_figure(record: xr.Dataset) -> Figure:
    """Fig. 6: histograms and short-lag autocorrelation beside a Poisson process."""
    figure = blank_figure(6)
    axes = figure.subplot_mosaic([list(COLOUR), ["acf"] * 3], height_ratios=[1, 1.4])
    for name, colour in COLOUR.items():
        plot_histogram(axes[name], record, name)
        near = record.sel({f"lag_{name}": slice(1, SHORT_LAGS)})
        lags, size = near[f"lag_{name}"], 2 if name == "year" else 4.5
        axes["acf"].plot(lags, near[f"acf_{name}"], "s", ms=size, color=colour, label=f"By {name}")
        axes["acf"].plot(lags, near[f"acf_{name}_band"][1], ":", color=colour)
    axes["acf"].plot([], [], ":", color=GREY, label="97.5th percentile of a Poisson process")
    _power_law(axes["acf"], record, "decades", 10)
    axes["acf"].set(xlabel="Lag (years)", ylabel="Autocorrelation", xlim=(0, SHORT_LAGS + 3))
    figure.legend(*axes["acf"].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    axes["year"].legend(loc="upper right")
    letter_panels([axes["year"], axes["acf"]], ["Histograms", "Autocorrelation of flood counts"])
    return figure


def intervals_fit_figure(record: xr.Dataset) -> Figure:
    """Fig. 7: the distribution and autocorrelation of the intervals."""
    figure, (density, correlation) = new_figure(1, 2, 3.6)
    bins = record["bin"].values
    width = bins[1] - bins[0]
    density.bar(bins, record["density"], 0.9 * width, color=PURPLE, alpha=0.6, label="Record")
    shape = f"Weibull, $k_W$ = {float(record['weibull_shape']):.2f}"
    for name, label, colour, shift in (
        ("poisson", "Poisson", GREY, -1),
        ("weibull", shape, BLACK, 1),
    ):
        x = bins + shift * 0.18 * width
        density.vlines(x, *record[f"density_{name}_band"], color=colour, lw=0.6)
        density.plot(x, record[f"density_{name}"], "D", ms=2.5, color=colour, label=label)
    lowest = 0.3 / (record.sizes["interval"] * width)
    density.set(yscale="log", ylim=(lowest, None), xlabel="Interval Δ (years)")
    density.set_ylabel("Frequency density (per year)")
    density.legend(loc="upper right")
    lags = record["lag_intervals"][1:]
    correlation.plot(lags, record["acf_intervals"][1:], "s", color=PURPLE, label="Record")
    upper = record["acf_intervals_band"][1, 1:]
    correlation.plot(lags, upper, ":", color=PURPLE, label="97.5th percentile when shuffled")
    _power_law(correlation, record, "intervals", 1)
    correlation.set(xlabel="Lag (intervals)", ylabel="Autocorrelation", xticks=[1, 5, 10, 15, 20])
    correlation.margins(y=0.3)
    correlation.legend(loc="upper right")
    letter_panels([density, correlation], ["Intervals, with 95 % ranges", "Their autocorrelation"])
    return figure


def dfa_figure(record: xr.Dataset) -> Figure:
    """Fig. 8: the fluctuation functions of floods a decade."""
    figure, axes = new_figure()
    scales = record["scale"].values
    for order, marker in zip(record["order"].values, "osD^", strict=True):
        values = record["drawn_fluctuation"].sel(order=order)
        axes.loglog(record["drawn_scale"], values, marker, ms=3.5, label=f"DFA{order}")
    fitted = record["fluctuation"].sel(order=3)
    axes.plot(scales, fitted, "o", ms=9, mfc="none", color=BLACK, label="Scales fitted")
    alpha, beta = float(record["dfa_alpha"]), float(record["beta_dfa"])
    label = rf"Fit to DFA3: α = {alpha:.3f}, $\beta_{{DFA}}$ = {beta:.3f}"
    axes.plot(scales, float(record["dfa_factor"]) * scales**alpha, color=BLACK, label=label)
    axes.set(xlabel="Segment length (decades)", ylabel="Fluctuation F (floods)")
    plain_log_ticks(axes, "xy")
    axes.legend()
    return figure


def _years(cycles_a_decade: Any) -> Any:
    """The period at a frequency, and the reverse."""
    return 10 / np.maximum(cycles_a_decade, 1e-12)


def spectrum_figure(record: xr.Dataset) -> Figure:
    """Fig. 9: the periodogram of floods a decade, with the bounds of the model without a cycle."""
    figure, axes = new_figure(height=5.2)
    frequency, power = record["frequency"].values, record["power"].values
    axes.loglog(
        frequency,
        np.where(above_rounding(power), power, np.nan),
        "o",
        ms=2,
        color=GREY,
        label="Periodogram",
    )
    for beta, colour in zip(
        record["surrogate_beta"].values, (ORANGE, GREEN, VERMILION), strict=True
    ):
        bound = record["power_bound"].sel(surrogate_beta=beta)
        axes.plot(frequency, bound, lw=0.8, color=colour, label=f"97.5 % bound, β = {beta:g}")
    beta = float(record["beta_ps"])
    fit = float(record["power_factor"]) * frequency**-beta
    axes.plot(frequency, fit, color=BLACK, label=rf"Fit: $\beta_{{PS}}$ = {beta:.3f}")
    second = rf"line removed ($\beta_{{PS}}$ = {float(record['beta_ps_detrended']):.3f})"
    readings: list[tuple[str, str, dict[str, Any]]] = [
        ("", "series as it is", {"ms": 5, "color": BLUE}),
        ("_detrended", second, {"ms": 9, "color": PURPLE, "mfc": "none", "mew": 1.3}),
    ]
    for suffix, reading, style in readings:
        marked = record[f"power_marked{suffix}"].values
        periods = [f"{10 / value:.0f}" for value in frequency[marked]]
        listed = ", ".join(periods[:6]) + (", …" if len(periods) > 6 else "")
        label = f"Above all bounds, {reading}: {f'{listed} years' if periods else 'none'}"
        axes.plot(frequency[marked], record[f"power{suffix}"][marked], "o", label=label, **style)
    top = axes.secondary_xaxis("top", functions=(_years, _years))
    top.set_xlabel("Period (years)")
    plain_log_ticks(top, "x")
    axes.set(xlabel="Frequency (cycles a decade)", ylabel="Power (floods² a decade)")
    plain_log_ticks(axes, "x")
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def _against_poisson(record: xr.Dataset, kind: str, names: list[str], label: str) -> Figure:
    figure, panels = new_figure(len(names), 1, 0.6 + 1.9 * len(names), sharex=True)
    for axes, name in zip(panels, names, strict=True):
        lags, band = record[f"lag_{name}"][1:], record[f"{kind}_{name}_band"][:, 1:]
        axes.fill_between(lags, *band, color=LIGHT_GREY, label="95 % range of a Poisson process")
        size = {"year": 0.8, "decade": 2, "century": 4}[name]
        values = record[f"{kind}_{name}"][1:]
        axes.plot(lags, values, "o", ms=size, mew=0, color=COLOUR[name], rasterized=name == "year")
        axes.set_ylabel(label)
    panels[-1].set(xlabel="Lag (years)", xlim=(0, None))
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper right")
    letter_panels(panels, [f"Floods a {name}" for name in names])
    return figure


def autocorrelation_figure(record: xr.Dataset) -> Figure:
    """Fig. 10: autocorrelation to lags of millennia."""
    return _against_poisson(record, "acf", ["decade", "century"], "Autocorrelation")


def semivariogram_figure(record: xr.Dataset) -> Figure:
    """Fig. B1: semivariograms."""
    return _against_poisson(record, "variogram", list(COLOUR), "Semivariance (floods²)")
