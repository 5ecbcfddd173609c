"""Basin means of station records by Thiessen weights (Aguilar et al., section 2)."""

from typing import NamedTuple

import numpy as np
import pyproj
import shapely

from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError

#: A step has no mean if the stations that report stand for less of the basin than this.
MIN_COVER = 0.5
# An outline is simplified by this share of the root of its area: 130 m for 70,000 km².
_DETAIL = 5e-4


class Layout(NamedTuple):
    """A basin and its stations (rows of x and y) in metres."""

    basin: shapely.Geometry
    stations: Floats


def project(basin: shapely.Geometry, longitude: Floats, latitude: Floats) -> Layout:
    """From degrees to Lambert's azimuthal equal-area projection about the basin's centre."""
    if not basin.area > 0:
        raise SampleError("Thiessen weights need an outline that has an area")
    plane = pyproj.Proj(proj="laea", lon_0=basin.centroid.x, lat_0=basin.centroid.y, ellps="WGS84")
    outline = shapely.transform(basin, plane, interleaved=False)
    outline = shapely.make_valid(outline.simplify(_DETAIL * np.sqrt(outline.area)))
    return Layout(outline, np.column_stack(plane(longitude, latitude)))


def thiessen_weights(layout: Layout) -> Floats:
    """The share of the basin that is nearest to each station. Stations in one place split it."""
    places, index, count = np.unique(
        layout.stations, axis=0, return_inverse=True, return_counts=True
    )
    if not places.size:
        raise SampleError("Thiessen weights need at least 1 station")
    if len(places) == 1:
        return 1 / count[index]
    cells = shapely.voronoi_polygons(
        shapely.multipoints(places), extend_to=layout.basin, ordered=True
    )
    areas = shapely.area(shapely.intersection(shapely.get_parts(cells), layout.basin))
    return (areas / layout.basin.area / count)[index]


def basin_means(values: Floats, layout: Layout) -> tuple[Floats, Floats]:
    """The mean of each row of `values` (time, station), and the weights of the whole network.

    The polygons are drawn anew for each set of stations that report.
    """
    weights, means = thiessen_weights(layout), np.full(len(values), np.nan)
    networks, network_of = np.unique(~np.isnan(values), axis=0, return_inverse=True)
    for number, reporting in enumerate(networks):
        if weights[reporting].sum() >= MIN_COVER:
            steps = network_of == number
            redone = thiessen_weights(Layout(layout.basin, layout.stations[reporting]))
            means[steps] = values[steps][:, reporting] @ redone
    return means, weights
