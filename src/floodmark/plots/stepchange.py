"""Figures of step changes in flood frequency curves (Miniussi et al.)."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.plots import style
from floodmark.stats.arrays import Floats

_FLOW = "Seasonal maximum / mean flow"


def detector_figure(result: xr.Dataset, title: str) -> Figure:
    """Fig. 2: the detector's steps on an observed curve."""
    figure, axes = style.new_figure(2, 2, height=5.8)
    curve, slope, curvature, usual = axes.flat
    flow, periods = result["relative_flow"], np.exp(result["log_return_period"].to_numpy())
    for panel, name, label in (
        (curve, "log_return_period", "ln T (T in years)"),
        (slope, "slope", "d ln T / d(flow / mean flow)"),
        (curvature, "curvature", "Curvature of ln T"),
    ):
        _points(panel, flow, result[name], result, potential=panel is curve)
        panel.set(xlabel=_FLOW, ylabel=label)
    curve.legend(loc="lower right")
    noise = float(result["noise"])
    band = curvature.axhspan(-noise, noise, color=style.SKY, alpha=0.3, lw=0, label="± 1 SD")
    curvature.legend(handles=[band])

    _points(usual, periods, flow, result, potential=False)
    if (potential := periods[result["potential"]]).size:
        span = usual.axvspan(potential.min(), potential.max(), color=style.ORANGE, alpha=0.25)
        usual.legend([span], ["Range of potential step changes"], loc="upper left", frameon=True)
    style.return_period_axis(usual, 1, 1.3 * float(periods.max()))
    usual.set_ylabel(_FLOW)
    style.letter_panels(
        axes.flat, ["Curve with switched axes", "Slope", "Curvature", "Flood frequency curve"]
    )
    verdict = "" if result["observed_step"] else ": no step change found"
    figure.suptitle(style.literal(title) + verdict)
    return figure


def _points(
    axes: Axes, x: xr.DataArray | Floats, y: xr.DataArray, result: xr.Dataset, potential: bool
) -> None:
    axes.plot(x, y, "o", color=style.GREY, label="Observed maxima")
    if potential and (marked := result["potential"]).any():
        axes.plot(x[marked], y[marked], "s", color=style.ORANGE, label="Potential step changes")
    if (chosen := result["chosen"]).any():
        axes.plot(x[chosen], y[chosen], "s", ms=6, color=style.ALERT, label="Step change")


def shortening_figure(whole: xr.Dataset, shortened: xr.Dataset, title: str) -> Figure:
    """Fig. 4a: observed and PHEV curves and their steps, with and without the largest floods."""
    figure, axes = style.new_figure()
    longest = 1.5 * float(whole["observed_period"].max())
    for result, name, colour, marker in (
        (whole, "whole record", style.BLACK, "s"),
        (shortened, "shortened record", style.BLUE, "X"),
    ):
        axes.plot(
            result["observed_period"],
            result["maximum"],
            "o",
            mfc=style.LIGHT_GREY,
            mec=colour,
            label=f"Observed, {name} ({result.sizes['year']} years)",
        )
        levels = result["return_level"].sel(return_period=slice(longest))
        axes.plot(levels["return_period"], levels, color=colour, label=f"PHEV, {name}")
        for curve, label, fill in (
            ("observed", "Observed step", style.ALERT),
            ("model", "PHEV step", style.ORANGE),
        ):
            place = result[f"{curve}_step_period"], result[f"{curve}_step_flow"]
            text = f"{label}, {name}" + ("" if result[f"{curve}_step"] else ": none")
            axes.plot(*place, marker, ms=7, mfc=fill, mec="white", mew=0.5, zorder=3, label=text)
    style.return_period_axis(axes, 1, longest)
    axes.set(ylabel="Seasonal maximum of daily flow (mm/day)")
    axes.legend(loc="upper left")
    style.letter_panels([axes], [style.literal(title)])
    return figure
