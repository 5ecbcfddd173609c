"""Frequency curves with palaeofloods, and how they move with their inputs."""

import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.plots import style
from floodmark.plots.frequency import draw_fit
from floodmark.plots.sediment.common import LONGEST, up_to

_CHANGES = {"by_threshold": "%", "by_count": "%", "by_span": "years"}


def _draw_changes(axes: Axes, curves: xr.DataArray, unit: str) -> None:
    changes = curves[curves.dims[0]].values
    for change, curve in zip(changes[::-1], curves[::-1], strict=True):
        axes.plot(
            curve["return_period"],
            curve,
            "--" if 0 < abs(change) < abs(changes).max() else "-",
            color=style.VERMILION if change > 0 else style.BLUE if change else style.BLACK,
            linewidth=1,
            label=f"{change:+d} {unit}".replace("-", "−") if change else "Unchanged",
        )


def _draw_fits(axes: Axes, palaeo: xr.Dataset, pooled: xr.Dataset | None) -> None:
    if pooled is not None:
        name = "Enhanced single site" if pooled.sizes["flood"] else "Pooled"
        draw_fit(axes, up_to(pooled, LONGEST), style.BLACK, f"{name}, L-moments", band=False)
    axes.plot(palaeo["return_period"], palaeo["gauged_discharge"], label="Gauged only, ML")
    for count, colour in zip(palaeo["events"].values[::-1], style.COLOURS[1:], strict=False):
        draw_fit(axes, palaeo.sel(events=count), colour, f"{count} palaeofloods, ML", band=False)
    axes.plot(
        palaeo["peak_period"], palaeo["peak"], "o", c=style.GREY, ms=2.5, label="Gauged maxima"
    )


def palaeoflood_figure(palaeo: xr.Dataset, pooled: xr.Dataset | None = None) -> Figure:
    """Fig. 8: the fits without and with palaeofloods, and how the latter move with their inputs."""
    figure, grid = style.new_figure(2, 2, height=6.4, sharey=True)
    palaeo = up_to(palaeo, LONGEST)
    first, *others = panels = grid.ravel()
    _draw_fits(first, palaeo, pooled)
    for axes, (name, unit) in zip(others, _CHANGES.items(), strict=True):
        _draw_changes(axes, palaeo[name], unit)
    for axes in panels:
        style.return_period_axis(axes, 1, LONGEST)
        axes.legend(loc="upper left")
    for axes in grid[:, 0]:
        axes.set_ylabel(style.DISCHARGE_LABEL)
    titles = [
        "GLO curves",
        f"Threshold $x_0$ = {palaeo['threshold']:.4g} m³/s, varied",
        f"Count $k$ = {palaeo['events'][-1]:d}, varied",
        f"Span $h$ = {palaeo['span']:d} years, varied",
    ]
    style.letter_panels(panels, titles)
    return figure


def sensitivity_figure(palaeo: xr.Dataset) -> Figure:
    """How the 100-year flood moves with the threshold, the count and the lengths of the records."""
    figure, grid = style.new_figure(2, 2, height=5.6, sharey=True)
    fit = palaeo.sel(return_period=100, design_period=100).isel(events=-1)
    thresholds = fit["threshold"] * (1 + fit["percent"] / 100)
    inputs = {
        "Threshold $x_0$ (m³/s)": (thresholds, fit["by_threshold"], fit["threshold"]),
        "Floods above it, $k$": (fit["tried_count"], fit["q100_by_count"], fit["events"]),
        "Sediment record $h$ (years)": (fit["tried_span"], fit["q100_by_span"], fit["span"]),
        "Latest gauged years used": (
            fit["tried_gauged"],
            fit["q100_by_gauged"],
            fit.sizes["flood"],
        ),
    }
    for axes, (label, (tried, floods, used)) in zip(grid.flat, inputs.items(), strict=True):
        axes.axhspan(fit["lower"], fit["upper"], color=style.LIGHT_GREY, label="Its 95 % limits")
        axes.axhline(fit["gauged_discharge"], c=style.GREY, ls="--", label="Gauged years alone")
        axes.plot(tried, floods, "o-", label="One input changed")
        axes.plot(used, fit["discharge"], "D", c=style.VERMILION, ms=5, label="The estimate")
        axes.set_xlabel(label)
    for axes in grid[:, 0]:
        axes.set_ylabel("100-year flood (m³/s)")
    handles = grid[0, 0].get_legend_handles_labels()[0]
    figure.legend(handles=[handles[i] for i in (3, 0, 2, 1)], loc="outside upper center", ncols=4)
    titles = (
        "Threshold",
        "Count, with the span fixed",
        "Span, with the count fixed",
        "Gauged record",
    )
    style.letter_panels(grid.flat, titles)
    return figure
