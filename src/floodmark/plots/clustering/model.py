"""The model: Figs 5, 12, 13, 15 and 16."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from floodmark.plots.clustering.common import COLOUR, RATE_LABEL, plot_histogram
from floodmark.plots.clustering.cycle import rate_band
from floodmark.plots.style import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    SKY,
    VERMILION,
    blank_figure,
    letter_panels,
    new_figure,
)

TIME_LABEL = "Model time (years)"
SHOWN_THRESHOLDS = 3


def noises_figure(examples: xr.Dataset) -> Figure:
    """Fig. 5: fractional Gaussian noises."""
    figure, panels = new_figure(3, 2, 5, sharex=True, sharey=True)
    for axes, noise in zip(panels.flat, examples["noise"], strict=True):
        axes.plot(noise, lw=0.6)
        axes.set_title(f"β = {float(noise['level']):.1f}")
    figure.supxlabel("Time step", size=8.5)
    figure.supylabel("Noise (standard deviations)", size=8.5)
    return figure


def _thresholds(axes: Axes, levels: xr.DataArray) -> None:
    for level in levels.values[:SHOWN_THRESHOLDS]:
        axes.axhline(level, ls="--", lw=0.8, color=VERMILION)


def sketch_figure(examples: xr.Dataset) -> Figure:
    """Fig. 12: from noise through thresholds to floods a year."""
    figure, rows = new_figure(3, 2, 5.8, width_ratios=[4, 1], sharey="row")
    noise, count = examples["sketch_noise"].values, examples["sketch_count"].values
    for series, bars in rows[:2]:
        series.plot(noise, lw=0.4, color=GREY)
        series.set_ylabel("Noise (deviations)")
        bars.hist(noise, 30, orientation="horizontal", color=GREY)
        bars.set_xlabel("Years")
    for axes in rows[1]:
        _thresholds(axes, examples["thresholds"])
    rows[1, 0].plot(np.flatnonzero(count), noise[count > 0], "o", ms=2, color=BLUE)
    rows[2, 0].plot(count, "o", ms=2, color=BLUE)
    rows[2, 0].set(xlabel=TIME_LABEL, ylabel="Floods a year", yticks=range(4))
    rows[2, 1].hist(count, np.arange(5) - 0.5, orientation="horizontal", rwidth=0.6, log=True)
    rows[2, 1].set(xlabel="Years", xlim=(0.5, None))
    titles = [
        f"Fractional Gaussian noise, β = {examples.attrs['sketch_beta']:g}",
        "Thresholds for 1, 2 and 3 floods",
        "Floods a year",
    ]
    letter_panels(rows[:, 0], titles)
    return figure


def realisations_figure(examples: xr.Dataset) -> Figure:
    """Fig. 13: realisations with memory alone, and with a cycle alone."""
    figure, panels = new_figure(6, 2, 6.6, sharex=True, sharey=True)
    kinds = (("by_beta", "β", "(a) No cycle: "), ("by_amplitude", "A", "(b) White noise: "))
    for column, (name, symbol, heading) in zip(panels.T, kinds, strict=True):
        for axes, counts in zip(column, examples[name], strict=True):
            years = np.flatnonzero(counts.values)
            axes.vlines(years, 0, counts.values[years], lw=0.25, color=BLUE)
            level = f"{symbol} = {float(counts['level']):.1f}"
            axes.set(title=heading + level if axes is column[0] else level, yticks=[0, 2, 4])
        column[-1].set(xlabel=TIME_LABEL, ylim=(0, 4.2))
    figure.supylabel("Floods a year", size=8.5)
    return figure


def _members(axes: Axes, shown: xr.DataArray) -> None:
    for floods, colour in zip(range(1, 5), (SKY, ORANGE, VERMILION, BLACK), strict=True):
        member, year = np.nonzero(np.minimum(shown.values, 4) == floods)
        style: dict[str, Any] = {
            "s": 0.5 + floods**2 / 2,
            "marker": "|" if floods == 1 else "o",
            "lw": 0.3,
        }
        label = "4 or more floods" if floods == 4 else str(floods)
        axes.scatter(year, member + 1, color=colour, rasterized=True, label=label, **style)
    axes.set(ylabel="Realisation", xlabel=TIME_LABEL)
    axes.grid(False)
    key = axes.legend(loc="lower right", bbox_to_anchor=(1, 0.97), ncols=4, markerscale=2.5)
    handles: list[Any] = key.legend_handles
    handles[0].set(linewidth=2, sizes=[50])


def comparison_figure(model: xr.Dataset, record: xr.Dataset) -> Figure:
    """Fig. 15: the fitted model beside the record."""
    figure = blank_figure(9.6)
    layout: Any = [[name] * 3 for name in ("input", "output", "members", "rate")] + [list(COLOUR)]
    axes = figure.subplot_mosaic(layout, height_ratios=[1, 0.45, 1.4, 1.3, 1.1])
    time = model["model_year"]
    axes["input"].plot(time, model["input"], lw=0.15, color=BLACK, rasterized=True)
    _thresholds(axes["input"], model["thresholds"])
    axes["input"].set_ylabel("Noise plus cycle")
    axes["output"].plot(time, model["output"], "o", ms=1.5, mew=0, rasterized=True)
    axes["output"].set(ylabel="Floods\na year", yticks=[0, 1, 2, 3])
    _members(axes["members"], model["shown"])
    rate_band(axes["rate"], model["rate_band"], 2 * float(record["bandwidth"]), GREY, "Model, 95 %")
    axes["rate"].plot(time, model["rate"], "--", color=BLACK, label="Model, mean")
    axes["rate"].plot(record["year"], record["rate"], color=VERMILION, label="Record")
    axes["rate"].set(xlabel="Time (years)", ylabel=RATE_LABEL, ylim=(0, None))
    axes["rate"].legend(loc="lower right", bbox_to_anchor=(1, 0.97), ncols=4)
    for name in ("input", "output", "members", "rate"):
        axes[name].set_xlim(0, time.size)
    for name in COLOUR:
        plot_histogram(axes[name], record, name)
        x = record[f"floods_a_{name}"] + 0.25
        axes[name].vlines(x, *model[f"histogram_{name}_band"], color=BLACK, lw=0.7)
        axes[name].plot(x, model[f"histogram_{name}"], "D", ms=2.5, c=BLACK, label="Model, 95 %")
    figure.legend(*axes["century"].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    titles = [
        "One realisation at β = {beta:g}, A = {amplitude:g}".format(**model.attrs),
        f"{model.sizes['member']} realisations",
        "Flood rate",
        "Histograms",
    ]
    letter_panels([axes[name] for name in ("input", "members", "rate", "year")], titles)
    return figure


def forecast_figure(result: xr.Dataset) -> Figure:
    """Fig. 16: floods in a century, given those in the century before."""
    figure, (joint, cuts) = new_figure(1, 2, 3.5)
    most = int(result["richest_century"]) + 1
    chance = result["joint"].where(result["joint"] > 0).T
    image = joint.pcolormesh(
        result["before"], result["after"], chance, norm=LogNorm(), rasterized=True
    )
    figure.colorbar(image, ax=joint)
    joint.axline((0, 0), slope=1, color=GREY, lw=0.8)
    joint.set(xlim=(-0.5, most), ylim=(-0.5, most), xlabel="Floods in a century")
    joint.set_ylabel("Floods in the next century")
    joint.grid(False)
    for given, colour in zip(result["conditional"], (BLUE, ORANGE, GREEN), strict=False):
        cuts.plot(
            result["after"], given, "o-", ms=2, color=colour, label=f"After {given['given']:d}"
        )
    cuts.plot(result["after"], result["marginal"], "--", color=BLACK, label="Any century")
    likely = result["after"].values[(result["conditional"] > 2e-3).any("given")]
    cuts.set(xlim=(likely[0], likely[-1]), ylim=(0, None), xlabel="Floods in the next century")
    cuts.set_ylabel("Probability")
    cuts.legend(loc="upper right")
    years = float(result["years"][0])
    letter_panels(
        [joint, cuts], [f"Probability of pairs, in {years / 1e6:,g} million years", "Forecast"]
    )
    return figure
