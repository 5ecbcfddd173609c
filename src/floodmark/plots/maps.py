"""The base of maps, in degrees. Outlines come as `io.outlines.outline_store` holds them."""

from typing import Any

import numpy as np
import shapely
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.ticker import FuncFormatter
from numpy.typing import ArrayLike

from floodmark.plots import style

_LAND = "#F4F4F4"


def map_base(
    axes: Axes, longitude: ArrayLike, latitude: ArrayLike, land: xr.Dataset, margin: float = 0.5
) -> None:
    """Frame these points with `margin` degrees to spare, over `land`, which may hold no area.

    Distances east and north are to the same scale at the middle latitude.
    """
    draw_outlines(axes, land, facecolor=_LAND, edgecolor=style.GREY, linewidth=0.4, zorder=0)
    west_east, south_north = (
        (np.nanmin(values) - margin, np.nanmax(values) + margin)
        for values in (np.asarray(longitude), np.asarray(latitude))
    )
    axes.set(xlim=west_east, ylim=south_north, aspect=1 / np.cos(np.radians(np.mean(south_north))))
    axes.xaxis.set_major_formatter(_degrees("E", "W"))
    axes.yaxis.set_major_formatter(_degrees("N", "S"))
    axes.spines[:].set_visible(True)
    axes.grid(False)


def draw_outlines(axes: Axes, outlines: xr.Dataset, **look: Any) -> None:
    """Draw all areas as one patch, with their holes. `look` goes to `PathPatch`."""
    polygons = shapely.get_parts(shapely.normalize(shapely.from_wkt(outlines["outline"].values)))
    rings = [
        Path(np.asarray(ring.coords)[:, :2], closed=True) for ring in shapely.get_rings(polygons)
    ]
    if rings:
        axes.add_artist(PathPatch(Path.make_compound_path(*rings), **look)).set_in_layout(False)


def _degrees(positive: str, negative: str) -> FuncFormatter:
    return FuncFormatter(lambda value, _: f"{abs(value):g}°{negative if value < 0 else positive}")
