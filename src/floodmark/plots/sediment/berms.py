"""Berm floods, and the curves through them."""

from collections.abc import Mapping, Sequence

import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.plots import style
from floodmark.plots.frequency import draw_fit
from floodmark.plots.sediment.common import LONGEST, up_to

_TITLES = {"pooled": "Pooled parameters", "berms": "Least squares, with a fixed shape"}


def berm_series_figure(floods: xr.Dataset) -> Figure:
    """Fig. 11: the discharge of every berm, where the survey is known, and of each flood."""
    titles = {"berm": "All berms", "flood": f"The {floods.sizes['flood']} distinct floods"}
    titles = {along: title for along, title in titles.items() if along in floods.dims}
    figure, grid = style.new_figure(len(titles), height=1 + 2 * len(titles), squeeze=False)
    for axes, along in zip(grid[:, 0], titles, strict=True):
        years, peaks = floods[f"{along}_year"], floods[f"{along}_peak"]
        axes.vlines(years, 0, peaks, color=style.BLUE)
        axes.plot(years, peaks, "o")
        axes.set(xlabel="Year", ylabel=style.DISCHARGE_LABEL, ylim=(0, None))
        axes.set_xlim(floods["start"] - 1, floods["end"] + 1)
    if "berm" in titles:
        style.letter_panels(grid[:, 0], titles.values())
    else:
        grid[0, 0].set_title(f"{titles['flood']}; the single berms are not at hand")
    return figure


def _draw_floods(axes: Axes, berms: xr.Dataset, x: xr.DataArray) -> None:
    kinds = (False, style.VERMILION, "Berm floods"), (True, style.BLACK, "Gauged maxima")
    for gauged, colour, label in kinds:
        if (rows := berms["gauged"].values == gauged).any():
            axes.plot(x[rows], berms["peak"][rows], "o", c=colour, label=label)


def berm_figure(berms: xr.Dataset) -> Figure:
    """Fig. 12: the berm floods against the GLO, before and after the least-squares fit."""
    figure, (panels,) = style.new_figure(1, berms.sizes["fit"], 3.6, sharey=True, squeeze=False)
    for axes, name in zip(panels, berms["fit"].values, strict=True):
        axes.plot(berms["variate"], berms["predicted"].sel(fit=name), "o-", label="GLO")
        _draw_floods(axes, berms, berms["variate"])
        axes.set_xlabel("Logistic reduced variate, ln(T − 1)")
        axes.legend(loc="upper left", frameon=True)
    panels[0].set(ylabel=style.DISCHARGE_LABEL, ylim=(0, None))
    style.letter_panels(panels, [_TITLES[name] for name in berms["fit"].values])
    return figure


def berm_curves_figure(
    berms: xr.Dataset,
    pooled: xr.Dataset | None = None,
    printed: Mapping[str, Mapping[int, float]] | None = None,
) -> Figure:
    """Fig. 13: the berm curve beside the `pooled` one, and other curves' floods by period."""
    figure, axes = style.new_figure(height=4.6)
    fit = up_to(berms.sel(fit="berms"), LONGEST)
    if pooled is not None:
        pooled = up_to(pooled, LONGEST)
        draw_fit(axes, pooled, style.BLACK, "FEH pooled", band=False)
        for limit, label in (("lower", "FEH pooled, 95 % limits"), ("upper", None)):
            axes.plot(pooled["design_period"], pooled[limit], "k--", linewidth=0.8, label=label)
    label = "Berms, least squares" + ("" if printed else ", with 95 % limits")
    draw_fit(axes, fit, style.BLUE, label, band=not printed)
    _draw_floods(axes, berms, 1 / berms["position"])
    if printed:
        _draw_printed(axes, fit, printed)
    style.return_period_axis(axes, 1, max(LONGEST, 1.1 / float(berms["position"].min())))
    axes.set(ylabel=style.DISCHARGE_LABEL, ylim=(0, None))
    axes.legend(loc="upper left")
    return figure


def _draw_printed(axes: Axes, fit: xr.Dataset, printed: Mapping[str, Mapping[int, float]]) -> None:
    for (name, floods), colour in zip(printed.items(), style.COLOURS[1:], strict=False):
        label = f"Berms, Manning's {name}"
        axes.plot(list(floods), list(floods.values()), "s:", color=colour, label=label)
    highest = max(printed.values(), key=lambda floods: max(floods.values()))
    periods: Sequence[int] = list(highest)
    ends = fit["discharge"].sel(return_period=periods), list(highest.values())
    axes.fill_between(periods, *ends, color=style.LIGHT_GREY, alpha=0.5, label="Range of roughness")
