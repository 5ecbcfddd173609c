"""What the figures of sediment evidence share."""

import textwrap

import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.plots import style

#: The longest return period of the paper's figures, in years.
LONGEST = 200


def up_to(result: xr.Dataset, longest: float) -> xr.Dataset:
    """A result's curves and limits up to a return period."""
    return result.sel(return_period=slice(longest), design_period=slice(longest))


def say_missing(axes: Axes, text: str) -> None:
    """Fill a panel that cannot be drawn with the reason."""
    axes.set(xticks=[], yticks=[], facecolor="#F5F5F5")
    axes.tick_params(left=False, bottom=False, labelleft=False, labelbottom=False)
    axes.text(0.5, 0.5, textwrap.fill(text, 60), ha="center", va="center", transform=axes.transAxes)


def missing_figure(text: str, x_label: str, y_label: str) -> Figure:
    """A figure that cannot be drawn, with the reason in its place."""
    figure, axes = style.new_figure(height=2.6)
    say_missing(axes, text)
    axes.set(xlabel=x_label, ylabel=y_label)
    return figure
