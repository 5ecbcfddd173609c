"""The flood rate and its cycle: Figs 11 and D1."""

import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.plots.clustering.common import RATE_LABEL, shade_gaps, time_label
from floodmark.plots.style import (
    BLACK,
    GREEN,
    GREY,
    LIGHT_GREY,
    VERMILION,
    letter_panels,
    new_figure,
)


def rate_band(axes: Axes, band: xr.DataArray, edge: float, colour: str, label: str) -> None:
    """A band over time that is pale within `edge` years of either end."""
    time = band[band.dims[1]].values
    inner = (time >= time[0] + edge) & (time <= time[-1] - edge)
    lower, upper = band.values
    axes.fill_between(time, lower, upper, inner, color=colour, alpha=0.4, lw=0, label=label)
    axes.fill_between(time, lower, upper, ~inner, color=LIGHT_GREY, lw=0, label="Near an end")


def flood_rate_figure(record: xr.Dataset) -> Figure:
    """Fig. 11: the kernel rate with its band and the sinusoid, above floods a century."""
    figure, (rate, bars) = new_figure(2, 1, 5.6, height_ratios=[2, 1], sharex=True)
    years, bandwidth = record["year"], float(record["bandwidth"])
    rate_band(rate, record["rate_band"], 2 * bandwidth, GREEN, "95 % band")
    rate.plot(years, record["rate"], color=BLACK, label="Kernel rate")
    rate.axhline(float(record["mean_rate"]), ls="--", color=GREY, label="Mean rate")
    if "sinusoid" in record:
        label = f"Sinusoid of {float(record['best_period']):g} years"
        rate.plot(years, record["sinusoid"], color=VERMILION, label=label)
    rate.set(ylabel=RATE_LABEL, ylim=(0, 1.35 * float(record["rate_band"].max())))
    rate.legend(loc="upper left", ncols=2)
    inset = rate.inset_axes((0.82, 0.8, 0.17, 0.18))
    inset.fill_between(record["kernel_lag"], record["kernel"], color=GREY, lw=0)
    inset.set(yticks=[], xticks=[-2 * bandwidth, 0, 2 * bandwidth], ylim=(0, None))
    inset.set_xlabel(f"Kernel, σ = {bandwidth:g} years", size=6.5, labelpad=1)
    inset.tick_params(labelsize=6.5)
    bars.bar(record["century"], record["count_century"], 85, color=GREEN)
    bars.set(xlabel=f"{time_label(record)}; gaps in grey", ylabel="Floods a century")
    for axes in (rate, bars):
        shade_gaps(axes, record)
    letter_panels([rate, bars], ["Flood rate", "Floods a century"])
    return figure


def period_scan_figure(record: xr.Dataset) -> Figure:
    """Fig. D1: the variance that a sinusoid leaves, against its period."""
    figure, axes = new_figure(height=3.4)
    variance, best = record["residual_variance"], float(record["best_period"])
    axes.plot(record["period"], variance)
    axes.plot(best, variance.min(), "*", ms=11, color=VERMILION, label=f"Least at {best:g} years")
    axes.set(xlabel="Period (years)", ylabel="Residual variance ((floods a year)²)")
    axes.ticklabel_format(useOffset=False)
    axes.legend(loc="upper right")
    return figure
