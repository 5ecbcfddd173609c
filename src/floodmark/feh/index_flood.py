"""QMED, the median annual maximum, of an ungauged site (Environment Agency, 2008)."""

import numpy as np
import pandas as pd

from floodmark.feh.descriptors import RANGES, RURAL, Site
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import floats

NEEDED = ("area", "saar", "farl", "bfihost")

_CENTROID = ["easting", "northing"]
_METRES_PER_KM = 1000


def rural_qmed(catchments: Site | pd.DataFrame) -> Floats:
    """QMED (m3/s) by the regression on AREA (km2), SAAR (mm), FARL and BFIHOST."""
    area, saar, farl, bfihost = (floats(catchments[name]) for name in NEEDED)
    return 8.3062 * area**0.8510 * 0.1536 ** (1000 / saar) * farl**3.4451 * 0.0460 ** (bfihost**2)


def error_correlation(km: Floats) -> Floats:
    """The correlation of the regression's errors at two centroids `km` apart."""
    return 0.4598 * np.exp(-0.0200 * km) + 0.5402 * np.exp(-0.4785 * km)


def _distances(points: Floats, others: Floats) -> Floats:
    return np.linalg.norm(points[:, None] - others, axis=-1)


def nearest_donors(site: Site, stations: pd.DataFrame, count: int) -> pd.DataFrame:
    """The `count` nearest rural stations; none if the site has no centroid.

    Each has its distance in `km`, the `ratio` of its observed to its regression QMED, and the
    `exponent` with which that ratio enters the site's QMED.
    """
    here = floats([[site[name] for name in _CENTROID]]) / _METRES_PER_KM
    usable = (stations["urbext2000"] <= RURAL) & (stations["area"] >= RANGES["area"][0])
    donors = stations[usable].dropna(subset=[*_CENTROID, *NEEDED, "qmed"])
    donors = donors.assign(km=_distances(floats(donors[_CENTROID]) / _METRES_PER_KM, here)[:, 0])
    donors = donors.dropna(subset="km").nsmallest(count, "km")
    points = floats(donors[_CENTROID]) / _METRES_PER_KM
    between, to_site = (
        error_correlation(_distances(points, points)),
        error_correlation(donors["km"]),
    )
    return donors.assign(
        ratio=donors["qmed"] / rural_qmed(donors),
        exponent=np.linalg.lstsq(between, floats(to_site))[0],
    )


def donor_factor(donors: pd.DataFrame) -> float:
    """The factor by which `nearest_donors` adjust the regression's QMED."""
    return float((donors["ratio"] ** donors["exponent"]).prod())
