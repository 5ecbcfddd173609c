"""Figures 2 to 5: the floods themselves."""

import calendar
import textwrap
from collections.abc import Mapping

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.core.layouts import maxima_store
from floodmark.core.notices import notices_of
from floodmark.plots import style
from floodmark.plots.floodtypes.common import type_looks
from floodmark.stats.circular import date_angles
from floodmark.stats.history import Flood, Period, period_of
from floodmark.stats.record_stores import flood_record, stored_history

_CHARACTERISTICS = ("rain", "rain_days", "runoff_coefficient", "relative_intensity")
_UNITS = {"mm": " (mm)", "day": " (wet days)", "1": ""}
_FEW_OUTLIERS = 0.05


def _draw_old(axes: Axes, flood: Flood, threshold: float, colour: str, marker: str) -> None:
    """A mark for a known peak, a bar between bounds, and an arrowhead for an exceedance."""
    lower = flood.peak or flood.lower or threshold
    if flood.upper:
        axes.plot([flood.year] * 2, [lower, flood.upper], "_-", color=colour)
    else:
        axes.plot(flood.year, lower, marker=marker if flood.peak else 6, color=colour)


def maxima_figure(sites: Mapping[str, tuple[xr.Dataset | None, xr.Dataset]]) -> Figure:
    """Fig. 2: a panel for each title's annual maxima (None if not at hand) and history."""
    figure, grid = style.new_figure(len(sites), height=2.1 * len(sites) + 0.3, squeeze=False)
    for axes, (maxima, history) in zip(grid[:, 0], sites.values(), strict=True):
        record = flood_record(maxima_store([], []) if maxima is None else maxima, history)
        axes.vlines(record.years, 0, record.peaks, color=style.BLUE, lw=1, label="Gauged maximum")
        periods, floods = stored_history(history)
        for flood in floods if maxima is None else record.floods:
            _draw_old(axes, flood, record.period_of(flood).threshold, style.VERMILION, "o")
        axes.plot([], [], "o", color=style.VERMILION, label="Historical flood")
        spans = np.transpose([(p.threshold, p.start - 0.5, p.end + 0.5) for p in periods])
        axes.hlines(*spans, color=style.BLACK, ls="--", lw=0.8, label="Annual perception threshold")
        axes.axvline(periods[-1].end + 0.5, color=style.ALERT, lw=0.8, label="End of history")
        axes.set(xlabel="Year", ylabel=style.DISCHARGE_LABEL, ylim=(0, None))
        if maxima is None:
            axes.set_xlim(right=periods[-1].end + 0.22 * (periods[-1].end - periods[0].start))
            note = "Gauged years\nnot drawn"
            axes.text(0.91, 0.5, note, transform=axes.transAxes, ha="center", color=style.GREY)
    style.letter_panels(grid[:, 0], map(style.literal, sites))
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return figure


def _cut_above_one(axes: Axes, coefficients: xr.DataArray) -> None:
    """Keep floods with more runoff than water from flattening the boxes, and say so."""
    beyond, within = (coefficients.values[rows] for rows in (coefficients > 1, coefficients <= 1))
    if 0 < beyond.size < _FEW_OUTLIERS * within.size:
        axes.set_ylim(top=1.2 * within.max())
        note = f"Not shown: {beyond.size} above 1, up to {beyond.max():.1f}"
        axes.text(0.02, 0.98, note, transform=axes.transAxes, va="top", color=style.GREY)


