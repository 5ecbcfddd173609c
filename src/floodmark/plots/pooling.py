"""Figures of the FEH statistical method."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.plots import style
from floodmark.plots.frequency import draw_fit

_BINS = 25
_LABELS = {
    "area": "AREA (km²)",
    "saar": "SAAR (mm)",
    "bfihost": "BFIHOST",
    "farl": "FARL",
    "propwet": "PROPWET",
    "urbext2000": "URBEXT2000",
}


def pooled_figure(pooled: xr.Dataset, title: str, longest: float = 1000) -> Figure:
    """Figs 5 and 10: the pooled curve up to a return period, over the site's maxima, if any."""
    figure, axes = style.new_figure()
    shown = pooled.sel(return_period=slice(longest), design_period=slice(longest))
    gauged = bool(pooled.sizes.get("flood"))
    name = "Enhanced single site" if gauged else "Pooled"
    draw_fit(axes, shown, style.BLUE, f"{name} GLO, with 95 % limits")
    if gauged:
        axes.plot(pooled["peak_period"], pooled["peak"], "o", c=style.BLACK, label="Gauged maxima")
    style.return_period_axis(axes, 1, longest)
    axes.set(ylabel=style.DISCHARGE_LABEL, ylim=(0, None), title=style.literal(title))
    axes.legend(loc="upper left")
    return figure


def _draw_descriptor(axes: Axes, pooled: xr.Dataset, name: str, unknown: bool) -> None:
    stations, members = pooled[f"station_{name}"].dropna("station"), pooled[f"member_{name}"]
    spacing = np.geomspace if name == "area" else np.linspace
    bins = spacing(float(stations.min()), float(stations.max()), _BINS).tolist()
    label = f"All {pooled.sizes['station']} pooling stations"
    top = np.max(axes.hist(stations, bins, color=style.LIGHT_GREY, label=label)[0])
    axes.plot(members, np.full(members.size, 1.08 * top), "o", c="k", mfc="none", label="The group")
    site = np.nan if unknown else float(pooled[f"site_{name}"])
    axes.plot(site, 1.2 * top, "x", c=style.VERMILION, ms=7, mew=1.8, label="The site")
    if np.isnan(site):
        reason = "Site's value not published" if unknown else "Site's value not given"
        axes.text(0.5, 0.92, reason, c=style.VERMILION, ha="center", transform=axes.transAxes)
    axes.set(xlabel=_LABELS[name], ylim=(0, 1.35 * top))
    if name == "area":
        axes.set_xscale("log")


def descriptors_figure(pooled: xr.Dataset, unpublished: tuple[str, ...] = ()) -> Figure:
    """Fig. 9: the site and its group among all stations. `unpublished` values are not marked."""
    figure, grid = style.new_figure(2, 3, height=5)
    for axes, name in zip(grid.flat, _LABELS, strict=True):
        _draw_descriptor(axes, pooled, name, name in unpublished)
    for axes in grid[:, 0]:
        axes.set_ylabel("Stations")
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    return figure
