"""The flood frequency curves of one site, and their step changes."""

import textwrap

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator

from floodmark.plots import style
from floodmark.stats.arrays import Floats

_DEPTH = "Seasonal maximum (mm/day)"
_STEPS = (("observed", "Observed step", style.ALERT), ("model", "PHEV step", style.ORANGE))


def detector_figure(result: xr.Dataset, title: str, log_flow: bool = False) -> Figure:
    """Fig. 2: the detector's steps on an observed curve. A flow of zero keeps the axis linear."""
    figure, axes = style.new_figure(2, 2, height=5.8)
    curve, slope, curvature, usual = axes.flat
    flow, periods = result["relative_flow"], np.exp(result["log_return_period"].to_numpy())
    for panel, name, label in (
        (curve, "log_return_period", "ln T (T in years)"),
        (slope, "slope", "Slope of ln T"),
        (curvature, "curvature", "Curvature of ln T"),
    ):
        _points(panel, flow, result[name], result, potential=panel is curve)
        panel.set(xlabel=result.attrs["flow_axis"], ylabel=label)
    if logarithmic := log_flow and flow.min() > 0:
        for panel in (curve, slope, curvature):
            _log_axis(panel, "x")
        _log_axis(usual, "y")
    curve.legend(loc="upper left" if logarithmic else "lower right")
    noise = float(result["noise"])
    band = curvature.axhspan(-noise, noise, color=style.SKY, alpha=0.3, lw=0, label="± 1 SD")
    curvature.legend(handles=[band])

    _points(usual, periods, flow, result, potential=False)
    if (potential := periods[result["potential"]]).size:
        span = usual.axvspan(potential.min(), potential.max(), color=style.ORANGE, alpha=0.25)
        usual.legend([span], ["Range of potential step changes"], loc="upper left", frameon=True)
    style.return_period_axis(usual, 1, 1.3 * float(periods.max()))
    usual.set_ylabel(result.attrs["flow_axis"])
    style.letter_panels(
        axes.flat, ["Curve with switched axes", "Slope", "Curvature", "Flood frequency curve"]
    )
    figure.suptitle(f"{style.literal(title)}\n{_verdict(result)}")
    return figure


def _log_axis(axes: Axes, which: str) -> None:
    """Make the "x" or "y" axis logarithmic, with plain numbers."""
    axes.set(**{f"{which}scale": "log"})
    axis = axes.xaxis if which == "x" else axes.yaxis
    axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axis.set_major_formatter("{x:g}")
    axis.set_minor_locator(NullLocator())


def _verdict(result: xr.Dataset) -> str:
    rate = f"GEV false-alarm rate {result['false_alarm_rate']:.0%}"
    if not result["observed_step"]:
        return f"No observed step; {rate}"
    return f"Observed step; {rate}, calibrated p = {result['calibrated_p']:.2g}"


def _points(
    axes: Axes, x: xr.DataArray | Floats, y: xr.DataArray, result: xr.Dataset, potential: bool
) -> None:
    axes.plot(x, y, "o", color=style.GREY, label="Observed maxima")
    if potential and (marked := result["potential"]).any():
        axes.plot(x[marked], y[marked], "s", color=style.ORANGE, label="Potential step changes")
    if (chosen := result["chosen"]).any():
        axes.plot(x[chosen], y[chosen], "s", ms=6, color=style.ALERT, label="Step change")


def seasons_figure(result: xr.Dataset, title: str) -> Figure:
    """Each season's maxima, PHEV curve and step changes, or the reason why it has none."""
    figure, axes = style.new_figure(2, 2, height=5.8)
    titles = []
    for panel, label in zip(axes.flat, result["season"].to_numpy(), strict=True):
        season = result.sel(season=label)
        if failure := season["failure"].item():
            say_instead(panel, f"Not fitted: {failure}")
            titles.append(f"{label}\n")
            continue
        _curve(panel, season, "", style.BLUE, "s", _longest(season))
        panel.set(ylim=np.array([-0.04, 1.5]) * float(season["maximum"].max()))
        panel.legend(loc="upper left")
        titles.append(f"{label}. " + _verdict(season).replace("; ", "\n"))
    style.letter_panels(axes.flat, titles)
    figure.suptitle(style.literal(title))
    return figure


def draw_shortening(
    axes: Axes, whole: xr.Dataset, shortened: xr.Dataset, kept: bool = False
) -> None:
    """Fig. 4a: observed and PHEV curves and their steps, with and without the largest floods.

    The shortened maxima are ranked anew, or `kept` at the whole record's plotting positions.
    """
    if kept:
        parts = ("period", "step", "step_flow", "step_period")
        shortened = shortened.assign({f"observed_{x}": shortened[f"kept_{x}"] for x in parts})
    _curve(axes, whole, ", whole", style.BLACK, "s", _longest(whole))
    _curve(axes, shortened, ", shortened", style.BLUE, "X", _longest(whole))
    flows = whole["maximum"].where(whole["maximum"] > 0)
    axes.set_ylim(0.7 * float(flows.min()), 1.5 * float(flows.max()))
    _log_axis(axes, "y")


def say_instead(axes: Axes, text: str) -> None:
    """Fill a panel with the reason why it is empty."""
    wrapped = style.literal(textwrap.fill(text, 30))
    axes.text(0.5, 0.5, wrapped, ha="center", va="center", color=style.GREY, size=8)
    axes.set_axis_off()


def _longest(result: xr.Dataset) -> float:
    return 1.3 * float(result["observed_period"].max())


def _curve(
    axes: Axes, result: xr.Dataset, suffix: str, colour: str, marker: str, longest: float
) -> None:
    periods, maxima = result["observed_period"], result["maximum"]
    label = f"Observed{suffix} ({int(maxima.count())} years)"
    axes.plot(periods, maxima, "o", mfc=style.LIGHT_GREY, mec=colour, mew=0.7, label=label)
    levels = result["return_level"].sel(return_period=slice(longest))
    axes.plot(levels["return_period"], levels, color=colour, label=f"PHEV{suffix}")
    for curve, name, fill in _STEPS:
        place = float(result[f"{curve}_step_period"]), float(result[f"{curve}_step_flow"])
        text = name + suffix + ("" if result[f"{curve}_step"] else ": none")
        axes.plot(*place, marker, ms=7, mfc=fill, mec="white", mew=0.5, zorder=3, label=text)
    style.return_period_axis(axes, 1, longest)
    axes.set_ylabel(_DEPTH)
