"""The meta-Gaussian model: residuals, conditional densities and random subsets."""

from itertools import product
from typing import Any

import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.plots import style
from floodmark.plots.updating.curves import Sites, site_panels

_LAGS = (1, 2, 3, 4)
# Each line is thinner or more broken than the one before, so that equal curves all show.
_LINES: tuple[dict[str, Any], ...] = (
    {"color": style.BLUE, "linewidth": 2},
    {"color": style.ORANGE, "linewidth": 2},
    {"color": style.GREEN, "linewidth": 1.2, "dashes": (4, 3)},
    {"color": style.BLACK, "linewidth": 1, "dashes": (1, 3)},
)
_RESPONSES = {"peak": "Peak", "mean_flow": "Mean flow"}


def residuals_figure(updates: Sites) -> Figure:
    """Fig. 4: residuals against fitted scores; a row for each month, a column for each site."""
    figure, axes = style.new_figure(len(_LAGS), len(updates), 7.5, squeeze=False, sharey=True)
    titles = []
    for panel, (lag, name) in zip(axes.flat, product(_LAGS, updates), strict=True):
        month = updates[name].sel(lag=lag)
        panel.axhline(0, color=style.GREY, linewidth=0.8)
        for (response, label), marker in zip(_RESPONSES.items(), "o+", strict=True):
            found = month.sel(response=response)
            panel.plot(found["fitted"], found["residual"], marker, ms=3, label=label)
        panel.locator_params(axis="x", nbins=5)
        absent = ": no correlation can be had" if month["rho"].isnull().all() else ""
        titles.append(f"{style.literal(name)}, {month['month'].item()}{absent}")
    style.letter_panels(axes.flat, titles)
    figure.supxlabel("Fitted normal score, ρ · NQm", size="medium")
    figure.supylabel("Residual of the normal score, Nε", size="medium")
    figure.legend(*axes[0, 0].get_legend_handles_labels(), loc="outside upper right", ncols=2)
    return figure


def densities_figure(name: str, result: xr.Dataset) -> Figure:
    """Figs 5 and 6, from a result with the `density`, `rho` and `month` of each lag."""
    levels, score = result["level"].to_numpy(), result["score"]
    figure, axes = style.new_figure(levels.size, len(_RESPONSES), 7, sharex=True, sharey=True)
    titles = []
    for panel, (level, response) in zip(axes.flat, product(levels, _RESPONSES), strict=True):
        usual = result["usual_density"]
        panel.fill_between(score, usual, color=style.LIGHT_GREY, lw=0, label="Unconditioned")
        for lag, look in zip(_LAGS, _LINES, strict=True):
            month = result.sel(level=level, response=response, lag=lag)
            label = f"{month['month'].item()}, ρ = {month['rho']:.2f}".replace("-", "−")
            panel.plot(score, month["density"], label=label, **look)
        panel.set(xlim=(-3.5, 3.5), ylim=(0, 0.5))
        words = _RESPONSES[response].lower()
        titles.append(f"{style.literal(name)}, {words}; earlier month at its {level:.0%} flow")
    style.letter_panels(axes.flat, titles)
    for top, panel, symbol in zip(axes[0], axes[-1], ("peak", "mean flow"), strict=True):
        top.legend(loc="upper left")
        panel.set_xlabel(f"Normal score of the flood season's {symbol}")
    for panel in axes[:, 0]:
        panel.set_ylabel("Probability density")
    return figure


def subsets_figure(subsets: Sites) -> Figure:
    """The reply's Fig. 2: ρ in random subsets of the years."""
    return site_panels(subsets, _subsets, height=3.2)


def _subsets(axes: Axes, subsets: xr.Dataset) -> str:
    axes.plot(range(1, subsets.sizes["subset"] + 1), subsets["subset_rho"], "o", label="Subset")
    axes.axhline(float(subsets["all_rho"]), color=style.BLACK, label="All years")
    axes.set(xlabel="Trial", ylabel="ρ of the last month and the peak")
    axes.margins(y=0.2)
    axes.legend(loc="upper left", ncols=2, frameon=True)
    return f", {subsets['subset_years']:d} of {subsets['all_years']:d} years"
