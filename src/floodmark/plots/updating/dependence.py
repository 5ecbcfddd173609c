"""The meta-Gaussian model: residuals, conditional densities and random subsets."""

from itertools import product

import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.plots import style
from floodmark.plots.updating.curves import Sites, site_panels

_LAGS = (1, 2, 3, 4)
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


def densities_figure(name: str, update: xr.Dataset, printed: xr.Dataset | None = None) -> Figure:
    """Figs 5 and 6. `printed` adds the last month's densities from the paper's correlations."""
    levels, score = update["level"].to_numpy(), update["score"]
    figure, axes = style.new_figure(levels.size, len(_RESPONSES), 6.4, sharex=True, sharey=True)
    titles = []
    for panel, (level, response) in zip(axes.flat, product(levels, _RESPONSES), strict=True):
        where = {"level": level, "response": response}
        panel.plot(score, update["usual_density"], color=style.BLACK, label="Unconditioned")
        for lag in _LAGS:
            month = update.sel(where | {"lag": lag})
            panel.plot(score, month["density"], linewidth=1, label=month["month"].item())
        if printed is not None:
            label = "Last month, paper's ρ"
            panel.plot(score, printed["density"].sel(where), ":", color=style.BLUE, label=label)
        words = _RESPONSES[response].lower()
        titles.append(f"{style.literal(name)}, {words}; earlier flow at {100 * level:.0f} %")
    style.letter_panels(axes.flat, titles)
    for panel, symbol in zip(axes[-1], ("peak, NQp", "mean flow, NQmf"), strict=True):
        panel.set_xlabel(f"Normal score of the {update.attrs['season']} {symbol}")
    for panel in axes[:, 0]:
        panel.set_ylabel("Probability density")
    title = "Given that the mean flow of one earlier month is at that quantile of its record"
    entries = axes[0, 0].get_legend_handles_labels()
    figure.legend(*entries, loc="outside upper center", ncols=6, title=title)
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
