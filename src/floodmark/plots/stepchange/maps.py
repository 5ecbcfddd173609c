"""The maps of a survey's gauges (Figs. 1 and 4)."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle

from floodmark.plots import style
from floodmark.plots.maps import map_base
from floodmark.plots.stepchange.curves import draw_shortening, say_instead

_GERMANY = "The paper publishes neither its German records nor its list of gauges."
_MARGIN_DEGREES = 3
_STILL_FOUND = {
    "Still detected": style.GREEN,
    "Lost": style.VERMILION,
    "Not refitted": style.LIGHT_GREY,
}


def gauges_figure(survey: xr.Dataset, land: xr.Dataset) -> Figure:
    """Fig. 1: gauges with a selected season, coloured by their own mean annual precipitation."""
    figure, (axes, germany) = style.new_figure(1, 2, height=4.2, width_ratios=[3.4, 1])
    say_instead(germany, _GERMANY)
    axes.set_title("(A) Gauges")
    germany.set_title("(B) Germany")
    if not _base(axes, survey, land):
        return figure
    gauge = survey["gauge"].to_numpy()
    first = np.unique(gauge, return_index=True)[1]
    is_kept = np.isin(gauge[first], gauge[survey["left_out_by"] == ""])
    kept, others = survey.isel(case=first[is_kept]), survey.isel(case=first[~is_kept])
    label = f"No season selected ({others.sizes['case']})"
    axes.plot(others["longitude"], others["latitude"], "x", color=style.GREY, mew=0.7, label=label)
    points = axes.scatter(
        kept["longitude"],
        kept["latitude"],
        c=kept["annual_precipitation"],
        s=30,
        cmap="YlGnBu",
        edgecolors=style.BLACK,
        linewidths=0.5,
        zorder=3,
        label=f"Selected ({kept.sizes['case']})",
    )
    if is_kept.any():
        label = "Mean annual precipitation of the catchment (mm)"
        figure.colorbar(points, ax=axes, location="bottom", shrink=0.7, aspect=35, label=label)
    axes.legend(loc="best", frameon=True)
    return figure


def shortening_figure(
    whole: xr.Dataset, shortened: xr.Dataset, title: str, survey: xr.Dataset, land: xr.Dataset
) -> Figure:
    """Fig. 4: one case without its floods of five years or more, and all true positives."""
    figure = style.blank_figure(7.2)
    panels = figure.subplot_mosaic("aa;bc", width_ratios=[3.4, 1])
    draw_shortening(panels["a"], whole, shortened)
    if _base(panels["b"], survey, land):
        positive = (survey["left_out_by"] == "") & (survey["outcome"] == "true_positive")
        _split_discs(panels["b"], survey.isel(case=positive.to_numpy()))
    say_instead(panels["c"], _GERMANY)
    titles = [
        style.literal(title),
        "True positives: left half PHEV, right half observed",
        "Germany",
    ]
    style.letter_panels(panels.values(), titles)
    return figure


def _base(axes: Axes, survey: xr.Dataset, land: xr.Dataset) -> bool:
    """Draw the land around the gauges, and say whether any has a place."""
    placed = (survey["longitude"].notnull() & survey["latitude"].notnull()).to_numpy()
    if not placed.any():
        say_instead(axes, "No gauge has a longitude and a latitude.")
        return False
    map_base(axes, survey["longitude"][placed], survey["latitude"][placed], land, _MARGIN_DEGREES)
    axes.locator_params(nbins=6)
    if unplaced := np.unique(survey["gauge"][~placed]).size:
        axes.set_xlabel(f"Gauges not shown, for want of a record or a place: {unplaced}")
    return True


def _split_discs(axes: Axes, cases: xr.Dataset) -> None:
    """Several seasons of one gauge stand one above the other."""
    found, lost, unknown = _STILL_FOUND.values()
    gauges = cases["gauge"].to_numpy().tolist()
    level = np.array([gauges[:index].count(gauge) for index, gauge in enumerate(gauges)])
    north = cases["latitude"].to_numpy() + level * np.ptp(axes.get_ylim()) / 28
    shown = {found, lost}
    for half, name in (("left", "below5_model"), ("right", "below5_observed")):
        colours = [{1: found, 0: lost}.get(value, unknown) for value in cases[name].to_numpy()]
        shown.update(colours)
        marker = MarkerStyle("o", half)  # type: ignore[arg-type]
        axes.scatter(cases["longitude"], north, 55, colours, marker=marker, ec="white", lw=0.4)
    handles = [
        Line2D([], [], marker="o", ms=6, ls="", color=colour, label=label)
        for label, colour in _STILL_FOUND.items()
        if colour in shown
    ]
    axes.legend(handles=handles, loc="best", frameon=True)
