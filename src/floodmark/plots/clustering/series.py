"""The record itself: Figs 1, 2c, 3, 4 and A1."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from floodmark.plots.clustering.common import (
    COLOUR,
    PLURAL,
    plot_counts,
    shade_gaps,
    time_label,
)
from floodmark.plots.style import (
    BLACK,
    BLUE,
    DISCHARGE_LABEL,
    GREEN,
    GREY,
    ORANGE,
    PURPLE,
    blank_figure,
    letter_panels,
    new_figure,
)


def examples_figure(rings: xr.Dataset, peaks: xr.Dataset, titles: list[str]) -> Figure:
    """Fig. 1: persistence in tree rings, and clustering in a river's largest floods.

    The `titles` name the rings, the record that is not drawn, and the river.
    """
    figure, (tree, neutrons, daily, partial) = new_figure(4, 1, 7.2, height_ratios=[3, 0.7, 3, 3])
    tree.plot(rings["year"], rings["growth"], lw=0.5, color=GREEN)
    tree.set(xlabel="Year AD", ylabel="Growth index")
    neutrons.set_axis_off()
    neutrons.text(0.03, 0.5, "Not drawn: no copy of this record is registered.", color=GREY)
    daily.plot(peaks["time"], peaks["discharge"], lw=0.3, rasterized=True)
    daily.set(ylabel=DISCHARGE_LABEL, ylim=(0, None), xlabel="Year")
    partial.sharex(daily)
    partial.vlines(peaks["peak_time"], 0, peaks["peak"], lw=0.7)
    below = np.full(peaks["peak"].size, -0.08 * float(peaks["peak"].max()))
    partial.plot(peaks["peak_time"], below, "o", ms=2.5, color=GREEN)
    partial.set(xlabel="Year", ylabel=DISCHARGE_LABEL)
    size = peaks["peak"].size
    last = f"Its {size} largest floods at least 30 days apart, and their dates in a row"
    letter_panels([tree, neutrons, daily, partial], [*titles, last])
    return figure


def column_figure(record: xr.Dataset) -> Figure:
    """Fig. 2c: the sediment column in four lengths, with a line for each flood year."""
    figure, pieces = new_figure(1, 4, 6)
    years, count = record["year"].values, record["count"].values
    for axes, part in zip(pieces, np.array_split(np.arange(len(years)), 4), strict=True):
        axes.hlines(years[part][count[part] > 0], 0, 1, color=GREY, lw=0.5)
        gap = np.isnan(count[part])
        axes.fill_betweenx(years[part], 0, 1, where=gap, fc="white", ec=ORANGE, hatch="////")
        axes.set(xlim=(0, 1), ylim=(years[part[-1]], years[part[0]]), xticks=[])
        axes.grid(False)
        axes.spines[:].set_visible(True)
    pieces[0].set_ylabel(time_label(record))
    figure.suptitle("(c) Years with flood layers (lines) and the gap (hatched)", x=0.01, ha="left")
    return figure


def counts_figure(record: xr.Dataset) -> Figure:
    """Fig. 3: floods a year, decade and century, each with its histogram."""
    figure, rows = new_figure(3, 2, 5.8, width_ratios=[4, 1], sharey="row")
    for (series, bars), name in zip(rows, COLOUR, strict=True):
        plot_counts(series, record, name)
        series.set_title(f"$c_v$ = {float(record[f'cv_{name}']):.2f}", loc="right")
        bars.barh(record[f"floods_a_{name}"], record[f"histogram_{name}"], color=COLOUR[name])
        bars.set_xlabel(PLURAL[name])
        if name != "century":
            bars.set(xscale="log", xlim=(0.5, None))
    rows[-1, 0].set_xlabel(f"{time_label(record)}; gaps in grey")
    return figure


def intervals_figure(record: xr.Dataset, zoom: tuple[int, int]) -> Figure:
    """Fig. 4: the intervals in real and natural time. The years of `zoom` are enlarged."""
    figure = blank_figure(6.4)
    axes = figure.subplot_mosaic("aaz;bbb;ccc")
    start, length = record["interval_start"].values, record["interval_length"].values
    inside = (start >= zoom[0]) & (start + length <= zoom[1])
    part = record["count"].sel(year=slice(*zoom))
    floods = part[part > 0]
    plot_counts(axes["a"], record, "year")
    axes["z"].plot(part["year"], part, "o", ms=1.5, color=BLUE)
    for first, years in zip(start[inside], length[inside], strict=True):
        axes["z"].plot([first, first + years], [1.25, 1.25], "|-", color=BLACK, lw=0.7)
        axes["z"].text(first + years / 2, 1.35, f"{years}", ha="center")
    axes["z"].set(
        ylim=(-0.15, max(1.8, float(part.max()) + 0.3)), yticks=range(int(part.max()) + 1)
    )
    marked: dict[str, Any] = {
        "marker": "o",
        "ls": "",
        "color": ORANGE,
        "mec": BLACK,
        "mew": 0.5,
        "ms": 4,
    }
    for key in "az":
        axes[key].plot(floods["year"], floods, **marked)
    for key, x in (("b", start), ("c", np.arange(1, len(start) + 1))):
        axes[key].plot(x, length, "o", ms=2, mew=0, color=PURPLE)
        axes[key].plot(x[inside], length[inside], **marked)
        axes[key].set_ylabel("Interval Δ (years)")
    shade_gaps(axes["b"], record)
    titles = {
        "a": "(a.1) Floods a year",
        "z": "(a.2) Enlarged, with Δ in years",
        "b": "(b) Intervals between flood years",
        "c": "(c) The same in natural time",
    }
    for key, title in titles.items():
        axes[key].set(title=title, xlabel="Interval number" if key == "c" else time_label(record))
    return figure


def thickness_figure(record: xr.Dataset) -> Figure:
    """Fig. A1: the thickness of each year's flood layers."""
    figure, (series, bars) = new_figure(1, 2, 3.4, width_ratios=[4, 1], sharey=True)
    values = record["thickness"].where(record["thickness"] > 0).dropna("year")
    floor = float(values.min()) / 2
    series.vlines(values["year"], floor, values, color=GREEN, lw=0.5)
    unmeasured = record["year"][(record["count"] > 0) & record["thickness"].isnull()]
    series.plot(unmeasured, np.full(unmeasured.size, floor), "o", color=BLACK, label="Not measured")
    shade_gaps(series, record)
    series.set(yscale="log", xlabel=time_label(record), ylabel="Thickness in the year (mm)")
    series.legend(loc="upper right")
    edges = np.geomspace(1.5 * floor, 1.1 * float(values.max()), 20)
    bars.hist(values, edges, orientation="horizontal", color=GREEN)
    bars.set_xlabel("Years")
    letter_panels([series, bars], ["Flood layers", "Histogram"])
    return figure
