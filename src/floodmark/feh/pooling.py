"""The pooling group and its weights (Environment Agency, 2008)."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import floats
from floodmark.stats.errors import SampleError
from floodmark.stats.lmoments import lmoments

GROUP_YEARS = 500
#: The shortest record whose L-moment ratios are pooled.
FEWEST_YEARS = 8
RATIOS = ["l_cv", "l_skewness", "l_kurtosis"]


def record_ratios(peaks: ArrayLike) -> dict[str, float]:
    """The length and the L-moment ratios of one record."""
    moments = lmoments(peaks)
    ratios = map(float, (moments.t2, moments.t3, moments.t4))
    return {"years": np.size(peaks), **dict(zip(RATIOS, ratios, strict=True))}


def station_ratios(maxima: pd.DataFrame, last_year: float = np.nan) -> pd.DataFrame:
    """`record_ratios` by station `number` up to `last_year`, where records are long enough."""
    used = ~(maxima["year"].to_numpy() > last_year)
    stations, peaks = maxima["station"].to_numpy()[used], maxima["peak"].to_numpy()[used]
    peaks = peaks[np.argsort(stations, kind="stable")]
    numbers, years = np.unique(stations, return_counts=True)
    starts, long = years.cumsum() - years, years >= FEWEST_YEARS
    ratios = np.empty((len(RATIOS), years.size))
    # Records of one length are taken together, which is much faster than one by one.
    for length in np.unique(years[long]):
        moments = lmoments(peaks[starts[years == length, None] + np.arange(length)])
        ratios[:, years == length] = moments.t2, moments.t3, moments.t4
    named = dict(zip(RATIOS, ratios[:, long], strict=True))
    return pd.DataFrame({"number": numbers[long], "years": years[long], **named})


def pooling_group(candidates: pd.DataFrame) -> pd.DataFrame:
    """The candidates of least `distance`, up to the one with which their `years` reach 500."""
    ranked = candidates.sort_values("distance", kind="stable", ignore_index=True)
    total = ranked["years"].cumsum()
    if ranked["years"].sum() < GROUP_YEARS:
        raise SampleError(
            f"a pooling group needs {GROUP_YEARS} station-years; there are {ranked['years'].sum()}"
        )
    return ranked[total - ranked["years"] < GROUP_YEARS]


def model_variances(distance: ArrayLike) -> Floats:
    """How far a station's true L-CV (first row) and L-skewness stray from the group's."""
    distance = floats(distance)
    return floats([0.0047 * np.sqrt(distance) + 0.00115, -0.0219 * np.expm1(-distance / 0.2360)])


def sampling_variances(years: ArrayLike) -> Floats:
    """The sampling variances of the L-CV (first row) and L-skewness of records."""
    return floats([0.02609 / (floats(years) - 1), 0.2743 / (floats(years) - 2)])


def pooling_weights(distance: ArrayLike, years: ArrayLike, gauged: bool) -> Floats:
    """The members' weights for L-CV (first row) and L-skewness.

    If the site is `gauged` it is the first member, and gets the enhanced single-site weight.
    """
    model, sampling = model_variances(distance), sampling_variances(years)
    weights = 1 / (model + sampling)
    weights /= weights.sum(axis=1, keepdims=True)
    if gauged:
        shared = sampling[:, 0] / (model + sampling)[:, 0]
        weights *= shared[:, None]
        weights[:, 0] += 1 - shared
    return weights
