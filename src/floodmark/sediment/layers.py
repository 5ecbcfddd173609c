"""Flood layers in cores: peaks of ln(Zr/Rb), a proxy of grain size, joined into one record.

The paper did this by eye. The rules here are one reproducible reading of its description.
"""

import numpy as np
import pandas as pd
import scipy
import xarray as xr

from floodmark.core.notices import Notice, attach, notices_of
from floodmark.core.variables import columns, rows_of, scalars_of, variable
from floodmark.sediment.ages import interpolate_years, suspect_hiatuses
from floodmark.stats.arrays import Floats, Ints
from floodmark.stats.errors import SampleError

#: A core says nothing of a gap in its scan that is longer than this (cm) and than so many steps.
LONGEST_GAP_CM, LONGEST_GAP_STEPS = 1.0, 3
#: If more of a scan than this is above the threshold, that marks the background and not floods.
BACKGROUND_SHARE = 0.5

_RATIO = "1", "ln(Zr/Rb)"
_YEAR = "year", "calendar year; 0 is 1 BC"
_COLUMNS = {"core": ("1", "core"), "depth": ("cm", "depth"), "year": _YEAR, "ratio": _RATIO}


def scan_ratios(sediment: xr.Dataset) -> pd.DataFrame:
    """`core`, `depth` and `ratio` of the valid readings with both counts above zero."""
    scan = rows_of(sediment, "scan")
    scan = scan[scan["valid"].astype(bool) & (scan["zirconium"] > 0) & (scan["rubidium"] > 0)]
    return scan[["core", "depth"]].assign(ratio=np.log(scan["zirconium"] / scan["rubidium"]))


def strongest_apart(years: Floats, sizes: Floats, apart: float) -> list[int]:
    """The positions kept when, from the largest down, none may lie within `apart` of one kept."""
    kept: list[int] = []
    for position in np.argsort(-sizes, kind="stable"):
        if (np.abs(years[kept] - years[position]) > apart).all():
            kept.append(int(position))
    return sorted(kept)


def core_peaks(core: pd.DataFrame, threshold: float, apart: float) -> pd.DataFrame:
    """The top of each run of `ratio` above `threshold` in a `stretch`, thinned to `apart`."""
    runs = scipy.ndimage.label(core["ratio"] > threshold)[0]
    above = core.assign(run=runs)[runs > 0]
    tops = core.loc[above.groupby(["stretch", "run"])["ratio"].idxmax()]
    return tops.iloc[strongest_apart(tops["year"].to_numpy(), tops["ratio"].to_numpy(), apart)]


def composite(cores: list[pd.DataFrame], apart: float) -> pd.DataFrame:
    """One record from the peaks of several cores, paired one to one, the closest years first.

    Peaks within `apart` years become one event, with their mean `year` and their highest `ratio`.
    """
    events: list[list[tuple[float, float]]] = []
    for core in cores:
        peaks = list(zip(core["year"], core["ratio"], strict=True))
        years = np.array([np.mean([year for year, _ in event]) for event in events])
        gaps = np.abs(years[:, None] - core["year"].to_numpy())
        partner: dict[int, int] = {}
        for event, peak in sorted(np.argwhere(gaps <= apart), key=lambda pair: gaps[*pair]):
            if peak not in partner and event not in partner.values():
                partner[peak] = event
                events[event].append(peaks[peak])
        events += [[peak] for position, peak in enumerate(peaks) if position not in partner]
    rows = [(np.mean(event, axis=0)[0], np.max(event, axis=0)[1], len(event)) for event in events]
    table = pd.DataFrame(rows, columns=["year", "ratio", "cores"], dtype=float)
    return table.sort_values("year", kind="stable")


