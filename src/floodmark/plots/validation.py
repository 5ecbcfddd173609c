"""The methods' scores on held-out years: a row of panels for each sample."""

from collections.abc import Iterator

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.plots import style

_SHOWN_PERIODS = (10, 50, 100)
# A method that scores worse than this (%) would squeeze the others, and is written at the edge.
_WORST_DRAWN = 30


def _panels(
    figure: Figure, rows: pd.DataFrame, leading: int, label: str
) -> Iterator[tuple[Axes, pd.DataFrame]]:
    """Each panel and its rows, whose `place` is their rank at the `leading` return period."""
    samples = rows.groupby("title", sort=False)
    panels = figure.subplots(max(len(samples), 1), len(_SHOWN_PERIODS), sharey="row", squeeze=False)
    for line, (title, sample) in zip(panels, samples, strict=False):
        names = sample["name"][sample["return_period"] == leading].tolist()
        line[0].set_yticks(range(len(names)), names)
        line[0].set(ylim=(len(names) - 0.5, -0.5), ylabel=f"{title}: {sample['gauges'].max()}")
        for axes, period in zip(line, _SHOWN_PERIODS, strict=True):
            axes.set_title(f"{period}-year flood")
            part = sample[sample["return_period"] == period]
            yield axes, part.assign(place=part["name"].map(names.index))
    figure.supxlabel(label, size="medium")


def score_changes(rows: pd.DataFrame, leading: int) -> Figure:
    """The `score_ratio` with its limits, as a change in per cent."""
    figure = style.blank_figure(5.6)
    for axes, part in _panels(figure, rows, leading, "Change of the quantile score (%)"):
        change = 100 * (part[["score_ratio", "lower", "upper"]].to_numpy(float) - 1)
        axes.axvline(0, c=style.GREY, lw=0.8)
        for place, tier, (mean, *limits) in zip(part["place"], part["tier"], change, strict=True):
            if mean > _WORST_DRAWN:
                edge = axes.get_yaxis_transform()
                axes.text(1, place, f"{mean:+.0f} →", transform=edge, ha="right", va="center")
                continue
            axes.plot(limits, [place] * 2, c=style.BLUE)
            axes.plot(mean, place, "o", ms=5, c=style.BLUE, mfc=None if tier == 1 else "white")
    return figure


def shares_above(rows: pd.DataFrame, leading: int) -> Figure:
    """The `share_above` with its limits, beside the expected one."""
    figure = style.blank_figure(5.6)
    for axes, part in _panels(figure, rows, leading, "Held-out maxima above the estimate (%)"):
        axes.axvline(100 * part["share_expected"].iloc[0], c=style.VERMILION, lw=1)
        limits = 100 * part["share_lower"], 100 * part["share_upper"]
        axes.hlines(part["place"], *limits, color=style.BLUE)
        axes.plot(100 * part["share_above"], part["place"], "o", ms=5, c=style.BLUE)
        axes.set_xlim(left=0)
    return figure
