"""The sweep: Fig. 14."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from floodmark.plots.style import (
    BLACK,
    BLUE,
    GREEN,
    ORANGE,
    PURPLE,
    VERMILION,
    letter_panels,
    new_figure,
)

POINTS = 5000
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


def _map(axes: Axes, grid: xr.Dataset, values: xr.DataArray, label: str, colours: str) -> None:
    edges = [
        np.append(x, x[-1] + step) - step / 2
        for x, step in zip(_axes(grid), _steps(grid), strict=True)
    ]
    image = axes.pcolormesh(*edges, values.T, cmap=colours, rasterized=True)
    axes.figure.colorbar(image, ax=axes, label=label)


def _cloud(grid: xr.Dataset, name: str, rng: np.random.Generator) -> np.ndarray:
    """Up to 5000 of the counted realisations as rows, each at a random spot of its cell."""
    number = grid[name].values.ravel()
    if number.sum() > POINTS:
        number = rng.multinomial(POINTS, number / number.sum())
    cells = np.stack(np.meshgrid(*_axes(grid), indexing="ij"), axis=-1).reshape(-1, 2)
    points = np.repeat(cells, number, axis=0)
    return points + rng.uniform(-0.5, 0.5, points.shape) * _steps(grid)


def _clouds(axes: Axes, grid: xr.Dataset) -> None:
    rng = np.random.default_rng(0)
    for name, (symbol, colour) in _MEASURES.items():
        points = _cloud(grid, f"in_{name}", rng).T
        axes.plot(*points, "o", ms=1, mew=0, alpha=0.6, color=colour, rasterized=True)
        axes.plot([], [], "o", color=colour, label=symbol)
    label = f"All four\n({int(grid['joint'].sum())})"
    axes.plot(*_cloud(grid, "joint", rng).T, "o", ms=2.5, color=BLACK, label=label)
    axes.margins(0)
    axes.legend(loc="upper left", bbox_to_anchor=(0.97, 1), handletextpad=0)


def _optimum(axes: Axes, fine: xr.Dataset) -> None:
    _map(axes, fine, fine["joint"] / max(int(fine["joint"].sum()), 1), "Share", "Greys")
    if fine["beta_mode"].isnull():
        axes.set_title("too few for an optimum", loc="right", size=7)
        return
    beta, amplitude, half = (float(fine[k]) for k in ("beta_mode", "amplitude_mode", "half_box"))
    axes.plot(beta, amplitude, "o", ms=6, color=VERMILION)
    half += _steps(fine)[0] / 2
    corner = beta - half, amplitude - half
    axes.add_artist(Rectangle(corner, 2 * half, 2 * half, fill=False, ls="--", color=BLUE))


def sweep_figure(grid: xr.Dataset, fine: xr.Dataset) -> Figure:
    """Fig. 14: mean measures, the realisations that resemble the record, and the refinement."""
    figure, panels = new_figure(3, 2, 8.6)
    for axes, name in zip(panels.flat, _MEASURES, strict=False):
        label = _MEASURES[name][0] + (" (floods a year)" if name == "rate_amplitude" else "")
        _map(axes, grid, grid[name], label, "viridis")
        if min(grid[name].shape) > 1:
            lines = axes.contour(*_axes(grid), grid[name].T, 6, colors="white", linewidths=0.6)
            axes.clabel(lines, fontsize=6.5)
    _clouds(panels[2, 0], grid)
    _optimum(panels[2, 1], fine)
    for axes in panels.flat:
        axes.set(xlabel=r"Persistence $\beta_{model}$", ylabel="Amplitude $A_{model}$")
        axes.grid(False)
    titles = [f"Mean {symbol}" for symbol, _ in _MEASURES.values()]
    titles += ["Realisations like the record", f"Refined: {int(fine['joint'].sum())} accepted"]
    letter_panels(panels.flat, titles)
    return figure
