"""Figures 6, 7, A1 and A2: frequency curves by type."""

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator

from floodmark.plots import style
from floodmark.plots.floodtypes.common import type_looks
from floodmark.plots.frequency import draw_floods

_MODELS = {
    "tmps": ("-", style.BLACK, "TMPS, product form"),
    "tmps_rates": ("--", style.BLACK, "TMPS with event rates"),
    "annual": (":", style.GREY, "GEV of annual maxima"),
}
_TITLES = {
    "pwm": "Gauged years, PWM",
    "ppwm": "With history, PPWM",
    "ppwm_wang": "With history, Wang's PPWM",
    "ppwm_common": "With history, PPWM, one threshold",
    "mcmc": "Gauged years, Bayesian",
    "mcmc_hist": "With history, Bayesian",
}
_MOMENT_TITLES = {"ppwm": "PPWM", "ppwm_wang": "Wang's PPWM", "pwm": "PWM"}
_CAUTION_WIDTH, _CAUTION_LINES = 60, 6
_PERIOD_TICKS = (1, 2, 5, 10, 20, 50, 100, 200, 1000)


def _caution(axes: Axes, fit: xr.Dataset) -> None:
    """Say in the panel what is wrong with its fit."""
    lines = fit["ruled_out"].item().splitlines() if "ruled_out" in fit else []
    if "converged" in fit and not fit["converged"].all():
        lines.insert(0, "NOT CONVERGED: do not use these numbers.")
    wrapped = [part for line in lines for part in textwrap.wrap(line, _CAUTION_WIDTH, max_lines=3)]
    text = style.literal("\n".join(wrapped[:_CAUTION_LINES]))
    axes.text(0.02, 0.98, text, transform=axes.transAxes, va="top", size=6.5, c=style.ALERT)


def _draw_curves(axes: Axes, fit: xr.Dataset, models: Sequence[str] = tuple(_MODELS)) -> None:
    periods = fit["return_period"]
    for kind, (colour, _) in type_looks(fit["type"].values).items():
        axes.plot(periods, fit["by_type"].sel(type=kind), c=colour, lw=1, label=style.literal(kind))
    for model in models:
        dashes, colour, label = _MODELS[model]
        axes.plot(periods, fit["discharge"].sel(model=model), dashes, color=colour, label=label)


def _draw_bands(axes: Axes, fit: xr.Dataset) -> None:
    for model, colour in (("tmps", style.SKY), ("annual", style.GREY)):
        dashes, line, label = _MODELS[model]
        lower, middle, upper = fit["posterior"].sel(model=model, probability=[0.05, 0.5, 0.95])
        band = f"{label}: 5 to 95 %"
        axes.fill_between(fit["return_period"], lower, upper, fc=colour, alpha=0.3, label=band)
        axes.plot(fit["return_period"], middle, dashes, color=line)


def _finish(figure: Figure, titles: Sequence[str], heading: str) -> Figure:
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        style.return_period_axis(axes, 1, 1000)
        axes.set_xticks(_PERIOD_TICKS)
        handles, labels = axes.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
        if axes.get_subplotspec().is_first_col():  # type: ignore[union-attr]
            axes.set_ylabel(style.DISCHARGE_LABEL)
            if axes.get_yscale() == "linear":
                axes.set_ylim(0, 1.08 * axes.get_ylim()[1])
    if len(titles) > 1:
        style.letter_panels(figure.axes, titles)
    figure.legend(
        entries.values(),
        list(entries),
        loc="outside upper center",
        ncols=4,
        title=style.literal(heading),
    )
    return figure


def _draw_fit(axes: Axes, curves: xr.Dataset, name: str, bands: bool = False) -> None:
    if name not in curves["fit"]:
        note = "Not fitted: the warnings say why"
        axes.text(0.5, 0.5, note, transform=axes.transAxes, ha="center", color=style.GREY)
        return
    fit = curves.sel(fit=name)
    (_draw_bands if bands else _draw_curves)(axes, fit)
    if "peak" in fit:
        draw_floods(axes, fit)
    _caution(axes, fit)


def curves_figure(curves: xr.Dataset, heading: str, fits: Sequence[str] | None = None) -> Figure:
    """Figs 6 and A1: types, mixtures and annual GEV, a panel a fit; by default the first two."""
    names = fits or curves["fit"].values[:2].tolist()
    figure, grid = style.new_figure(1, len(names), sharey=True, squeeze=False)
    for axes, name in zip(grid[0], names, strict=True):
        _draw_fit(axes, curves, name)
    return _finish(figure, [_TITLES[name] for name in names], heading)


def _span_bands(axes: Axes, curves: xr.Dataset) -> None:
    """Show the whole of the bands, on a logarithmic axis since their tails are long."""
    bands = curves["posterior"].sel(model=["tmps", "annual"], probability=[0.05, 0.95])
    bands = bands.sel(return_period=slice(2, 1000))
    axes.set(yscale="log", ylim=(0.5 * bands.where(bands > 0).min(), 1.15 * bands.max()))
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.yaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_minor_locator(NullLocator())


def bayesian_figure(curves: xr.Dataset, heading: str) -> Figure:
    """Fig. 7: posterior medians without and with history, over their credible bands."""
    names = curves["fit"].values.tolist()
    figure, grid = style.new_figure(2, len(names), height=7, sharey="row", squeeze=False)
    for (top, bottom), name in zip(grid.T, names, strict=True):
        _draw_fit(top, curves, name)
        _draw_fit(bottom, curves, name, bands=True)
    _span_bands(grid[1, 0], curves)
    titles = [_TITLES[name] for name in names]
    return _finish(figure, [*titles, *(f"{title}: credible bands" for title in titles)], heading)


def type_positions_figure(curves: xr.Dataset, heading: str) -> Figure:
    """Fig. A2: the gauged fit of each type, with that type's peaks."""
    figure, axes = style.new_figure(height=4.6)
    fit = curves.isel(fit=0)
    _draw_curves(axes, fit, ("tmps", "tmps_rates"))
    for kind, (colour, marker) in type_looks(fit["type"].values).items():
        own = fit.isel(event=fit["event_type"] == kind)
        axes.plot(own["event_period"], own["event_peak"], marker, ms=3, color=colour)
    axes.plot([], [], "o", ms=3, color=style.GREY, label="Peaks, in their type's colour")
    _caution(axes, fit)
    return _finish(figure, [], heading)


def annual_figure(moments: xr.Dataset, sampled: Mapping[str, xr.Dataset], heading: str) -> Figure:
    """The GEV of annual maxima by moments and by MCMC, for `mcmc` and `mcmc_hist`."""
    figure, panels = style.new_figure(1, 2, sharey=True)
    for axes, fit, forms in zip(
        panels, sampled.values(), (["pwm"], ["ppwm", "ppwm_wang"]), strict=True
    ):
        lower, upper = fit["posterior"].sel(probability=[0.025, 0.975])
        periods = fit["return_period"]
        axes.fill_between(periods, lower, upper, alpha=0.15, label="95 % credible limits")
        axes.plot(periods, fit["discharge"], color=style.BLUE, label="Posterior median")
        for form in forms:
            colour = style.COLOURS[1 + list(_MOMENT_TITLES).index(form)]
            curve = moments["discharge"].sel(fit=form)
            axes.plot(periods, curve, "--", color=colour, label=_MOMENT_TITLES[form])
        draw_floods(axes, fit)
        _caution(axes, fit)
    gauged, all_years = (int(fit["n_years"]) for fit in sampled.values())
    return _finish(figure, [f"{gauged} gauged years", f"{all_years} years with history"], heading)
