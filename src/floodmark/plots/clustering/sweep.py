"""The sweep and its optimum: Fig. 14."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from floodmark.plots.style import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PURPLE,
    VERMILION,
    letter_panels,
    new_figure,
)

POINTS = 5000
Ranges = Mapping[str, tuple[float, float]]

_BELOW: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (-0.16, -0.2), "fontsize": 7}
_LABELS = {"xlabel": r"Persistence $\beta_{model}$", "ylabel": "Amplitude $A_{model}$"}
_MEASURES = {
    "beta_ps": (r"$\beta_{PS}$", PURPLE),
    "beta_dfa": (r"$\beta_{DFA}$", ORANGE),
    "weibull_shape": ("$k_W$", BLUE),
    "rate_amplitude": ("$A_{rate}$", GREEN),
}


def _steps(grid: xr.Dataset) -> list[float]:
    return [float(np.ptp(x) / (x.size - 1) if x.size > 1 else 0.02) for x in _axes(grid)]


def _axes(grid: xr.Dataset) -> list[np.ndarray]:
    return [grid["beta"].values, grid["amplitude"].values]


def _map(axes: Axes, grid: xr.Dataset, values: xr.DataArray, label: str, colours: Any) -> None:
    edges = [
        np.append(x, x[-1] + step) - step / 2
        for x, step in zip(_axes(grid), _steps(grid), strict=True)
    ]
    image = axes.pcolormesh(*edges, values.T, cmap=colours, rasterized=True)
    axes.figure.colorbar(image, axes.inset_axes((1.03, 0, 0.045, 1)), label=label)


def _cloud(grid: xr.Dataset, name: str, rng: np.random.Generator) -> np.ndarray:
    """Up to 5000 of the counted realisations as rows, each at a random spot of its cell."""
    number = grid[name].values.ravel()
    if number.sum() > POINTS:
        number = rng.multinomial(POINTS, number / number.sum())
    cells = np.stack(np.meshgrid(*_axes(grid), indexing="ij"), axis=-1).reshape(-1, 2)
    points = np.repeat(cells, number, axis=0)
    return points + rng.uniform(-0.5, 0.5, points.shape) * _steps(grid)


def _clouds(axes: Axes, grid: xr.Dataset, windows: Ranges) -> None:
    rng = np.random.default_rng(0)
    for name, (symbol, colour) in _MEASURES.items():
        points = _cloud(grid, f"in_{name}", rng).T
        axes.plot(*points, "o", ms=1, mew=0, alpha=0.6, color=colour, rasterized=True)
        axes.plot([], [], "o", color=colour, label="{} {:g}–{:g}".format(symbol, *windows[name]))
    label = f"All four ({int(grid['joint'].sum())})"
    axes.plot(*_cloud(grid, "joint", rng).T, "o", ms=2.5, color=BLACK, label=label)
    axes.margins(0)
    axes.legend(ncols=2, handletextpad=0, columnspacing=0.8, **_BELOW)


def _regions(axes: Axes, fit: xr.Dataset) -> None:
    """The posterior's mean, and its 50 and 95 % regions."""
    if fit["beta_mean"].isnull():
        return
    mean = float(fit["beta_mean"]), float(fit["amplitude_mean"])
    label = "Estimate ({:.2f}, {:.2f})".format(*mean)
    axes.plot(*mean, "o", ms=6, color=VERMILION, mec="white", label=label, zorder=4)
    if min(fit["credibility"].shape) > 1:
        for level, width in ((0.5, 2), (0.95, 1)):
            style: dict[str, Any] = {"colors": VERMILION, "linewidths": width}
            axes.contour(*_axes(fit), fit["credibility"].T, [level], **style)
            axes.plot([], [], color=VERMILION, lw=width, label=f"Its {100 * level:g} % region")


def _refinement(
    axes: Axes, fine: xr.Dataset, fit: xr.Dataset, point: tuple[float, float], box: Ranges
) -> None:
    greys = LinearSegmentedColormap.from_list("greys", ["white", GREY])
    _map(axes, fine, fine["joint"], "Refined realisations in all four windows", greys)
    axes.collections[0].set_clim(0, max(int(fine["joint"].max()), 1))
    for axis, limits, place in (
        ("beta", axes.get_xlim(), axes.set_xlim),
        ("amplitude", axes.get_ylim(), axes.set_ylim),
    ):
        likely = fit[axis].where(fit["credibility"] < 0.98).values
        place(np.nanmin([*limits, *likely.flat]), np.nanmax([*limits, *likely.flat]))
    _regions(axes, fit)
    label = "Paper’s ({:.2f}, {:.2f})".format(*point)
    axes.plot(*point, "D", ms=5.5, color=BLUE, mec="white", label=label, zorder=4)
    (left, right), (bottom, top) = box["beta"], box["amplitude"]
    style: dict[str, Any] = {"fill": False, "ls": "--", "color": BLUE, "label": "Paper’s 50 % box"}
    axes.add_patch(Rectangle((left, bottom), right - left, top - bottom, **style))
    axes.legend(ncols=2, columnspacing=0.8, **_BELOW)


def sweep_figure(
    grid: xr.Dataset,
    fine: xr.Dataset,
    fit: xr.Dataset,
    windows: Ranges,
    point: tuple[float, float],
    box: Ranges,
) -> Figure:
    """Fig. 14: mean measures, the realisations in the `windows`, and the optimum.

    The optimum is that of `fit`, beside the paper's `point` and `box`.
    """
    figure, panels = new_figure(3, 2, 9.2)
    for axes, name in zip(panels.flat, _MEASURES, strict=False):
        label = _MEASURES[name][0] + (" (floods a year)" if name == "rate_amplitude" else "")
        _map(axes, grid, grid[name], label, "viridis")
        if min(grid[name].shape) > 1:
            lines = axes.contour(*_axes(grid), grid[name].T, 6, colors="white", linewidths=0.6)
            axes.clabel(lines, fontsize=6.5)
    _clouds(panels[2, 0], grid, windows)
    _refinement(panels[2, 1], fine, fit, point, box)
    for axes in panels.flat:
        axes.set(**_LABELS)
        axes.grid(False)
    titles = [f"Mean {symbol}" for symbol, _ in _MEASURES.values()]
    accepted = f"Optimum, and {int(fine['joint'].sum())} accepted"
    letter_panels(panels.flat, [*titles, "Realisations like the record", accepted])
    return figure


def optimum_figure(fit: xr.Dataset) -> Figure:
    """The optimum's regions, and the lines on which a measure's mean is the record's value."""
    figure, axes = new_figure(height=4.6)
    _regions(axes, fit)
    for name, (symbol, colour) in _MEASURES.items():
        mean, seen = fit["mean"].sel(measure=name), float(fit["observed"].sel(measure=name))
        label = f"Mean {symbol} = {seen:#.2g}"
        if min(mean.shape) > 1 and mean.min() < seen < mean.max():
            style: dict[str, Any] = {"colors": colour, "linewidths": 1, "linestyles": "--"}
            axes.contour(*_axes(fit), mean.T, [seen], **style)
        else:
            label += " (off the grid)"
        axes.plot([], [], "--", lw=1, color=colour, label=label)
    axes.set(**_LABELS)
    figure.legend(loc="outside right upper")
    return figure
