"""Usual and updated flood frequency curves of the flood season."""

import textwrap
from collections.abc import Callable, Mapping

import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.plots import style

Sites = Mapping[str, xr.Dataset]
_LONGEST_PERIOD = 500
_TITLE_CHARACTERS = 82


def site_panels(
    sites: Sites, draw: Callable[[Axes, xr.Dataset], str], height: float = 4.2, polar: bool = False
) -> Figure:
    """A panel for each site. `draw` returns what follows the site's name in the title."""
    figure, axes = style.new_figure(
        1, len(sites), height, squeeze=False, subplot_kw={"polar": polar}
    )
    titles = [
        f"{style.literal(name)}{draw(panel, result)}"
        for panel, (name, result) in zip(axes.flat, sites.items(), strict=True)
    ]
    width = _TITLE_CHARACTERS // len(sites)
    wrapped = ("\n".join(textwrap.fill(line, width) for line in t.splitlines()) for t in titles)
    style.letter_panels(axes.flat, wrapped)
    return figure


def updated_curves_figure(updates: Sites) -> Figure:
    """Fig. 7: the curves after a month at its 70, 80 and 95 % flow."""
    return site_panels(updates, _updated_curves, height=5)


def wettest_year_figure(updates: Sites) -> Figure:
    """Fig. 8: the update for the year with the wettest last month, fitted without that year."""
    return site_panels(updates, _wettest_year)


def outlook_figure(updates: Sites) -> Figure:
    """The updated floods beside the usual ones, and whether to trust them."""
    return site_panels(updates, _outlook, height=4.6)


def _updated_curves(axes: Axes, update: xr.Dataset) -> str:
    curves = update.sel(return_period=slice(_LONGEST_PERIOD))
    periods, link = curves["return_period"], update.sel(lag=1, response="peak")
    month = f"{link['month'].item()} flow"
    axes.plot(update["observed_period"], update["peak"], "o", color=style.GREY, label="Observed")
    axes.plot(periods, curves["usual"], color=style.BLACK, label="Usual (Gumbel)")
    for level in curves["level"].to_numpy():
        given = curves.sel(level=level)
        label = f"{month}: {100 * level:.0f}th percentile ({_flow(given['level_flow'])})"
        axes.plot(periods, given["updated"], "--", label=label)
    _finish(axes, update, 1, _LONGEST_PERIOD)
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.14))  # inside, it could hide a flood
    years = update["year"].to_numpy()
    return (
        f", {years[0]}–{years[-1]}\n"
        f"ρ = {link['rho']:.2f} (95 %: {link['rho_lower']:.2f} to {link['rho_upper']:.2f})"
    )


def _wettest_year(axes: Axes, update: xr.Dataset) -> str:
    curves = update.sel(return_period=slice(_LONGEST_PERIOD))
    periods, year = curves["return_period"], int(update["wettest_year"])
    axes.plot(periods, curves["wettest_usual"], color=style.BLACK, label="Usual (Gumbel)")
    axes.plot(periods, curves["wettest_updated"], color=style.BLUE, label="Updated")
    for name, alpha, label in (("band", 0.35, "ρ alone"), ("limits", 0.12, "all sampling errors")):
        lower, upper = curves[f"wettest_{name}"]
        axes.fill_between(
            periods, lower, upper, color=style.BLUE, alpha=alpha, lw=0, label=f"95 %, {label}"
        )
    axes.axhline(float(update["wettest_peak"]), c=style.VERMILION, ls=":", label=f"Peak of {year}")
    _finish(axes, update, 1, _LONGEST_PERIOD)
    return f", {year} left out; ρ = {update['wettest_rho']:.2f}"


def _outlook(axes: Axes, update: xr.Dataset) -> str:
    periods, link = update["design_period"], update.sel(response="peak")
    for curve, colour in (("usual", style.BLACK), ("updated", style.BLUE)):
        floods, label = update.sel(curve=curve), f"{curve.capitalize()}, with 95 % limits"
        if floods["outlook"].isnull().all():
            continue
        axes.plot(periods, floods["outlook"], color=colour, label=label)
        axes.fill_between(periods, *floods["outlook_limits"], color=colour, alpha=0.13, lw=0)
    _finish(axes, update, float(periods.min()), float(periods.max()))
    verdict = "Skill" if link["has_skill"] else "No skill shown: use the usual floods.\nGain"
    gains = (100 * float(link[name]) for name in ("skill", "skill_lower", "skill_upper"))
    notes = [
        "{} {:.1f} % (95 % limits: {:.1f} to {:.1f} %)".format(verdict, *gains).replace("-", "−"),
        *(["The flow lies outside the observed range."] if update["outside_record"] else []),
    ]
    colour = style.BLACK if link["has_skill"] and not update["outside_record"] else style.ALERT
    axes.text(0.98, 0.02, "\n".join(notes), transform=axes.transAxes, c=colour, size=7, ha="right")
    return f": {_flow(update['outlook_flow'])} in {update.attrs['outlook_month']}"


def _flow(value: xr.DataArray) -> str:
    return f"{float(f'{value:.4g}'):g} m³/s"


def _finish(axes: Axes, update: xr.Dataset, shortest: float, longest: float) -> None:
    style.return_period_axis(axes, shortest, longest)
    axes.set_xlabel("Return period within the season (years)")
    axes.set(ylabel=f"Peak daily flow of {update.attrs['season']} (m³/s)", ylim=(0, None))
    axes.legend(loc="upper left")
