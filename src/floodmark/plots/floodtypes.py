"""Figures of the type-based flood statistics."""

from collections.abc import Mapping

import xarray as xr
from matplotlib.figure import Figure

from floodmark.plots import style

_MIXTURES = {
    "tmps": ("-", "TMPS (product form)"),
    "tmps_rates": ("--", "TMPS with event rates"),
    "annual": (":", "GEV of annual maxima"),
}


def curves_figure(curves: xr.Dataset, titles: Mapping[str, str]) -> Figure:
    """Fig. 6: each type, the mixtures and the annual GEV, in a panel for each fit in `titles`."""
    figure, grid = style.new_figure(1, len(titles), sharey=True, squeeze=False)
    panels, periods = grid[0], curves["return_period"]
    for axes, name in zip(panels, titles, strict=True):
        fit = curves.sel(fit=name)
        for kind in fit["type"].values:
            axes.plot(periods, fit["by_type"].sel(type=kind), label=style.literal(kind))
        for key, (dashes, label) in _MIXTURES.items():
            axes.plot(periods, fit[key], dashes, color=style.BLACK, label=label)
        style.return_period_axis(axes, 1, 1000)
        caution = style.literal(fit["ruled_out"].item())
        axes.text(0.02, 0.98, caution, transform=axes.transAxes, va="top", size=6, c=style.ALERT)
    panels[0].set(ylabel=style.DISCHARGE_LABEL, ylim=(0, None))
    style.letter_panels(panels, titles.values())
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return figure
