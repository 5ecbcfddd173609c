"""The maps of a survey's gauges (Figs. 1 and 4)."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from matplotlib.figure import Figure, SubFigure
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle

from floodmark.plots import style
from floodmark.plots.maps import map_base
from floodmark.plots.stepchange.curves import draw_shortening, say_instead
from floodmark.stats.arrays import Bools

# Gauges west of this longitude go on one map and the others on a second, as in the paper.
_ATLANTIC = -30
_MARGIN_DEGREES = 3
_STILL_FOUND = {
    "Still detected": style.GREEN,
    "Lost": style.VERMILION,
    "Not refitted": style.LIGHT_GREY,
}


def gauges_figure(survey: xr.Dataset, land: xr.Dataset) -> Figure:
    """Fig. 1: gauges with a selected season, coloured by their own mean annual precipitation."""
    figure = style.blank_figure(4.8)
    gauge = survey["gauge"].to_numpy()
    first = np.unique(gauge, return_index=True)[1]
    is_kept = np.isin(gauge[first], gauge[survey["left_out_by"] == ""])
    gauges = survey.isel(case=first).assign(kept=("case", is_kept))
    if not (panels := _maps(figure, gauges, land)):
        return figure
    rain = gauges["annual_precipitation"][is_kept]
    scale = Normalize(float(rain.min()), float(rain.max())) if is_kept.any() else None
    for axes, here in panels:
        kept, others = (gauges.isel(case=here & x) for x in (is_kept, ~is_kept))
        (cross,) = axes.plot(others["longitude"], others["latitude"], "x", c=style.GREY, mew=0.7)
        points = axes.scatter(
            kept["longitude"],
            kept["latitude"],
            c=kept["annual_precipitation"],
            s=30,
            cmap="YlGnBu",
            norm=scale,
            edgecolors=style.BLACK,
            linewidths=0.5,
            zorder=3,
        )
    if scale:
        label = "Mean annual precipitation of the catchment (mm)"
        beside = [axes for axes, _ in panels]
        figure.colorbar(points, ax=beside, location="bottom", shrink=0.7, aspect=35, label=label)
    disc = Line2D([], [], marker="o", ms=5.5, ls="", mfc="white", mec=style.BLACK, mew=0.5)
    labels = [f"Selected ({is_kept.sum()})", f"No season selected ({(~is_kept).sum()})"]
    figure.legend([disc, cross], labels, loc="outside upper center", ncols=2)
    return figure


def shortening_figure(
    whole: xr.Dataset, shortened: xr.Dataset, title: str, survey: xr.Dataset, land: xr.Dataset
) -> Figure:
    """Fig. 4: one case without its floods of five years or more, and all true positives."""
    figure = style.blank_figure(7.8)
    halves = figure.add_gridspec(2, 1)
    above, below = (figure.add_subfigure(halves[row]) for row in range(2))
    above.suptitle(f"(a) {style.literal(title)}", x=0.01, ha="left", size=9)
    readings = {"Shortened record ranked anew": False, "Plotting positions kept": True}
    for axes, reading in zip(above.subplots(1, 2, sharey=True), readings, strict=True):
        draw_shortening(axes, whole, shortened, readings[reading])
        axes.set_title(reading)
        axes.label_outer()
    entries = axes.get_legend_handles_labels()
    above.legend(*entries, loc="outside lower center", ncols=4, columnspacing=1, handletextpad=0.4)

    heading = "(b) True positives, ranked anew: left half PHEV, right half observed"
    below.suptitle(heading, x=0.01, ha="left", size=9)
    positive = ((survey["left_out_by"] == "") & (survey["outcome"] == "true_positive")).to_numpy()
    shown = {style.GREEN, style.VERMILION}
    for axes, here in _maps(below, survey, land):
        shown |= _split_discs(axes, survey.isel(case=here & positive))
    handles = [
        Line2D([], [], marker="o", ms=6, ls="", color=colour, label=label)
        for label, colour in _STILL_FOUND.items()
        if colour in shown
    ]
    below.legend(handles=handles, loc="outside lower center", ncols=3)
    return figure


def _maps(
    figure: Figure | SubFigure, cases: xr.Dataset, land: xr.Dataset
) -> list[tuple[Axes, Bools]]:
    """A map for each side of the Atlantic that has a gauge, and which of the `cases` lie on it."""
    east, north = cases["longitude"].to_numpy(), cases["latitude"].to_numpy()
    placed = np.isfinite(east + north)
    sides = [x for x in (placed & (east < _ATLANTIC), placed & (east >= _ATLANTIC)) if x.any()]
    if not sides:
        say_instead(figure.subplots(), "No gauge has a longitude and a latitude.")
        return []
    panels = figure.subplots(1, len(sides), squeeze=False, width_ratios=[3, 1][: len(sides)])[0]
    for axes, here, ticks in zip(panels, sides, (6, 3), strict=False):
        map_base(axes, east[here], north[here], land, _MARGIN_DEGREES)
        axes.locator_params(nbins=ticks)
    if unplaced := np.unique(cases["gauge"][~placed]).size:
        panels[0].set_xlabel(f"Gauges not shown, for want of a record or a place: {unplaced}")
    return list(zip(panels, sides, strict=True))


def _split_discs(axes: Axes, cases: xr.Dataset) -> set[str]:
    """Several seasons of one gauge stand one above the other. Returns the colours used."""
    found, lost, unknown = _STILL_FOUND.values()
    gauges = cases["gauge"].to_numpy().tolist()
    level = np.array([gauges[:index].count(gauge) for index, gauge in enumerate(gauges)])
    north = cases["latitude"].to_numpy() + level * np.ptp(axes.get_ylim()) / 28
    shown: set[str] = set()
    for half, name in (("left", "below5_model"), ("right", "below5_observed")):
        colours = [{1: found, 0: lost}.get(value, unknown) for value in cases[name].to_numpy()]
        shown.update(colours)
        marker = MarkerStyle("o", half)  # type: ignore[arg-type]
        axes.scatter(cases["longitude"], north, 55, colours, marker=marker, ec="white", lw=0.4)
    return shown
