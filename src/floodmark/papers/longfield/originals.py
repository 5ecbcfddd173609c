"""Whether supplied records are the paper's, and the inputs that they then take the place of."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.notices import attach, note
from floodmark.io.descriptors import descriptors_store
from floodmark.io.errors import InputError
from floodmark.io.sediment_stores import berms_store, sediment_store
from floodmark.pipeline.config import read_yaml
from floodmark.pipeline.originals import Original, Statistic, mismatch, mismatches
from floodmark.pipeline.paths import PUBLISHED
from floodmark.sediment.berm_floods import berm_floods
from floodmark.sediment.layers import flood_layers
from floodmark.sediment.threshold import threshold_regression, tied_floods

Entry = Mapping[str, Any]

MONTFORD_QMED = Statistic("median annual maximum (m³/s)", 308.65, 0.05, pd.Series.median)
CORES, RATIO_THRESHOLD = 2, 0.35
#: The paper dates the base of its cores only roughly, so it may lie this many years off.
BASE_YEARS = 150
#: Manning's n of each set of berm discharges. Jarrett's is the middle of the printed range.
ROUGHNESS = {"berms": 0.14, "berms_n007": 0.07, "berms_n005": 0.05}
#: The shares by which the berms' mean flood, and the area and rainfall, may be off.
BERM_TOLERANCE, DESCRIPTOR_TOLERANCE = 0.1, 0.03


def printed_inputs() -> dict[str, Any]:
    """The evidence that exists only in print."""
    return read_yaml(PUBLISHED / "longfield" / "inputs.yaml")


def montford_years() -> list[int]:
    """The water years of the paper's annual maxima."""
    spans = printed_inputs()["montford"]["years"]
    return [year for first, last in spans for year in range(first, last + 1)]


def _marked(store: xr.Dataset, name: str, faults: list[str]) -> xr.Dataset:
    return attach(store, [mismatch(name, *faults)] if faults else [])


def held_maxima(maxima: xr.Dataset) -> xr.Dataset:
    """Supplied maxima cut to the paper's years if they are Montford's, else whole and marked."""
    years, name = montford_years(), "the Severn at Montford"
    coverage = 0.95 * len(years) / (years[-1] - years[0] + 1)
    record = Original(name, years[0], years[-1], [MONTFORD_QMED], min_coverage=coverage)
    cut = maxima.isel(year=maxima["year"].isin(years).values)
    if faults := record.faults(cut, "peak"):
        return _marked(maxima, name, faults)
    text = f"The record is cut to the paper's {len(years)} years."
    return attach(cut, [note("cut to paper", text)] * (cut.sizes != maxima.sizes))


def held_cores(sediment: xr.Dataset) -> xr.Dataset:
    """Supplied cores, marked unless they are two and span the years of the Roundabout's."""
    name, printed = "the Roundabout cores", printed_inputs()["montford"]["sediment"]
    base = int(flood_layers(sediment.assign(start=np.nan))["covered"].min())
    years = xr.Dataset({"dated": flood_layers(sediment)["covered"].rename(covered="year")})
    faults = Original(name, printed["start"], printed["end"]).faults(years, "dated")
    if abs(base - printed["start"]) > BASE_YEARS:
        faults.append(f"its base dates from the year {base}, against {printed['start']}")
    if (cores := np.unique(sediment["scan_core"]).size) != CORES:
        faults.append(f"it has {cores} core{'s' * (cores > 1)}, against {CORES}")
    if (ratio := float(sediment["ratio_threshold"])) != RATIO_THRESHOLD:
        faults.append(f"its `ratio_threshold` is {ratio:g}, against {RATIO_THRESHOLD}")
    return _marked(sediment, name, faults)


def tie_regression(cores: xr.Dataset, maxima: xr.Dataset) -> xr.Dataset:
    """Fig. 7. It is empty without ties, or if the cores or the gauge are not the paper's."""
    if not cores.sizes["tie"] or mismatches(cores, maxima):
        return xr.Dataset()
    return threshold_regression(*tied_floods(cores, maxima), float(cores["ratio_threshold"]))


def roundabout_evidence(cores: xr.Dataset, regression: xr.Dataset) -> xr.Dataset:
    """Montford's `sediment.nc`, with the span of the original `cores` and their ties' threshold.

    The counts stay those that name the columns of Table 1.
    """
    entry = printed_inputs()["montford"]["sediment"]
    span = int((flood_layers(cores)["covered"] <= entry["end"]).sum())
    threshold = float(regression.get("threshold", entry["threshold"]))
    return sediment_store(entry | {"start": entry["end"] - span + 1, "threshold": threshold})


def held_berms(entry: Entry, key: str) -> xr.Dataset:
    """The floods of the survey `key` of the user's `entry`, in the paper's years if they match.

    At a given boulder size and section, discharge is inversely proportional to Manning's n.
    """
    if not entry["berms"]:
        raise InputError(f"'longfield.cwmdu.{key}' needs `berms` beside it", "config")
    survey = {} if key == "berms" else {"survey": entry[key], "roughness": ROUGHNESS[key]}
    floods = berm_floods(berms_store(entry["berms"] | survey)).drop_vars("l_skewness")
    printed, faults = printed_inputs()["cwmdu"]["berms"], []
    start, end = printed["start"], printed["end"]
    if floods["start"] > start or floods["end"] < end:
        span = f"{int(floods['start'])} to {int(floods['end'])}"
        faults.append(f"it runs from {span}, against {start} to {end}")
    years = {along: floods[f"{along}_year"].values for along in ("berm", "flood")}
    cut = floods.isel({along: (start <= x) & (x <= end) for along, x in years.items()})
    mean = np.mean([*printed["floods"].values()]) * ROUGHNESS["berms"] / ROUGHNESS[key]
    if not abs((found := cut["flood_peak"].to_series().mean()) / mean - 1) <= BERM_TOLERANCE:
        faults.append(f"its mean flood (m³/s) is {found:.3g}, against {mean:.3g}")
    if faults:
        return _marked(floods, "the berms of Nant Cwm-du", faults)
    return cut.assign(start=cut["start"].copy(data=start), end=cut["end"].copy(data=end))


def held_descriptors(entry: Entry) -> xr.Dataset:
    """Supplied descriptors of Nant Cwm-du. As in the paper, QMED is the regression's alone."""
    printed = printed_inputs()["cwmdu"]["descriptors"]
    settings = {"donors": 0, "qmed": np.nan, "last_year": printed["last_year"]}
    site = descriptors_store({**entry, **settings})
    faults = [
        f"its {key.upper()} is {float(site[key]):g}, against {printed[key]:g}"
        for key in ("area", "saar")
        if not abs(site[key] / printed[key] - 1) <= DESCRIPTOR_TOLERANCE
    ]
    return _marked(site, "the descriptors of Nant Cwm-du", faults)
