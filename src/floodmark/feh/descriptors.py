"""Catchment descriptors: their ranges, the distance between catchments, and urban adjustments."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd

from floodmark.core.notices import Notice
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import floats
from floodmark.stats.errors import SampleError

Site = Mapping[str, float]

#: The highest URBEXT2000 of a rural catchment.
RURAL = 0.03
#: Values beyond these are refused: the FEH starts at 0.5 km2, and no UK catchment is near the rest.
RANGES = {
    "area": (0.5, 20_000),
    "saar": (400, 6000),
    "bfihost": (0.1, 0.999),
    "farl": (0.3, 1),
    "fpext": (0, 1),
    "propwet": (0, 1),
    "urbext2000": (0, 1),
}
#: The weight and the spread of each descriptor in the distance; of its logarithm for the first two.
SIMILARITY = {"area": (3.2, 1.28), "saar": (0.5, 0.37), "farl": (0.1, 0.05), "fpext": (0.2, 0.04)}

_LOGGED = ("area", "saar")
_URBAN_L_CV, _URBAN_L_SKEWNESS = 0.5547, 1.1545


def require(site: Site, names: Iterable[str], purpose: str) -> None:
    """Refuse a site that lacks one of `names`, or has any descriptor outside `RANGES`."""
    if lacking := [name for name in names if np.isnan(site[name])]:
        raise SampleError(f"{purpose} needs {', '.join(lacking)} under `descriptors`")
    for name, (low, high) in RANGES.items():
        if site[name] < low or site[name] > high:
            raise SampleError(
                f"{name.upper()} is {site[name]:g}, outside the FEH method's range of "
                f"{low:g} to {high:g}"
            )


def range_warnings(site: Site, stations: pd.DataFrame) -> list[Notice]:
    """Warnings of descriptors that lie beyond those of all `stations`."""
    return [
        Notice(
            "descriptor out of range",
            f"{name.upper()} is {site[name]:g}, outside the pooling stations' {low:g} to {high:g}; "
            "the method is extrapolated.",
        )
        for name in RANGES
        for low, high in [(stations[name].min(), stations[name].max())]
        if site[name] < low or site[name] > high
    ]


def similarity_distance(site: Site, stations: pd.DataFrame) -> Floats:
    """The distance from `site` to each station (Environment Agency, 2008)."""
    total = np.zeros(len(stations))
    for name, (weight, spread) in SIMILARITY.items():
        values = floats(stations[name])
        difference = np.log(values / site[name]) if name in _LOGGED else values - site[name]
        total += weight * (difference / spread) ** 2
    return np.sqrt(total)


def urban_extent(site: Site) -> float:
    """The URBEXT2000 to adjust for: none for a rural site, or one that gives no value."""
    return site["urbext2000"] if site["urbext2000"] > RURAL else 0.0


def urban_qmed_factor(extent: float, bfihost: float) -> float:
    """The ratio of urban to rural QMED, as in WINFAP 4.

    Paved ground sheds 70 % of the rain, and the rest the percentage that BFIHOST implies. Unlike
    Kjeldsen's (2010) form, this stays bounded on permeable ground.
    """
    paved, rural_runoff = 0.47 * extent, 69.366 - 65.686 * bfihost
    return (1 + paved) ** 1.25 * (1 + paved * (70 / rural_runoff - 1)) ** 1.33


def urban_ratios(l_cv: float, l_skewness: float, extent: float) -> tuple[float, float]:
    """Rural L-moment ratios made urban (Kjeldsen, 2010). A negative `extent` undoes it."""
    return l_cv * _URBAN_L_CV**extent, (l_skewness + 1) * _URBAN_L_SKEWNESS**extent - 1
