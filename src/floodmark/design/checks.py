"""Signs that a record is short, changing, or in the wrong units."""

from collections.abc import Mapping, Sequence

import numpy as np
import scipy
import xarray as xr

from floodmark.core.notices import Notice, note
from floodmark.core.units import MM_PER_DAY
from floodmark.design.consistency import check_outliers, check_ties
from floodmark.design.maxima import ungauged_peaks
from floodmark.stats.arrays import Floats

SHORT_YEARS = 30
TREND_LEVEL = 0.05
# Mean runoff in mm a year. Few rivers outside deserts and rain forests pass these.
RUNOFF_RANGE = (20, 4000)
LEAST_FLOOD_MM = 0.2


def _units(finding: str) -> list[Notice]:
    return [Notice("check the units", f"{finding}. Check the units and `area_km2`.")]


def runoff_depth(daily: xr.Dataset, area_km2: float) -> float:
    """Mean runoff in mm a year."""
    return float(daily["discharge"].mean()) * MM_PER_DAY * 365.25 / area_km2


def check_daily(daily: xr.Dataset) -> list[Notice]:
    """Whether the area, if it is known, could have given these flows."""
    if "discharge" not in daily or "area_km2" not in daily.attrs:
        return []
    depth = runoff_depth(daily, daily.attrs["area_km2"])
    if not RUNOFF_RANGE[0] <= depth <= RUNOFF_RANGE[1]:
        return _units(f"A runoff depth of {depth:,.1f} mm a year is implausible for most rivers")
    if "precipitation" in daily and depth > (rain := 365.25 * float(daily["precipitation"].mean())):
        return _units(f"Runoff of {depth:.0f} mm a year is implausible under {rain:.0f} mm of rain")
    return []


def world_envelope(area_km2: float) -> float:
    """Francou and Rodier's envelope of the world's floods (m³/s), with their coefficient at 6.

    On small areas it gives way to 100 m³/s per km², which is 360 mm of runoff an hour.
    """
    return min(1e6 * (area_km2 / 1e8) ** 0.4, 100 * area_km2)


def _check_size(peaks: Floats, area_km2: float) -> list[Notice]:
    envelope = world_envelope(area_km2)
    depth = float(np.median(peaks)) * MM_PER_DAY / area_km2
    if peaks.max() > envelope or np.median(peaks) > envelope / 4:
        return _units(f"Such floods are implausible on {area_km2:g} km², being near a world record")
    if depth < LEAST_FLOOD_MM:
        return _units(f"A median flood of {depth:.2g} mm a day is implausible for most rivers")
    return []


def check_maxima(maxima: xr.Dataset, area_km2: float | None) -> list[Notice]:
    """Length, trend (Mann–Kendall), zeros, size, ties and outliers of the annual maxima."""
    years, peaks = maxima["year"].values, maxima["peak"].values
    if not peaks.size:
        return [Notice("no maxima", "No year has a usable maximum.")]
    unchecked = note("units not checked", "Without `area_km2`, the flows' units are not checked.")
    wet = peaks[peaks > 0]
    found = [unchecked] if area_km2 is None or not wet.size else _check_size(wet, area_km2)
    found += [*check_ties(years, peaks), *check_outliers(years, peaks)]
    if peaks.size < SHORT_YEARS:
        found.append(
            Notice(
                "short record",
                f"The record is short: {peaks.size} years, where {SHORT_YEARS} are advisable.",
            )
        )
    if peaks.size > 3 and (p := scipy.stats.kendalltau(years, peaks).pvalue) < TREND_LEVEL:
        found.append(
            Notice(
                "trend",
                "The maxima have a trend of "
                f"{10 * scipy.stats.theilslopes(peaks, years).slope:+.3g} m³/s a decade "
                f"(Mann–Kendall p = {p:.2g}), but every method assumes that there is none.",
            )
        )
    if zeros := int((peaks == 0).sum()):
        found.append(
            Notice(
                "dry years",
                f"Years with no flow at all: {zeros}. Check that they were dry, and not ungauged.",
            )
        )
    return found


def check_ungauged(maxima: xr.Dataset, periods: Sequence[Mapping[str, int]]) -> list[Notice]:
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
    return [Notice("historic flood unused", warning)] if unused else []
