"""The basins, their regimes and the timing of their floods (Figs 1 to 3)."""

import calendar
from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from floodmark.plots import maps, style
from floodmark.plots.updating.curves import Sites, site_panels
from floodmark.stats.arrays import Floats

_MONTH_STARTS = np.cumsum([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30])
_MONTHS = calendar.month_abbr[1:]


def basins_figure(
    weather: Sites, land: xr.Dataset, gauges: Iterable[tuple[str, float, float]] = ()
) -> Figure:
    """Fig. 1: the outlines, the stations with a share of one, and gauges (name, east, north)."""
    figure, axes = style.new_figure(height=6.2)
    points, handles = [], []
    for (name, result), colour in zip(weather.items(), (style.SKY, style.GREEN), strict=False):
        look: dict[str, Any] = {"facecolor": (colour, 0.25), "edgecolor": colour, "linewidth": 0.8}
        maps.draw_outlines(axes, result, **look)
        points += [shapely.get_coordinates(shapely.from_wkt(result["outline"].values))]
        points += _stations(axes, result)
        rain, warmth = result["n_stations"].to_numpy()
        label = (
            f"{style.literal(name)}: {result.attrs['outline_kind']}, {result['area_km2']:,.0f} km²"
            f"\n{rain} stations for precipitation, {warmth} for temperature"
        )
        handles.append(Patch(label=label, **look))
    for name, east, north in gauges:
        axes.plot(east, north, "*", ms=14, color=style.ALERT, mec="white", mew=0.6, label="Gauge")
        axes.annotate(name, (east, north), (7, -12), textcoords="offset points", color=style.ALERT)
        points.append(np.array([[east + 1, north]]))
    longitude, latitude = np.concatenate(points).T
    maps.map_base(axes, longitude, latitude, land)
    marks = {line.get_label(): line for line in axes.lines}
    figure.legend(handles=[*marks.values()], loc="outside upper center", ncols=3)
    figure.legend(handles=handles, loc="outside lower center", ncols=2)
    return figure


def regime_figure(flows: Sites) -> Figure:
    """Fig. 2: the mean and SD of each calendar day's flow."""
    return site_panels(flows, _regime, height=3.2)


def timing_figure(updates: Sites) -> Figure:
    """Fig. 3: the dates of floods on the unit circle, and their mean ± 1 SD."""
    figure = site_panels(updates, _timing, height=4.6, polar=True)
    figure.set_layout_engine("constrained", wspace=0.08)
    return figure


def _stations(axes: Axes, weather: xr.Dataset) -> list[Floats]:
    """Mark the stations that are used, and return their places."""
    points = []
    for name, marker, size, colour in (
        ("precipitation", "o", 6, style.BLUE),
        ("temperature", "^", 3.5, style.ORANGE),
    ):
        used = weather.isel(station=weather[f"{name}_weight"].values > 0)
        points.append(np.column_stack([used["longitude"], used["latitude"]]))
        axes.plot(*points[-1].T, marker, ms=size, color=colour, label=name.capitalize())
    return points


def _regime(axes: Axes, flow: xr.Dataset) -> str:
    axes.plot(flow["day"], flow["day_mean"], label="Mean")
    axes.plot(flow["day"], flow["day_sd"], label="Standard deviation")
    axes.set_xticks(_MONTH_STARTS + 1, [month[0] for month in _MONTHS], ha="left")
    axes.set(xlim=(1, 365), xlabel="Calendar day", ylabel=style.DISCHARGE_LABEL)
    axes.set_ylim(0, 1.2 * axes.get_ylim()[1])
    axes.legend(loc="upper left", ncols=2)
    daily = flow.sel(series="daily_flow")
    return f", {daily['first_year']:.0f}–{daily['last_year']:.0f}"


def _timing(axes: Axes, update: xr.Dataset) -> str:
    axes.set(theta_zero_location="N", theta_direction=-1, ylim=(0, 1.1), yticks=[0.25, 0.5, 0.75])
    axes.set_xticks(2 * np.pi * _MONTH_STARTS / 365, [f"1 {month}" for month in _MONTHS])
    axes.tick_params(axis="y", labelsize=6.5, colors=style.GREY)
    axes.tick_params(axis="x", pad=6)
    for sample, words, radius, marker, colour in (
        ("maxima", "Annual maxima", 1, "o", style.BLUE),
        ("events", "High-flow events", 1.05, "^", style.VERMILION),
    ):
        found, angles = update.sel(sample=sample), update[f"{sample}_angle"].to_numpy()
        mean, r = float(found["mean_angle"]), float(found["regularity"])
        label = f"{words}: {angles.size}"
        if angles.size:
            label += f", r = {r:.2f}, SD {found['spread_months']:.1f} months"
            arc = mean + min(float(found["spread_months"]), 6) * np.pi / 6 * np.linspace(-1, 1, 50)
            axes.plot(arc, np.full(arc.size, r), ":", color=colour)
            axes.plot([mean, mean], [0, r], marker=marker, markevery=[1], ms=7, color=colour)
        axes.plot(angles, np.full(angles.size, radius), marker, c=colour, alpha=0.7, label=label)
    axes.plot([], [], ":", color=style.GREY, label="Mean date ± 1 SD, at the radius r")
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.1))
    unclear = "" if update["clear_season"].any() else "; the dates show no clear season"
    return f": {update.attrs['season']}, {update.attrs['season_source']}{unclear}"
