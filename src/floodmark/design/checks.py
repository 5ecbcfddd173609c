"""Signs that a record is short, changing, or in the wrong units. Each check returns sentences."""

import numpy as np
import xarray as xr
from scipy import stats

SHORT_YEARS = 30
# A return period beyond this many times the record's length is a far extrapolation.
REACH = 2
TREND_LEVEL = 0.05
# Mean runoff in mm a year. Few rivers outside deserts and rain forests pass these.
RUNOFF_RANGE = (20, 4000)
LEAST_FLOOD_MM = 0.2

_MM_A_DAY = 86.4  # of 1 m³/s on 1 km²
_UNITS = "Check the units and `area_km2`."


def runoff_depth(daily: xr.Dataset, area_km2: float) -> float:
    """Mean runoff in mm a year."""
    return float(daily["discharge"].mean()) * _MM_A_DAY * 365.25 / area_km2


def check_daily(daily: xr.Dataset, area_km2: float | None) -> list[str]:
    """Whether the area could have given these flows."""
    if "discharge" not in daily or area_km2 is None:
        return []
    depth = runoff_depth(daily, area_km2)
    if not RUNOFF_RANGE[0] <= depth <= RUNOFF_RANGE[1]:
        return [f"A runoff depth of {depth:,.5g} mm a year is implausible for most rivers. {_UNITS}"]
    if "precipitation" in daily and depth > (rain := 365.25 * float(daily["precipitation"].mean())):
        return [f"Runoff ({depth:.0f} mm a year) exceeds precipitation ({rain:.0f}). {_UNITS}"]
    return []


def _check_size(peaks: np.ndarray, area_km2: float) -> list[str]:
    # Francou and Rodier's envelope of the world's floods, with their coefficient at 6.
    envelope = 1e6 * (area_km2 / 1e8) ** 0.4
    depth = float(np.median(peaks)) * _MM_A_DAY / area_km2
    if peaks.max() > envelope or np.median(peaks) > envelope / 4:
        return [f"Such floods are implausible on {area_km2:g} km², near a world record. {_UNITS}"]
    if depth < LEAST_FLOOD_MM:
        return [f"The median flood is only {depth:.2g} mm a day, implausible for most rivers. {_UNITS}"]
    return []


def check_maxima(maxima: xr.Dataset, area_km2: float | None) -> list[str]:
    """Length, trend (Mann–Kendall), zeros and size of the annual maxima."""
    years, peaks = maxima["year"].values, maxima["peak"].values
    if not peaks.size:
        return ["No year has a usable maximum."]
    found = [] if area_km2 is None else _check_size(peaks, area_km2)
    if peaks.size < SHORT_YEARS:
        found.append(f"The record is short: {peaks.size} years, where {SHORT_YEARS} are advisable.")
    if peaks.size > 3 and (p := stats.kendalltau(years, peaks).pvalue) < TREND_LEVEL:
        found.append(
            f"The maxima have a trend of {10 * stats.theilslopes(peaks, years).slope:+.3g} m³/s a "
            f"decade (Mann–Kendall p = {p:.2g}), but every method assumes that there is none."
        )
    if zeros := int((peaks == 0).sum()):
        found.append(f"Years with no flow at all: {zeros}. The fits take them as ordinary maxima.")
    if REACH * peaks.size < 1000:
        found.append(
            f"Return periods above {REACH * peaks.size} years are a far extrapolation from "
            f"{peaks.size} gauged years: go by the interval, not the estimate."
        )
    return found
