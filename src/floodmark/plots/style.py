"""The one style of all figures."""

import string
from collections.abc import Iterable
from typing import Any

import matplotlib as mpl
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator, FuncFormatter, NullLocator

# Okabe and Ito's palette, which stays distinct under the common colour blindnesses.
BLUE, ORANGE, GREEN, VERMILION = "#0072B2", "#E69F00", "#009E73", "#D55E00"
PURPLE, SKY, BLACK = "#CC79A7", "#56B4E9", "#000000"
COLOURS = (BLUE, ORANGE, GREEN, VERMILION, PURPLE, SKY, BLACK)
GREY, LIGHT_GREY, ALERT = "#666666", "#D9D9D9", "#B2182B"

DISCHARGE_LABEL = "Discharge (m³/s)"
WIDTH_INCHES = 7.5
DPI = 150

_STYLE: dict[Any, Any] = {
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 9,
    "font.size": 8.5,
    "grid.color": "#EBEBEB",
    "grid.linewidth": 0.6,
    "image.cmap": "viridis",
    "legend.fontsize": 7.5,
    "legend.frameon": False,
    "lines.linewidth": 1.3,
    "lines.markersize": 3.5,
    "savefig.dpi": DPI,
}


def new_figure(
    rows: int = 1, columns: int = 1, height: float = 4.2, **subplots: Any
) -> tuple[Figure, Any]:
    """A page-wide figure, `height` inches high, and its axes as `Figure.subplots` gives them."""
    figure = blank_figure(height)
    return figure, figure.subplots(rows, columns, **subplots)


def blank_figure(height: float) -> Figure:
    """A page-wide figure without axes, for mosaics and mixed projections."""
    mpl.rcParams.update(_STYLE)
    return Figure(figsize=(WIDTH_INCHES, height), layout="constrained")


def letter_panels(axes: Iterable[Axes], titles: Iterable[str]) -> None:
    """Title the panels "(a) …", "(b) …" in order."""
    for letter, panel, title in zip(string.ascii_lowercase, axes, titles, strict=False):
        panel.set_title(f"({letter}) {title}")


def return_period_axis(axes: Axes, shortest: float, longest: float) -> None:
    """Make x a logarithmic axis of return period in years, with plain round ticks."""
    axes.set(xscale="log", xlim=(shortest, longest), xlabel="Return period (years)")
    ticks = [step * 10**power for power in range(7) for step in (1, 2, 5)]
    axes.xaxis.set_major_locator(FixedLocator(ticks))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axes.xaxis.set_minor_locator(NullLocator())


def literal(text: str) -> str:
    """A user's text, escaped so that matplotlib does not read it as mathematics."""
    return text.replace("$", r"\$")