def _dated(core: pd.DataFrame, ages: pd.DataFrame, hiatuses: Floats) -> pd.DataFrame:
    """The readings that have a `year`, numbered by the unbroken `stretch` that holds them."""
    longest = max(LONGEST_GAP_CM, LONGEST_GAP_STEPS * core["depth"].diff().median())
    years = interpolate_years(core["depth"], ages["depth"].values, ages["year"].values, hiatuses)
    core = core.assign(year=years).dropna()
    gaps = (core["depth"].diff() > longest).cumsum()
    return core.assign(stretch=gaps + np.searchsorted(np.sort(hiatuses), core["depth"]))


def _covered(scan: pd.DataFrame, start: float, end: float) -> Ints:
    """The years from `start` to `end` that at least one core records."""
    spans = scan.groupby(["core", "stretch"])["year"].agg(["min", "max"]).round().astype(int)
    years = [np.arange(first, last + 1) for first, last in spans.to_numpy()]
    covered = np.unique(np.concatenate([np.empty(0, dtype=np.int64), *years]))
    return covered[~((covered < start) | (covered > end))]


def _dated_scans(sediment: xr.Dataset, warnings: list[Notice]) -> pd.DataFrame:
    ages, breaks, cores = rows_of(sediment, "age"), rows_of(sediment, "hiatus"), []
    for number, core in scan_ratios(sediment).groupby("core"):
        dates = ages[ages["core"] == number]
        hiatuses = breaks["depth"][breaks["core"] == number].to_numpy(float)
        cores.append(_dated(core, dates, hiatuses))
        if undated := len(core) - len(cores[-1]):
            warnings.append(
                Notice(
                    "undated readings",
                    f"Core {number}: readings beyond its dates or beside a hiatus, left out: "
                    f"{undated}.",
                )
            )
        warnings += [
            Notice(
                "possible hiatus",
                f"Core {number}: {phrase}. If that is a hiatus, list it under `hiatuses_cm`.",
            )
            for phrase in suspect_hiatuses(dates["depth"].values, dates["year"].values, hiatuses)
        ]
    return pd.concat(cores)


def flood_layers(sediment: xr.Dataset) -> xr.Dataset:
    """The dated `scan`, each core's `peak`s, their composite `event`s, and the years `covered`."""
    if not sediment.sizes["scan"]:
        raise SampleError("flood layers need `cores` under `sediment`; a count has none")
    given, warnings = scalars_of(sediment), notices_of(sediment)
    threshold, apart = given["ratio_threshold"], given["merge_years"]
    scan = _dated_scans(sediment, warnings)
    covered = _covered(scan, given["start"], given["end"])
    scan = scan[scan["year"].round().isin(covered)]
    if scan.empty:
        raise SampleError("no reading of the cores has an age, or none between `start` and `end`")
    peaks = [core_peaks(core, threshold, apart) for _, core in scan.groupby("core")]
    share = (scan["ratio"] > threshold).groupby(scan["core"]).mean().max()
    if share > BACKGROUND_SHARE:
        warnings.append(
            Notice(
                "threshold in background",
                f"{share:.0%} of a core lies above ln(Zr/Rb) = {threshold:g}, so its peaks are not "
                "floods; raise `ratio_threshold`.",
            )
        )
    events = {"year": _YEAR, "ratio": _RATIO, "cores": ("1", "cores that show the flood")}
    layers = xr.Dataset(
        columns(scan, "scan", _COLUMNS | {"stretch": ("1", "unbroken stretch of the core")})
        | columns(pd.concat(peaks), "peak", _COLUMNS)
        | columns(composite(peaks, apart), "event", events)
        | {
            "ratio_threshold": variable((), threshold, *_RATIO),
            "share_above": variable((), share, "1", "largest share of a core above the threshold"),
        },
        {"covered": variable("covered", covered, "year", "year that a core records")},
    )
    return attach(layers, warnings)


def layer_table(layers: xr.Dataset) -> pd.DataFrame:
    """The composite record: the year, ln(Zr/Rb) and number of cores of each flood."""
    return rows_of(layers, "event").astype({"cores": int})
