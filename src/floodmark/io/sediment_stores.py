"""A site's sediment.nc and berms.nc, from its entries in the config.

An entry has been checked against config/schema, and has its defaults filled in.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.notices import attach
from floodmark.core.variables import FLOW, columns, scalars, variable
from floodmark.io.berms import read_berms
from floodmark.io.cores import read_ages, read_scan
from floodmark.io.errors import InputError

Entry = Mapping[str, Any]

_SCAN = {
    "core": ("1", "number of the core"),
    "depth": ("cm", "depth"),
    "zirconium": ("1", "Zr counts"),
    "rubidium": ("1", "Rb counts"),
    "valid": ("1", "whether the scanner accepted the reading"),
}
_AGES = {"core": _SCAN["core"], "depth": _SCAN["depth"], "year": ("year", "calendar year")}
_TIES = _AGES | {"year": ("year", "water year of the gauged flood")}
_PERIOD = {"start": ("year", "first year"), "end": ("year", "last year")}
_SEDIMENT = _PERIOD | {
    "threshold": (FLOW, "perception threshold"),
    "threshold_lower": (FLOW, "lower 95 % limit of the threshold"),
    "threshold_upper": (FLOW, "upper 95 % limit of the threshold"),
    "ratio_threshold": ("1", "ln(Zr/Rb) above which a layer is a flood"),
    "merge_years": ("year", "span within which traces are one flood"),
}
_BERMS = {
    "line": ("1", "line in the file"),
    "event": ("1", "label of the flood"),
    "year": ("year", "year of the berm, as given"),
    "lichen": ("m", "lichen diameter"),
    "peak": (FLOW, "discharge, as given"),
    "boulder": ("m", "mean b-axis of the largest boulders"),
    "slope": ("1", "channel slope"),
    "width": ("m", "channel width"),
    "area": ("m2", "flow area"),
}
_SURVEY = _PERIOD | {
    "roughness": ("s m-1/3", "Manning's n; NaN for Jarrett's"),
    "shields": ("1", "critical Shields stress"),
    "merge_years": _SEDIMENT["merge_years"],
    "l_skewness": ("1", "L-skewness of the curve, as given"),
    "survey_year": ("year", "year in which the lichens were measured"),
}
_LICHENS = {"diameter_mm": ("mm", "lichen diameter"), "age": ("year", "age of the surface")}


def _check_period(entry: Entry, key: str) -> None:
    if entry.get("start", -np.inf) > entry.get("end", np.inf):
        raise InputError(f"'{key}' ends in {entry['end']}, before its start", "config")


def _check_sediment(entry: Entry, cores: int) -> None:
    lower, upper = entry.get("threshold_range", (0, np.inf))
    counted = "count" in entry
    faults = {
        "needs either `cores` or `count`": bool(cores) == counted,
        "needs `start` and `threshold` with a `count`": counted
        and not {"start", "threshold"} <= set(entry),
        "takes `threshold` or `ties`, not both": {"threshold", "ties"} <= set(entry),
        "needs a `threshold` inside its `threshold_range`": "threshold_range" in entry
        and not lower <= entry.get("threshold", np.nan) <= upper,
        "has a tie in a core that `cores` does not list": any(
            tie["core"] > cores for tie in entry.get("ties", [])
        ),
    }
    for cause, faulty in faults.items():
        if faulty:
            raise InputError(f"'sediment' {cause}", "config")
    _check_period(entry, "sediment")


def _numbered(frames: Sequence[pd.DataFrame]) -> pd.DataFrame:
    numbered = [frame.assign(core=number) for number, frame in enumerate(frames, 1)]
    return pd.concat(numbered) if numbered else pd.DataFrame()


def cores_store(
    scans: Sequence[pd.DataFrame], ages: Sequence[pd.DataFrame], entry: Entry
) -> xr.Dataset:
    """A sediment store from what `read_scan` and `read_ages` give for each core, and settings."""
    hiatuses = [pd.DataFrame({"depth": core["hiatuses_cm"]}) for core in entry.get("cores", [])]
    ties = pd.DataFrame(entry.get("ties", [])).rename(columns={"depth_cm": "depth"})
    lower, upper = entry.get("threshold_range", (np.nan, np.nan))
    counts = np.unique(np.array(entry.get("count", []), dtype=np.int64))
    store = xr.Dataset(
        {
            **columns(_numbered(scans), "scan", _SCAN),
            **columns(_numbered(ages), "age", _AGES),
            **columns(_numbered(hiatuses), "hiatus", {k: _AGES[k] for k in ("core", "depth")}),
            **columns(ties, "tie", _TIES),
            **scalars({**entry, "threshold_lower": lower, "threshold_upper": upper}, _SEDIMENT),
            "counts": variable("reading", counts, "1", "floods above the threshold, as given"),
        }
    )
    for kind, frames in (("Scan", scans), ("Ages", ages)):
        for number, frame in enumerate(frames, 1):
            notes = frame.attrs.get("notes", [])
            store = attach(store, [notice.about(f"{kind} of core {number}") for notice in notes])
    return store


def sediment_store(entry: Entry) -> xr.Dataset:
    """The store of a `sediment` entry: XRF counts with their ages, or a known count of floods."""
    cores = entry.get("cores", [])
    _check_sediment(entry, len(cores))
    scans = [read_scan(core["scan"]) for core in cores]
    ages = [read_ages(core.get("ages") or core["scan"]) for core in cores]
    return cores_store(scans, ages, entry)


def berms_store(entry: Entry) -> xr.Dataset:
    """The store of a `berms` entry: the survey as measured, and how to interpret it."""
    _check_period(entry, "berms")
    berms, lichens = read_berms(entry["survey"]), entry.get("lichens", {})
    if not lichens and (undated := berms["year"].isna()).any():
        raise InputError(
            "this berm has no `year`, and dating its lichen needs `lichens` in the config",
            entry["survey"]["file"],
            int(berms["line"][undated].iloc[0]),
        )
    settings = {key: value for key, value in {**entry, **lichens}.items() if value != "jarrett"}
    store = xr.Dataset(
        {
            **columns(berms, "berm", _BERMS),
            **columns(pd.DataFrame(lichens.get("calibration", [])), "surface", _LICHENS),
            **scalars(settings, _SURVEY),
        }
    )
    return attach(store, berms.attrs["notes"])
