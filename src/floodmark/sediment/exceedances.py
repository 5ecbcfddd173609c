"""The paper's k, h and x0: how many floods passed which threshold in how many ungauged years."""

import numpy as np
import scipy
import xarray as xr

from floodmark.core.notices import Notice, attach, notices_of
from floodmark.core.variables import FLOW, variable
from floodmark.sediment.layers import BACKGROUND_SHARE, flood_layers
from floodmark.sediment.threshold import threshold_regression, tied_floods
from floodmark.stats.arrays import Ints
from floodmark.stats.errors import SampleError

#: The share of the record within `merge_years` after a flood, above which many floods are hidden.
CROWDED_SHARE = 0.2
#: The p-value below which the gauge is said to contradict the sediment.
CONTRADICTION = 0.01


def _threshold(sediment: xr.Dataset, maxima: xr.Dataset) -> xr.Dataset:
    if sediment.sizes["tie"]:
        ratios, peaks = tied_floods(sediment, maxima)
        return threshold_regression(ratios, peaks, float(sediment["ratio_threshold"]))
    if np.isnan(sediment["threshold"]):
        raise SampleError("discharges from cores need `threshold` or `ties` under `sediment`")
    return sediment[["threshold", "threshold_lower", "threshold_upper"]].drop_attrs(deep=False)


def _from_cores(
    sediment: xr.Dataset, gauged: Ints, warnings: list[Notice]
) -> tuple[list[int], int]:
    layers = flood_layers(sediment)
    warnings += notices_of(layers)
    if layers["share_above"] > BACKGROUND_SHARE:
        raise SampleError(
            f"{float(layers['share_above']):.0%} of a core lies above the `ratio_threshold`; "
            "a count of floods needs one above the background"
        )
    span = int((layers["covered"] < gauged.min()).sum())
    years = np.unique(layers["event_year"].round())
    count = int((years < gauged.min()).sum())
    if count * sediment["merge_years"] > CROWDED_SHARE * span:
        warnings.append(
            Notice(
                "floods merged",
                f"With {count} floods in {span} years, `merge_years` hides many others, and the "
                "design floods are too low; lower it or raise `ratio_threshold`.",
            )
        )
    return [count], span


def _from_count(
    sediment: xr.Dataset, gauged: Ints, warnings: list[Notice]
) -> tuple[list[int], int]:
    end = int(sediment["end"].fillna(gauged.min() - 1))
    years = np.arange(int(sediment["start"]), end + 1)
    if shared := int(np.isin(years, gauged).sum()):
        warnings.append(
            Notice(
                "sediment overlaps gauge",
                f"{shared} gauged years lie in the sediment's period; `count` must omit their "
                "floods.",
            )
        )
    return sediment["counts"].values.tolist(), years.size - shared


def exceedances(sediment: xr.Dataset, maxima: xr.Dataset) -> xr.Dataset:
    """The `threshold` with its limits, the ungauged `span`, and each count of `events`."""
    peaks = maxima["peak"].dropna("year")
    if not peaks.size:
        raise SampleError("discharges from sediment need gauged annual maxima; there are none")
    evidence = _threshold(sediment, maxima)
    warnings = notices_of(evidence)
    counter = _from_cores if sediment.sizes["scan"] else _from_count
    counts, span = counter(sediment, peaks["year"].values, warnings)
    if span <= max(counts):
        raise SampleError(
            f"the sediment covers {span} ungauged years; it needs more than {max(counts)} floods"
        )
    above = int((peaks > evidence["threshold"]).sum())
    table = [[above, peaks.size - above], [counts[-1], span - counts[-1]]]
    if scipy.stats.fisher_exact(table).pvalue < CONTRADICTION:
        warnings.append(
            Notice(
                "sediment contradicts gauge",
                f"The gauge passed the threshold in {above} of {peaks.size} years, and the "
                f"sediment in {counts[-1]} of {span}. They contradict each other; check the "
                "threshold.",
            )
        )
    result = evidence.assign(
        span=variable((), span, "year", "ungauged years that the sediment records"),
        threshold=variable((), float(evidence["threshold"]), FLOW, "perception threshold"),
    ).assign_coords(events=variable("events", counts, "1", "floods above the threshold"))
    return attach(result, warnings)
