"""QMED, the median annual maximum, of an ungauged site (Environment Agency, 2008)."""

import numpy as np
import pandas as pd

from floodmark.feh.descriptors import RANGES, RURAL, Site
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import floats

NEEDED = ("area", "saar", "farl", "bfihost")

_CENTROID = ["easting", "northing"]
_METRES_PER_KM = 1000
_LEAST_AREA = RANGES["area"][0]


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
    points = floats([stations[name] for name in _CENTROID]).T / _METRES_PER_KM
    km, ratio = _distances(points, here)[:, 0], floats(stations["qmed"]) / rural_qmed(stations)
    rural = (floats(stations["urbext2000"]) <= RURAL) & (floats(stations["area"]) >= _LEAST_AREA)
    usable = np.flatnonzero(rural & np.isfinite(km + ratio))
    nearest = usable[np.argsort(km[usable], kind="stable")[:count]]
    between = error_correlation(_distances(points[nearest], points[nearest]))
    exponent = np.linalg.lstsq(between, error_correlation(km[nearest]))[0]
    return stations.iloc[nearest].assign(km=km[nearest], ratio=ratio[nearest], exponent=exponent)


def donor_factor(donors: pd.DataFrame) -> float:
    """The factor by which `nearest_donors` adjust the regression's QMED."""
    return float((donors["ratio"] ** donors["exponent"]).prod())
