"""The age–depth model of a core. Depths are in cm, and rise."""

import numpy as np
from numpy.typing import ArrayLike

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import floats

#: Deposition this many times slower than the core's median suggests a hiatus.
SUSPECT_SLOWNESS = 20


def interpolate_years(
    depths: ArrayLike, dated_depths: Floats, years: Floats, hiatuses: ArrayLike = ()
) -> Floats:
    """Years by linear interpolation; NaN beyond the dates, and between two around a hiatus."""
    depths = floats(depths)
    found = np.interp(depths, dated_depths, years, left=np.nan, right=np.nan)
    for below in np.searchsorted(dated_depths, floats(hiatuses), side="right"):
        if 0 < below < dated_depths.size:
            found[(depths > dated_depths[below - 1]) & (depths < dated_depths[below])] = np.nan
    return found


def suspect_hiatuses(dated_depths: Floats, years: Floats, hiatuses: ArrayLike = ()) -> list[str]:
    """Phrases on the stretches of very slow deposition in which no hiatus is declared."""
    slowness = -np.diff(years) / np.diff(dated_depths)
    declared = np.searchsorted(dated_depths, floats(hiatuses), side="right") - 1
    return [
        f"{years[row] - years[row + 1]:.0f} years lie between {dated_depths[row]:.9g} and "
        f"{dated_depths[row + 1]:.9g} cm"
        for row in np.flatnonzero(slowness > SUSPECT_SLOWNESS * np.median(slowness))
        if row not in declared
    ]
