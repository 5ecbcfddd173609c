"""Annual maxima, and fitted frequency curves."""

import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.plots import style


def maxima_figure(maxima: xr.Dataset, title: str) -> Figure:
    """A bar for each year's peak, so that gaps show."""
    figure, axes = style.new_figure(height=3.2)
    axes.bar(maxima["year"], maxima["peak"], color=style.BLUE)
    axes.set(xlabel=maxima["year"].attrs["long_name"], ylabel="Annual maximum discharge (m³/s)")
    axes.set_title(style.literal(title))
    return figure


def draw_fit(axes: Axes, fit: xr.Dataset, colour: str, label: str, band: bool = True) -> None:
    """A fitted curve, over the band of its 95 % limits."""
    axes.plot(fit["return_period"], fit["discharge"], color=colour, label=label)
    if band:
        limits = fit["design_period"], fit["lower"], fit["upper"]
        axes.fill_between(*limits, color=colour, alpha=0.15, linewidth=0)


def draw_floods(axes: Axes, fit: xr.Dataset) -> None:
    """The floods of a fit's record at their plotting positions."""
    kinds = (False, "o", style.BLACK, "Gauged maxima"), (True, "^", style.VERMILION, "Historical")
    for historical, marker, colour, label in kinds:
        floods = fit.isel(flood=fit["historical"].values == historical)
        if floods.sizes["flood"]:
            axes.plot(floods["peak_period"], floods["peak"], marker, ms=3, c=colour, label=label)


def fit_figure(fit: xr.Dataset, title: str) -> Figure:
    """One fit with its band, over the floods of its record."""
    figure, axes = style.new_figure()
    flag = "" if fit.get("converged", True) else " (not converged)"
    draw_fit(axes, fit, style.BLUE, f"{fit.attrs['distribution']} with 95 % limits{flag}")
    draw_floods(axes, fit)
    style.return_period_axis(axes, 1, 1000)
    top = min(float(fit["upper"].max()), 3 * float(fit["discharge"].max()))
    axes.set(ylabel=style.DISCHARGE_LABEL, ylim=(0, 1.05 * max(top, float(fit["peak"].max()))))
    axes.set_title(style.literal(title))
    axes.legend(loc="upper left")
    return figure
