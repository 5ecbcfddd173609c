"""Signs that a record is short, changing, or in the wrong units.

A check returns its sentences by a flag of a few words, which goes beside the design floods.
"""

import numpy as np
import pandas as pd
import xarray as xr
from scipy import stats

from floodmark.stats.arrays import Floats

SHORT_YEARS = 30
# A return period beyond this many times the record's length is a far extrapolation.
REACH = 2
TREND_LEVEL = 0.05
# Mean runoff in mm a year. Few rivers outside deserts and rain forests pass these.
RUNOFF_RANGE = (20, 4000)
LEAST_FLOOD_MM = 0.2

_MM_A_DAY = 86.4  # of 1 m³/s on 1 km²


def _units(finding: str) -> dict[str, str]:
    return {"check the units": f"{finding}. Check the units and `area_km2`."}


def runoff_depth(daily: xr.Dataset, area_km2: float) -> float:
    """Mean runoff in mm a year."""
    return float(daily["discharge"].mean()) * _MM_A_DAY * 365.25 / area_km2


def check_daily(daily: xr.Dataset) -> dict[str, str]:
    """Whether the area, if it is known, could have given these flows."""
    if "discharge" not in daily or "area_km2" not in daily.attrs:
        return {}
    depth = runoff_depth(daily, daily.attrs["area_km2"])
    if not RUNOFF_RANGE[0] <= depth <= RUNOFF_RANGE[1]:
        return _units(f"A runoff depth of {depth:,.1f} mm a year is implausible for most rivers")
    if "precipitation" in daily and depth > (rain := 365.25 * float(daily["precipitation"].mean())):
        return _units(f"Runoff of {depth:.0f} mm a year is implausible under {rain:.0f} mm of rain")
    return {}


def _check_size(peaks: Floats, area_km2: float) -> dict[str, str]:
    # Francou and Rodier's envelope of the world's floods, with their coefficient at 6. On small
    # areas it gives way to 100 m³/s per km², which is 360 mm of runoff an hour.
    envelope = min(1e6 * (area_km2 / 1e8) ** 0.4, 100 * area_km2)
    depth = float(np.median(peaks)) * _MM_A_DAY / area_km2
    if peaks.max() > envelope or np.median(peaks) > envelope / 4:
        return _units(f"Such floods are implausible on {area_km2:g} km², being near a world record")
    if depth < LEAST_FLOOD_MM:
        return _units(f"A median flood of {depth:.2g} mm a day is implausible for most rivers")
    return {}


def check_maxima(maxima: xr.Dataset, area_km2: float | None) -> dict[str, str]:
    """Length, trend (Mann–Kendall), zeros and size of the annual maxima."""
    years, peaks = maxima["year"].values, maxima["peak"].values
    if not peaks.size:
        return {"no maxima": "No year has a usable maximum."}
    found = {} if area_km2 is None else _check_size(peaks, area_km2)
    if peaks.size < SHORT_YEARS:
        found["short record"] = (
            f"The record is short: {peaks.size} years, where {SHORT_YEARS} are advisable."
        )
    if peaks.size > 3 and (p := stats.kendalltau(years, peaks).pvalue) < TREND_LEVEL:
        found["trend"] = (
            f"The maxima have a trend of {10 * stats.theilslopes(peaks, years).slope:+.3g} m³/s a "
            f"decade (Mann–Kendall p = {p:.2g}), but every method assumes that there is none."
        )
    if zeros := int((peaks == 0).sum()):
        found["dry years"] = (
            f"Years with no flow at all: {zeros}. The L-moment fits take them as ordinary maxima."
        )
    return found


def annotate(rows: pd.DataFrame, flags: list[str]) -> pd.DataFrame:
    """Design floods with the record's `flags`, and far extrapolation, added to each `note`."""
    far = rows["return_period"] > REACH * rows["n_years"]
    notes = [
        "; ".join(filter(None, [own.rstrip("."), *flags, "far extrapolation" * beyond]))
        for own, beyond in zip(rows["note"].fillna(""), far, strict=True)
    ]
    return rows.assign(note=notes)


def check_reach(rows: pd.DataFrame) -> list[str]:
    """A sentence if any design flood is a far extrapolation."""
    years = rows["n_years"][rows["return_period"] > REACH * rows["n_years"]]
    warning = (
        "Return periods beyond twice a method's years of record are a far "
        "extrapolation: go by the interval, not the estimate."
    )
    return [warning] if len(years) else []
