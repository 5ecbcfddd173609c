"""Signs that a record is short, changing, or in the wrong units.

A check returns its sentences by a flag of a few words, which goes beside the design floods.
"""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
import xarray as xr
from scipy import stats

from floodmark.core.units import MM_PER_DAY
from floodmark.design.maxima import ungauged_peaks
from floodmark.stats.arrays import Floats

SHORT_YEARS = 30
# A return period beyond this many times the record's length is a far extrapolation.
REACH = 2
TREND_LEVEL = 0.05
# Mean runoff in mm a year. Few rivers outside deserts and rain forests pass these.
RUNOFF_RANGE = (20, 4000)
LEAST_FLOOD_MM = 0.2
# An upper limit beyond this many times the estimate leaves the flood's size open.
WIDE = 5
# Methods disagree if their floods of this return period differ by more than this factor.
COMPARED_PERIOD, DISAGREEMENT = 100, 2


def _units(finding: str) -> dict[str, str]:
    return {"check the units": f"{finding}. Check the units and `area_km2`."}


def runoff_depth(daily: xr.Dataset, area_km2: float) -> float:
    """Mean runoff in mm a year."""
    return float(daily["discharge"].mean()) * MM_PER_DAY * 365.25 / area_km2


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


def _envelope(area_km2: float) -> float:
    # Francou and Rodier's envelope of the world's floods, with their coefficient at 6. On small
    # areas it gives way to 100 m³/s per km², which is 360 mm of runoff an hour.
    return min(1e6 * (area_km2 / 1e8) ** 0.4, 100 * area_km2)


def _check_size(peaks: Floats, area_km2: float) -> dict[str, str]:
    envelope = _envelope(area_km2)
    depth = float(np.median(peaks)) * MM_PER_DAY / area_km2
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


def check_ungauged(maxima: xr.Dataset, periods: Sequence[Mapping[str, int]]) -> dict[str, str]:
    """Whether the file holds large floods that are in neither the gauged years nor `periods`."""
    peaks = maxima["peak"].values
    large = np.quantile(peaks, 0.9) if peaks.size else 0
    unused = [
        f"{year} ({peak:.4g} m³/s)"
        for year, peak in ungauged_peaks(maxima).items()
        if peak > large and not any(p["start"] <= year <= p["end"] for p in periods)
    ]
    warning = (
        f"The file has large floods outside the gauged series that no fit uses: {', '.join(unused)}"
        ". The design floods may be too low; give a period for them under `historical`."
    )
    return {"historic flood unused": warning} if unused else {}


def _doubts(rows: pd.DataFrame, area_km2: float | None) -> list[tuple[str, pd.Series, str]]:
    """Each flag that the estimates themselves can earn, the rows that do, and its sentence."""
    compared = rows["discharge"][rows["return_period"] == COMPARED_PERIOD]
    least, most = compared.min(), compared.max()
    envelope = np.inf if area_km2 is None else _envelope(area_km2)
    return [
        (
            "above world records",
            rows["discharge"] > envelope,
            f"Some estimates pass {envelope:.4g} m³/s, the envelope of the world's floods on such "
            "an area. Do not use them.",
        ),
        (
            "methods disagree",
            pd.Series(bool(most > DISAGREEMENT * least), rows.index),
            f"The methods disagree: their {COMPARED_PERIOD}-year floods run from {least:.4g} to "
            f"{most:.4g} m³/s. No single interval covers that doubt.",
        ),
        (
            "very wide interval",
            rows["upper"] > WIDE * rows["discharge"],
            f"Some upper limits are over {WIDE} times their estimate: the record does not settle "
            "the size of those floods.",
        ),
        (
            "far extrapolation",
            rows["return_period"] > REACH * rows["n_years"],
            "Return periods beyond twice a method's years of record are a far extrapolation: go "
            "by the interval, not the estimate.",
        ),
    ]


def annotate(
    rows: pd.DataFrame, flags: Sequence[str], area_km2: float | None = None
) -> pd.DataFrame:
    """Design floods with the record's `flags`, and each row's own, at the start of its `note`."""
    doubts = _doubts(rows, area_km2)
    notes = [
        "; ".join(filter(None, [*flags, *(flag for flag, hit, _ in doubts if hit.iloc[at]), own]))
        for at, own in enumerate(rows["note"].fillna(""))
    ]
    return rows.assign(note=notes)


def check_estimates(rows: pd.DataFrame, area_km2: float | None = None) -> list[str]:
    """A sentence for each flag that `annotate` gives to a design flood of its own accord."""
    return [sentence for _, hit, sentence in _doubts(rows, area_km2) if hit.any()]
