"""Figures of flood frequency curves updated from earlier flows (Aguilar et al.)."""

from collections.abc import Mapping

import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.plots import style

_LONGEST_PERIOD = 500


def updated_curves_figure(results: Mapping[str, xr.Dataset]) -> Figure:
    """Fig. 7: usual and updated curves, one panel for each named site."""
    figure, axes = style.new_figure(1, len(results), squeeze=False)
    for panel, result in zip(axes.flat, results.values(), strict=True):
        _updated_curves(panel, result)
    style.letter_panels(axes.flat, (_title(name, result) for name, result in results.items()))
    return figure


def _title(name: str, result: xr.Dataset) -> str:
    years, link = result["year"].to_numpy(), result.sel(lag=1, response="peak")
    return (
        f"{style.literal(name)}, {result.attrs['season']}, {years[0]}–{years[-1]}\n"
        f"ρ = {link['rho']:.2f} (95 %: {link['rho_lower']:.2f} to {link['rho_upper']:.2f})"
    )


def _updated_curves(axes: Axes, result: xr.Dataset) -> None:
    curves = result.sel(return_period=slice(_LONGEST_PERIOD))
    periods, month = curves["return_period"], result["month"].sel(lag=1).item()
    axes.plot(result["observed_period"], result["peak"], "o", color=style.GREY, label="Observed")
    axes.plot(periods, curves["usual"], color=style.BLACK, label="Usual (Gumbel)")
    for level in curves["level"].to_numpy():
        given = curves.sel(level=level)
        label = f"{month} flow at {100 * level:.0f} % ({given['level_flow']:.4g} m³/s)"
        axes.plot(periods, given["updated"], "--", label=label)
    style.return_period_axis(axes, 1, _LONGEST_PERIOD)
    axes.set(ylabel="Peak daily flow of the season (m³/s)", ylim=(0, None))
    axes.legend(loc="lower right")
