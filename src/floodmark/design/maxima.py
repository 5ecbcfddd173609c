"""A catchment's maxima.nc, from daily flows, a table of peaks, or a list of events.

A water year takes the number of the calendar year in which it ends.
"""

import calendar
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

from floodmark.core.layouts import maxima_store
from floodmark.core.notices import Notice, attach
from floodmark.core.variables import FLOW, variable
from floodmark.design.consistency import check_flat, check_gaps, check_neighbours
from floodmark.stats.record_stores import DAILY_MEANS
from floodmark.stats.seasons import cut_seasons, water_year, water_years

_BOUNDED = {"below": "at most", "above": "at least"}
_UNGAUGED = ["historic", "opportunistic"]
_LEFT_OUT = {
    "historic": "a historic peak ({peak:.5g} m³/s), which is not part of the gauged series",
    "opportunistic": "a peak ({peak:.5g} m³/s) measured outside the gauged series",
    "dam_failure": "a peak ({peak:.5g} m³/s) from a dam failure",
    "rejected": "rejected by the agency",
}


def _store(
    years: ArrayLike,
    peaks: ArrayLike,
    start: int,
    dropped: Mapping[int, str],
    notices: list[Notice],
) -> xr.Dataset:
    label = "Year" if start == 1 else f"Water year, ending in {calendar.month_name[start - 1]}"
    left_out = sorted(dropped)
    store = (
        maxima_store(years, peaks, label)
        .assign(
            dropped_year=variable("dropped_year", np.array(left_out, int), "year", "year left out"),
            reason=("dropped_year", np.array([dropped[year] for year in left_out], str)),
        )
        .assign_attrs(water_year_start=start)
    )
    return attach(store, notices)


def maxima_of_daily(daily: pd.Series, start: int, min_completeness: float) -> xr.Dataset:
    """The highest daily flow (m³/s) of each water year that has enough days."""
    years = cut_seasons(daily, water_year(start), min_completeness)
    notices = [DAILY_MEANS, *check_flat(daily)]
    if years.years.size:
        dates = pd.DatetimeIndex(years.dates_of_maxima()).where(years.maxima() > 0)
        notices += [*check_gaps(daily, years), *check_neighbours(years.years, dates)]
        any_day = cut_seasons(daily, water_year(start), 1e-9)
        large = np.quantile(years.maxima(), 0.9)
        notices += [
            Notice(
                "large flood left out",
                f"Year {year} is left out as incomplete, yet holds a flood of {peak:.4g} m³/s, "
                "among the largest. Without it the design floods may be too low: see "
                "`min_completeness`.",
            )
            for year, peak in zip(any_day.years, any_day.maxima(), strict=True)
            if year in years.dropped and peak > large
        ]
    return _store(years.years, years.maxima(), start, years.dropped, notices)


def maxima_of_peaks(peaks: pd.DataFrame) -> xr.Dataset:
    """The gauged years of a frame from `read_peaks`. A bounded peak counts at its bound."""
    outside = peaks["status"].isin(list(_LEFT_OUT))
    gauged = peaks[~outside]
    years = gauged["water_year"]
    span = range(years.min(), years.max()) if len(years) else ()
    dropped = dict.fromkeys(set(span) - set(years), "no peak in the file")
    warnings = []
    for year, peak, status in peaks[["water_year", "peak", "status"]].itertuples(index=False):
        if status in _LEFT_OUT:
            dropped[year] = _LEFT_OUT[status].format(peak=peak)
        elif status in _BOUNDED:
            warnings.append(
                Notice(
                    "bounded peaks",
                    f"The peak of {year} was {_BOUNDED[status]} {peak:.4g} m³/s, "
                    "and counts as that in a fit that takes no bounds.",
                )
            )
    dates = pd.to_datetime(gauged["date"], format="%Y-%m-%d", errors="coerce")
    warnings += check_neighbours(
        years.to_numpy(), pd.DatetimeIndex(dates.where(gauged["peak"] > 0))
    )
    store = _store(years, gauged["peak"], peaks.attrs["water_year_start"], dropped, warnings)
    store["peak"] = attach(store["peak"], peaks.attrs["notes"])
    known = peaks[peaks["status"].isin(_UNGAUGED)]
    return store.assign(
        status=("year", gauged["status"].to_numpy(str)),
        codes=("year", gauged["codes"].to_numpy(str)),
        ungauged_year=variable("ungauged", known["water_year"].to_numpy(int), "year", "year"),
        ungauged_peak=variable("ungauged", known["peak"].to_numpy(float), FLOW, "peak"),
    )


