"""The two figures of a Bulletin 17C analysis."""

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator
from scipy.special import ndtri

from floodmark.core.variables import rows_of
from floodmark.plots import style

_PERCENTS = np.array([99.5, 98, 95, 90, 80, 70, 50, 30, 20, 10, 5, 2, 1, 0.5, 0.2, 0.1, 0.02])


def _draw_floods(axes: Axes, rows: pd.DataFrame, x: pd.Series) -> None:
    sized = (rows["lower"] == rows["upper"]) & (rows["lower"] > 0)
    kinds = {
        "Gauged peaks": (sized & ~rows["historical"] & ~rows["low_outlier"], "o", style.BLACK),
        "Low outliers": (sized & rows["low_outlier"], "x", style.GREY),
        "Historical peaks": (sized & rows["historical"], "^", style.VERMILION),
        "At least": ((rows["lower"] > 0) & np.isinf(rows["upper"]), "2", style.VERMILION),
    }
    for label, (chosen, marker, colour) in kinds.items():
        if chosen.any():
            axes.plot(x[chosen], rows["lower"][chosen], marker, c=colour, label=label)
    if (spans := (rows["lower"] > 0) & ~sized & np.isfinite(rows["upper"])).any():
        ends = rows["lower"][spans], rows["upper"][spans]
        axes.vlines(x[spans], *ends, color=style.VERMILION, lw=2, label="Flow intervals")


def _draw_threshold(axes: Axes, result: xr.Dataset) -> None:
    if threshold := float(result["low_outlier_threshold"]):
        axes.axhline(threshold, ls=":", c=style.GREY, label="Low-outlier threshold")


def curve_figure(result: xr.Dataset, title: str) -> Figure:
    """The curve and its limits on log-normal probability paper."""
    figure, axes = style.new_figure(height=4.6)
    table, rows = rows_of(result, "table").query("discharge > 0"), rows_of(result, "row")
    scores, positions = -ndtri(table["aep"]), -ndtri(rows["aep"])
    axes.plot(scores, table["discharge"], c=style.BLUE, label="Log-Pearson III by expected moments")
    axes.fill_between(scores, table["lower"], table["upper"], alpha=0.15, lw=0, label="90 % limits")
    _draw_floods(axes, rows, positions)
    _draw_threshold(axes, result)
    axes.set_xticks(-ndtri(_PERCENTS / 100), [f"{percent:g}" for percent in _PERCENTS])
    least = min(rows["lower"][rows["lower"] > 0].min(), table["discharge"].max())
    axes.set(
        xlim=(-2.7, max(3.0, positions.max() + 0.1)),
        yscale="log",
        ylim=(least / 2, None),
        xlabel="Annual exceedance probability (%)",
        ylabel=style.DISCHARGE_LABEL,
    )
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5), numticks=20))
    axes.yaxis.set_minor_locator(NullLocator())
    axes.yaxis.set_major_formatter(lambda value, _: f"{value:,.10g}")
    axes.set_title(style.literal(title))
    axes.legend(loc="upper left")
    return figure


def record_figure(result: xr.Dataset, title: str) -> Figure:
    """The peaks, intervals and perception thresholds over time."""
    figure, axes = style.new_figure(height=3.8)
    rows = rows_of(result, "row")
    every = rows.set_index("year").reindex(range(rows["year"].min(), rows["year"].max() + 1))
    if every["threshold"].any():
        edges = np.append(every.index, every.index[-1] + 1) - 0.5
        label = "Below the perception threshold"
        axes.stairs(
            every["threshold"].fillna(0), edges, fill=True, fc=style.SKY, alpha=0.4, label=label
        )
    _draw_floods(axes, rows, rows["year"])
    if (dry := rows["year"][rows["upper"] == 0]).size:
        axes.plot(dry, 0 * dry, "o", c=style.GREY, mfc="white", clip_on=False, label="No flow")
    _draw_threshold(axes, result)
    axes.set(xlabel="Water year", ylabel=style.DISCHARGE_LABEL, ylim=(0, None))
    axes.set_title(style.literal(title))
    figure.legend(loc="outside upper center", ncols=3)
    return figure