def rainfall_figure(events: xr.Dataset) -> Figure:
    """Fig. 3: box plots by type. A characteristic that no event has says so."""
    figure, grid = style.new_figure(2, 2, height=5.2)
    looks = type_looks(events["type"].values)
    for axes, key in zip(grid.flat, _CHARACTERISTICS, strict=True):
        values = events[key]
        groups = [values[events["flood_type"] == kind].dropna("event") for kind in looks]
        boxes = axes.boxplot(
            groups,
            tick_labels=[
                f"{style.literal(k)}\nn = {g.size}" for k, g in zip(looks, groups, strict=True)
            ],
            patch_artist=True,
            medianprops={"color": style.BLACK},
            flierprops={"markersize": 2.5},
        )
        for box, (colour, _) in zip(boxes["boxes"], looks.values(), strict=True):
            box.set_facecolor(colour)
        axes.set(ylabel=values.attrs["long_name"] + _UNITS[values.attrs["units"]], ylim=(0, None))
        if values.isnull().all():
            note = "Needs events found in daily flow, with\nprecipitation and the catchment's area"
            axes.text(0.5, 0.5, note, transform=axes.transAxes, ha="center", color=style.GREY)
    _cut_above_one(grid[1, 0], events["runoff_coefficient"])
    for notice in notices_of(events):
        if notice.flag == "rainy melt floods":
            figure.suptitle(textwrap.fill(notice.text, 110), size=8.5, color=style.ALERT)
    style.letter_panels(grid.flat, (events[key].attrs["long_name"] for key in _CHARACTERISTICS))
    return figure


def season_figure(events: xr.Dataset) -> Figure:
    """Fig. 4: the events on the circle of the year, and each type's mean vector."""
    figure, axes = style.new_figure(height=5, subplot_kw={"projection": "polar"})
    axes.set(theta_zero_location="N", theta_direction=-1, ylim=(0, 1.02), yticks=[0.25, 0.5, 0.75])
    firsts = date_angles(np.arange("2001-01", "2002-01", dtype="datetime64[M]"))
    axes.set_xticks(firsts, [f"1 {name}" for name in calendar.month_abbr[1:]])
    axes.tick_params(axis="x", pad=7)
    axes.tick_params(axis="y", labelsize=6.5, colors=style.GREY)
    axes.set_rlabel_position(255)
    for kind, (colour, marker) in type_looks(events["type"].values).items():
        own, mean = events.isel(event=events["flood_type"] == kind), events.sel(type=kind)
        label = f"{style.literal(kind)} (n = {own.sizes['event']})"
        axes.plot(
            own["angle"], own["non_exceedance"], marker, c=colour, alpha=0.6, mew=0, label=label
        )
        tip = float(mean["mean_angle"]), float(mean["regularity"])
        arrow = {"color": colour, "lw": 2.2, "arrowstyle": "-|>", "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", tip, (0, 0), arrowprops=arrow)
    title = "Radius: non-exceedance\nprobability of the peak\n\nArrow: mean vector\n"
    figure.legend(loc="outside right center", title=title, alignment="left")
    return figure


def _draw_thresholds(axes: Axes, period: Period, looks: Mapping[str, tuple[str, str]]) -> None:
    """A line in its type's colour, or in grey with the names of the types that share it."""
    for level in {period.threshold_for(kind) for kind in looks}:
        kinds = [kind for kind in looks if period.threshold_for(kind) == level]
        colour = looks[kinds[0]][0] if len(kinds) == 1 else style.GREY
        axes.hlines(level, period.start - 0.5, period.end + 0.5, color=colour, ls="--", lw=0.9)
        if len(kinds) > 1:
            axes.text(period.start, level, style.literal(", ".join(kinds)), va="bottom", c=colour)


def typed_record_figure(events: xr.Dataset, history: xr.Dataset) -> Figure:
    """Fig. 5: gauged and historical peaks by type, with the types' perception thresholds."""
    figure, axes = style.new_figure(height=4)
    periods, floods = stored_history(history)
    looks = type_looks(np.unique(events["flood_type"]))
    for kind, (colour, marker) in looks.items():
        own = events.isel(event=events["flood_type"] == kind)
        axes.plot(own["water_year"], own["peak"], marker, ms=3, c=colour, label=style.literal(kind))
    for period in periods:
        _draw_thresholds(axes, period, looks)
    for flood in floods:
        period = period_of(flood, periods)
        look = looks.get(flood.type or "", (style.GREY, "o"))
        _draw_old(axes, flood, period.threshold_for(flood.type), *look)
    axes.plot([], [], "--", color=style.GREY, lw=0.9, label="The type's threshold")
    axes.axvline(periods[-1].end + 0.5, color=style.BLACK, lw=0.8, label="End of history")
    axes.set(xlabel="Water year", ylabel="Peak discharge (m³/s)", ylim=(0, None))
    axes.set_title(style.literal(history.attrs.get("title", "")))
    figure.legend(loc="outside upper center", ncols=7)
    return figure
