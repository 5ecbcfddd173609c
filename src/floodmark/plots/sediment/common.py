"""What the figures of sediment evidence share."""

import textwrap

import xarray as xr
from matplotlib.figure import Figure

from floodmark.plots import style

#: The longest return period of the paper's figures, in years.
LONGEST = 200


def up_to(result: xr.Dataset, longest: float) -> xr.Dataset:
    """A result's curves and limits up to a return period."""
    return result.sel(return_period=slice(longest), design_period=slice(longest))


def missing_figure(text: str) -> Figure:
    """A few lines of text in place of a figure that cannot be drawn. A page shows its label."""
    figure = style.blank_figure(height=0.55)
    figure.text(0.006, 0.5, textwrap.fill(text, 120), va="center")
    figure.set_label(text)
    return figure
