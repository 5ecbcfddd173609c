"""What the figures of flood series share."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from floodmark.plots.style import BLUE, GREEN, GREY, ORANGE, literal

COLOUR = {"year": BLUE, "decade": ORANGE, "century": GREEN}
COUNT = {"year": "count", "decade": "count_decade", "century": "count_century"}
PLURAL = {"year": "Years", "decade": "Decades", "century": "Centuries"}
RATE_LABEL = "Flood rate (floods a year)"


def time_label(record: xr.Dataset) -> str:
    """The record's own name for its time axis, with the unit."""
    return f"{literal(record['year'].attrs.get('long_name', 'Time'))} (years)"


def shade_gaps(axes: Axes, record: xr.Dataset) -> None:
    """Grey out the missing years, and span the record."""
    years = record["year"].values
    axes.fill_between(
        years,
        0,
        1,
        where=np.isnan(record["count"].values),
        transform=axes.get_xaxis_transform(),
        color=GREY,
        alpha=0.45,
        linewidth=0,
    )
    axes.set_xlim(years[0], years[-1])


def plot_counts(axes: Axes, record: xr.Dataset, name: str) -> None:
    """Floods a year, decade or century as dots."""
    size = {"year": 1.5, "decade": 2, "century": 3.5}[name]
    axes.plot(record[name], record[COUNT[name]], "o", ms=size, mew=0, color=COLOUR[name])
    shade_gaps(axes, record)
    axes.set_ylabel(f"Floods a {name}")
    axes.yaxis.set_major_locator(MaxNLocator(5, integer=True))


def plot_histogram(axes: Axes, record: xr.Dataset, name: str) -> None:
    """How many years, decades or centuries have each count, beside a Poisson process."""
    floods = record[f"floods_a_{name}"].values
    axes.bar(floods, record[f"histogram_{name}"], color=COLOUR[name], alpha=0.8, label="Record")
    mean, spread = record[f"poisson_{name}"], record[f"poisson_sd_{name}"]
    axes.errorbar(floods, mean, spread, fmt="D", ms=2.5, lw=0.7, color=GREY, label="Poisson ± sd")
    axes.set(xlabel=f"Floods a {name}", ylabel=PLURAL[name])
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    if name == "century":
        axes.set_ylim(bottom=0)
        axes.yaxis.set_major_locator(MaxNLocator(5, integer=True))
    else:
        axes.set(yscale="log", ylim=(0.3, 3 * float(mean.max())))


def plain_log_ticks(axes: Axes, which: str) -> None:
    """Label logarithmic axes ("x", "y" or "xy") at 1, 2 and 5, in plain numbers."""
    for axis in (getattr(axes, f"{letter}axis") for letter in which):
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axis.set_minor_formatter(NullFormatter())
