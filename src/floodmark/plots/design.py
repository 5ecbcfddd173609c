"""A catchment's record, and the design floods of all methods."""

from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.plots import style
from floodmark.stats.frequency import COMPARED_PERIOD

_LABELS = {
    "discharge": style.DISCHARGE_LABEL,
    "precipitation": "Precipitation (mm/day)",
    "temperature": "Temperature (°C)",
}


def hydrograph(daily: xr.Dataset, title: str) -> Figure:
    """Each daily series, with its missing days marked."""
    count = len(daily.data_vars)
    figure, panels = style.new_figure(count, 1, 1.2 + 1.7 * count, sharex=True, squeeze=False)
    for axes, (name, values) in zip(panels.flat, daily.data_vars.items(), strict=True):
        axes.plot(daily["time"], values, lw=0.4, rasterized=True)
        axes.set_ylabel(_LABELS[str(name)])
        if (gaps := daily["time"][values.isnull()]).size:
            marks = {"transform": axes.get_xaxis_transform(), "rasterized": True}
            axes.plot(gaps, np.full(gaps.size, 0.98), "|", c=style.ORANGE, label="Missing", **marks)
            axes.legend(loc="lower right", bbox_to_anchor=(1, 0.97))
    panels[0, 0].set_title(style.literal(title))
    panels[-1, 0].set_xlabel("Date")
    return figure


def _observed(axes: Axes, floods: pd.DataFrame) -> None:
    for historical, part in floods.dropna().groupby("historical"):
        marker, label = ("^", "Historical floods") if historical else ("o", "Gauged maxima")
        axes.vlines(part["return_period"], part["lower"], part["upper"], color=style.BLACK, lw=0.7)
        look: dict[str, Any] = {
            "c": style.BLACK,
            "mfc": "white" if historical else style.BLACK,
            "zorder": 5,
        }
        axes.plot(
            part["return_period"], part["peak"], marker, ms=3 + 2 * historical, label=label, **look
        )


def _finish_curves(axes: Axes, floods: pd.DataFrame | None, largest_known: float) -> None:
    """`largest_known` (m³/s) is drawn as a line if it lies above all floods with a position."""
    if floods is not None:
        _observed(axes, floods)
        if largest_known > floods["peak"].max():
            axes.axhline(
                largest_known, xmin=0.3, c=style.BLACK, lw=0.7, label="Largest known flood"
            )
    longest = 1000 if floods is None else np.nanmax([1000, *floods["return_period"]])
    style.return_period_axis(axes, 1, 1.05 * longest)
    axes.set(ylabel=style.DISCHARGE_LABEL, ylim=(0, None))
    axes.legend(loc="upper left", handlelength=3)


def recommended_curve(
    rows: pd.DataFrame, floods: pd.DataFrame | None, title: str, largest_known: float = 0
) -> Figure:
    """One method's design floods with their limits, over the observed floods."""
    figure, axes = style.new_figure(height=3.8)
    periods = rows["return_period"]
    axes.plot(periods, rows["discharge"], color=style.BLUE, label=rows["name"].iloc[0])
    axes.fill_between(
        periods, rows["lower"], rows["upper"], alpha=0.15, lw=0, label="95 % interval"
    )
    marked = rows["discharge"][periods == COMPARED_PERIOD]
    axes.plot(
        COMPARED_PERIOD, marked, "D", ms=6, c=style.VERMILION, label=f"{COMPARED_PERIOD}-year flood"
    )
    _finish_curves(axes, floods, largest_known)
    seen = 0 if floods is None else floods["peak"].max()
    highest = max(2 * rows["discharge"].max(), 1.05 * seen, 1.05 * largest_known)
    axes.set_ylim(top=min(axes.get_ylim()[1], highest))
    axes.set_title(style.literal(title))
    return figure


def all_curves(
    rows: pd.DataFrame, floods: pd.DataFrame | None, title: str, largest_known: float = 0
) -> Figure:
    """Every method's curve over the observed floods, and their 100-year floods with limits."""
    figure, (curves, limits) = style.new_figure(2, 1, 7, height_ratios=[2.6, 1])
    methods = rows.groupby("name", sort=False)
    looks = zip(cycle(style.COLOURS[:6]), cycle(["-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1))]))
    for place, ((method, part), (colour, dashes)) in enumerate(zip(methods, looks, strict=False)):
        curves.plot(part["return_period"], part["discharge"], ls=dashes, color=colour, label=method)
        row = part[part["return_period"] == COMPARED_PERIOD]
        limits.hlines(place, row["lower"], row["upper"], color=colour)
        limits.plot(row["discharge"], place, "o", ms=5, color=colour)
    _finish_curves(curves, floods, largest_known)
    limits.set_yticks(range(len(methods)), rows["name"].unique())
    limits.set(xlabel=style.DISCHARGE_LABEL, ylim=(len(methods) - 0.5, -0.5))
    compared = rows[rows["return_period"] == COMPARED_PERIOD]
    widest = np.nanmax(compared[["discharge", "upper"]])
    edge = min(1.05 * widest, 6 * compared["discharge"].max()) or 1
    limits.set_xlim(0, edge)
    for place, upper in enumerate(compared["upper"]):
        if upper > edge:
            limits.text(
                edge, place, f"to {upper:,.0f} m³/s →", ha="right", va="bottom", size="x-small"
            )
    titles = [style.literal(title), f"The {COMPARED_PERIOD}-year flood with its 95 % interval"]
    style.letter_panels([curves, limits], titles)
    return figure
