"""Figures of flood frequency from sediment evidence."""

import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.plots import style
from floodmark.plots.frequency import draw_fit, draw_floods

_LONGEST = 200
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


def palaeoflood_figure(gauged: xr.Dataset, palaeo: xr.Dataset) -> Figure:
    """Fig. 8: the fits without and with palaeofloods, and how the latter move with their inputs."""
    figure, grid = style.new_figure(2, 2, height=6.4, sharey=True)
    gauged, palaeo = (
        fit.sel(return_period=slice(_LONGEST), design_period=slice(_LONGEST))
        for fit in (gauged, palaeo)
    )
    first, *others = panels = grid.ravel()
    draw_fit(first, gauged, style.BLUE, "Gauged only, with 95 % limits")
    for count, colour in zip(palaeo["events"].values, style.COLOURS[1:], strict=False):
        draw_fit(first, palaeo.sel(events=count), colour, f"{count} palaeofloods", band=False)
    draw_floods(first, gauged)
    for axes, (name, unit) in zip(others, _CHANGES.items(), strict=True):
        _draw_changes(axes, palaeo[name], unit)
    for axes in panels:
        style.return_period_axis(axes, 1, _LONGEST)
        axes.legend(loc="upper left")
    for axes in grid[:, 0]:
        axes.set_ylabel(style.DISCHARGE_LABEL)
    titles = [
        "GLO by maximum likelihood",
        f"Threshold $x_0$ = {palaeo['threshold']:g} m³/s, varied",
        f"Count $k$ = {palaeo['events'][-1]:d}, varied",
        f"Span $h$ = {palaeo['span']:d} years, varied",
    ]
    style.letter_panels(panels, titles)
    return figure


def berm_figure(berms: xr.Dataset) -> Figure:
    """Fig. 12: the berm floods against the GLO, before and after the least-squares fit."""
    figure, panels = style.new_figure(1, 2, height=3.6, sharey=True)
    for axes, name in zip(panels, berms["fit"].values, strict=True):
        axes.plot(berms["variate"], berms["predicted"].sel(fit=name), "o-", label="GLO")
        axes.plot(berms["variate"], berms["peak"], "o", c=style.VERMILION, label="Berm floods")
        axes.set_xlabel("Logistic reduced variate, ln(T − 1)")
        axes.legend(loc="upper left")
    panels[0].set(ylabel=style.DISCHARGE_LABEL, ylim=(0, None))
    style.letter_panels(panels, ["Pooled parameters", "Least squares, with the pooled shape"])
    return figure
