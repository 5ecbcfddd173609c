"""How often steps are found over a survey (Figs. 3 and 5), and how often in smooth records."""

from collections.abc import Mapping

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from floodmark.plots import style

_OUTCOMES = {
    "true_positive": "#00795A",
    "true_negative": "#A6DBC6",
    "false_positive": style.ORANGE,
    "false_negative": style.ALERT,
}
_LAWS = {
    "gumbel": ("Gumbel", "v", style.SKY),
    "exponential": ("exponential", "s", style.PURPLE),
    "gev": ("GEV", "D", style.BLACK),
    "phev": ("PHEV", "^", style.ORANGE),
}
_SHARE = "Share of the selected cases (%)"


def outcomes_figure(survey: xr.Dataset) -> Figure:
    """Fig. 3: true and false positives and negatives by season, with their counts."""
    figure, axes = style.new_figure(1, 2, sharey=True)
    for panel, test in zip(axes, survey["test"].to_numpy(), strict=True):
        totals = survey.sel(test=test).drop_sel(group="all")
        places, bottom = _seasons_axis(panel, totals), np.zeros(totals.sizes["group"])
        for outcome, colour in _OUTCOMES.items():
            counts = totals[f"total_{outcome}"].to_numpy()
            share = 100 * counts / np.maximum(totals["total_n_cases"].to_numpy(), 1)
            bars = panel.bar(places, share, 0.7, bottom, color=colour, label=_words(outcome))
            ink = "white" if outcome in ("true_positive", "false_negative") else style.BLACK
            panel.bar_label(bars, [str(n or "") for n in counts], label_type="center", color=ink)
            bottom = bottom + share
        chance = totals["total_gev_percent"]
        label = "False-alarm rate on smooth (GEV) records"
        panel.plot(places + 0.35, chance, "<", ms=7, color=style.BLACK, mec="white", label=label)
    _finish(figure, axes, survey)
    return figure


def false_alarm_figure(survey: xr.Dataset, printed: Mapping[str, float]) -> Figure:
    """The share of observed curves with a step, beside that of records from smooth laws.

    `printed` holds the paper's true positives (%) by season, for the rank test alone.
    """
    figure, axes = style.new_figure(1, 2, sharey=True)
    for panel, test in zip(axes, survey["test"].to_numpy(), strict=True):
        totals = survey.sel(test=test)
        places = _seasons_axis(panel, totals)
        observed = totals["total_observed_percent"]
        panel.bar(places, observed, 0.75, color=style.LIGHT_GREY, label="Observed records")
        for shift, (law, (name, marker, colour)) in enumerate(_LAWS.items()):
            x, rate = places + 0.17 * (shift - 1.5), totals[f"total_{law}_percent"]
            panel.plot(x, rate, marker, ms=5, color=colour, label=f"Drawn from {name}")
    at = np.array([survey["group"].to_numpy().tolist().index(season) for season in printed])
    label = "True positives in the paper's sample"
    axes[0].hlines(list(printed.values()), at - 0.45, at + 0.45, style.ALERT, label=label)
    _finish(figure, axes, survey)
    axes[0].set_ylabel("Records in which a step is found (%)")
    return figure


def persistency_figure(survey: xr.Dataset) -> Figure:
    """Fig. 5: the persistency index of true and false positives, with either estimate of K."""
    figure, axes = style.new_figure(1, 2, height=3.6, sharey=True)
    kept = survey.isel(case=(survey["left_out_by"] == "").to_numpy())
    for panel, name in zip(axes, ("persistency", "recession_persistency"), strict=True):
        for outcome in ("true_positive", "false_positive"):
            values = np.sort(kept[name][kept["outcome"] == outcome])
            label = f"{_words(outcome)} ({values.size})"
            heights = np.arange(1, values.size + 1) / max(values.size, 1)
            panel.step(values, heights, "o-", where="post", color=_OUTCOMES[outcome], label=label)
        panel.axvline(1, color=style.GREY, lw=0.8, ls="--")
        panel.set(xscale="log", xlabel="Persistency index φ (erratic < 1 < persistent)")
        low, high = panel.get_xlim()
        panel.set_xlim(min(low, 0.1), max(high, 10))
        panel.xaxis.set_major_formatter("{x:g}")
        p_value = float(survey[f"{name}_p"])
        title = "Too few cases to test" if np.isnan(p_value) else f"KS test: p = {p_value:.2g}"
        panel.legend(loc="best", title=title, alignment="left", frameon=True)
    axes[0].set(ylabel="Empirical distribution function", ylim=(0, 1.03))
    style.letter_panels(axes, ["K from the maxima", "K from the recessions"])
    return figure


def _words(name: str) -> str:
    return name.replace("_", " ").capitalize()


def _seasons_axis(axes: Axes, totals: xr.Dataset) -> np.ndarray:
    places = np.arange(totals.sizes["group"])
    groups = zip(totals["group"].to_numpy(), totals["total_n_cases"].to_numpy(), strict=True)
    axes.set_xticks(places, [f"{_words(name)}\nn = {count}" for name, count in groups])
    axes.set_xlim(-0.6, places.size - 0.4)
    axes.grid(False, axis="x")
    return places


def _finish(figure: Figure, axes: list[Axes], survey: xr.Dataset) -> None:
    axes[0].set(ylabel=_SHARE, ylim=(0, 100))
    style.letter_panels(axes, map(_words, survey["test"].to_numpy()))
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