def maxima_of_events(
    events: pd.DataFrame, start: int, spans: Sequence[Sequence[int]] | None = None
) -> xr.Dataset:
    """Each year's largest event (`date`, `peak`), from a list that is complete in those `spans`."""
    peaks = events["peak"].groupby(water_years(events["date"], start)).max()
    spans = spans or [(peaks.index.min(), peaks.index.max())]
    empty = {year for first, last in spans for year in range(first, last + 1)} - set(peaks.index)
    warning = Notice(
        "years without events",
        f"{len(empty)} years have no event and so no annual maximum, which biases annual fits "
        "upwards; give `annual_maxima` or `discharge`.",
    )
    dropped = dict.fromkeys(empty, "no event in the list")
    store = _store(peaks.index, peaks, start, dropped, [warning] if empty else [])
    return store.assign(peak=attach(store["peak"], events.attrs.get("notes", [])))


def ungauged_peaks(maxima: xr.Dataset) -> dict[int, float]:
    """The natural floods (m³/s) that the file of peaks holds outside the gauged series, by year."""
    years, peaks = (np.asarray(maxima.get(f"ungauged_{name}", [])) for name in ("year", "peak"))
    return dict(sorted(zip(years.tolist(), peaks.tolist(), strict=True)))


def _threshold(history: Mapping[str, Any], year: int) -> float | None:
    return next(
        (p["threshold"] for p in history["periods"] if p["start"] <= year <= p["end"]), None
    )


def _known_years(history: Mapping[str, Any], peaks: pd.DataFrame) -> set[int]:
    gauged = peaks["water_year"][~peaks["status"].isin(list(_LEFT_OUT))]
    return {*gauged, *(flood["year"] for flood in history.get("floods", []))}


def add_historic_peaks(history: Mapping[str, Any], peaks: pd.DataFrame) -> dict[str, Any]:
    """A `historical` entry with the file's historic peaks that lie in its periods and are new.

    An opportunistic peak joins too if it reaches the threshold, or its year would count as quiet.
    A peak that is only a bound joins as that bound.
    """
    floods, taken = list(history.get("floods", [])), _known_years(history, peaks)
    for year, rows in peaks[peaks["status"].isin(_UNGAUGED)].groupby("water_year"):
        peak, bound = rows.sort_values("peak").iloc[-1][["peak", "bound"]]
        threshold = _threshold(history, int(rows["water_year"].iloc[0]))
        if year in taken or threshold is None or (bound == "below" and peak <= threshold):
            continue
        if peak >= threshold or (rows["status"] == "historic").any():
            key = {"above": "lower", "below": "upper"}.get(bound, "peak")
            floods.append({"year": year, key: max(peak, threshold) if bound else peak})
    return {**history, "floods": floods}


def unsized_warnings(history: Mapping[str, Any], peaks: pd.DataFrame) -> list[Notice]:
    """A warning for each flood without a discharge, whose year counts as below the threshold."""
    return [
        Notice(
            "peak without discharge",
            f"The file has a peak without a discharge in {year}, so that year counts as below "
            f"{threshold:g} m³/s. If the flood was larger, list it under `historical.floods`.",
        )
        for year in sorted(set(peaks.attrs["unsized_years"]) - _known_years(history, peaks))
        if (threshold := _threshold(history, year)) is not None
    ]
