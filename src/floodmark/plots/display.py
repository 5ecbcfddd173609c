"""Showing a finished figure's flows in another unit."""

from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator, LogLocator, MaxNLocator, NullLocator

from floodmark.core.display import SI, FlowUnit


def _retick(axis: Axis, unit: FlowUnit) -> None:
    low, high = sorted(unit.factor * end for end in axis.get_view_interval())
    locator = MaxNLocator(6, steps=[1, 2, 5, 10])
    if axis.get_scale() == "log" and high > 10 * low:
        locator = LogLocator(subs=(1, 2, 5) if high < 1000 * low else (1,), numticks=20)  # type: ignore[assignment]
    axis.set_major_locator(FixedLocator([x / unit.factor for x in locator.tick_values(low, high)]))
    axis.set_minor_locator(NullLocator())
    axis.set_major_formatter(lambda value, _: f"{value * unit.factor:,.9g}")
    axis.set_label_text(axis.get_label_text().replace(SI, unit.label))


def in_unit(figure: Figure, unit: FlowUnit) -> Figure:
    """`figure` with new ticks on each axis that is labelled m³/s, and its texts converted."""
    if unit.label != SI:
        for axes in figure.axes:
            for axis in (axes.xaxis, axes.yaxis):
                if SI in axis.get_label_text():
                    _retick(axis, unit)
        for text in figure.findobj(Text):
            text.set_text(unit.text(text.get_text()))
    return figure
