"""Flood layers in cores, and their regression on gauged peaks."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from floodmark.core.variables import rows_of
from floodmark.plots import style

RATIO_LABEL = "ln(Zr/Rb)"


def _calendar_axis(axes: Axes) -> None:
    """Name round years BC and AD. Year 0 is 1 BC."""
    first, last = axes.get_xlim()
    rounds = MaxNLocator(7, steps=[1, 2, 5, 10], integer=True).tick_values(first, last)
    names = {
        year + (year <= 0): f"{-year:.0f} BC" if year < 0 else f"AD {max(year, 1):.0f}"
        for year in rounds
    }
    axes.set_xticks(list(names), list(names.values()))
    axes.set(xlim=(first, last), xlabel="Year")


def layers_figure(layers: xr.Dataset, title: str, gauged: tuple[int, int] | None = None) -> Figure:
    """Fig. 6: each core's peaks, and their composite. The `gauged` years are shaded."""
    scan, peaks, events = (rows_of(layers, along) for along in ("scan", "peak", "event"))
    cores, threshold = np.unique(scan["core"]), float(layers["ratio_threshold"])
    figure, panels = style.new_figure(cores.size + 1, height=2 + 1.7 * cores.size, sharex=True)
    titles = []
    for axes, core in zip(panels, cores, strict=False):
        for _, stretch in scan[scan["core"] == core].groupby("stretch"):
            axes.plot(stretch["year"], stretch["ratio"], color=style.GREY, linewidth=0.4)
        own = peaks[peaks["core"] == core]
        axes.plot(own["year"], own["ratio"], "o", color=style.VERMILION, ms=2.5)
        titles.append(f"Core {core}: {len(own)} peaks above {threshold:g}")
    panels[-1].vlines(events["year"], threshold, events["ratio"], color=style.BLUE, linewidth=0.8)
    panels[-1].plot(events["year"], events["ratio"], "o", color=style.BLUE, ms=2.5)
    for axes in panels:
        axes.axhline(threshold, color=style.BLACK, linestyle="--", linewidth=0.7)
        axes.set_ylabel(RATIO_LABEL)
        if gauged:
            axes.axvspan(*gauged, color=style.SKY, alpha=0.3, linewidth=0)
    _calendar_axis(panels[-1])
    years = layers.sizes["covered"]
    style.letter_panels(panels, [*titles, f"Composite: {len(events)} events in {years} years"])
    figure.suptitle(style.literal(title))
    return figure


def regression_figure(palaeo: xr.Dataset) -> Figure:
    """Fig. 7, for a result whose threshold comes from ties."""
    figure, axes = style.new_figure(height=3.8)
    ratio, line, margin = (palaeo[f"line_{name}"] for name in ("ratio", "peak", "margin"))
    axes.fill_between(ratio, line - margin, line + margin, alpha=0.15, linewidth=0)
    axes.plot(ratio, line, label=f"Line with 95 % limits, R² = {palaeo['r_squared']:.2f}")
    axes.plot(palaeo["tie_ratio"], palaeo["tie_peak"], "o", c=style.BLACK, label="Gauged floods")
    label = f"Threshold, {palaeo['threshold']:.4g} m³/s"
    axes.plot(palaeo["ratio_threshold"], palaeo["threshold"], "D", c=style.VERMILION, label=label)
    axes.set(xlabel=RATIO_LABEL, ylabel=style.DISCHARGE_LABEL)
    axes.legend(loc="upper left")
    return figure
