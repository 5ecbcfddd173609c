"""The one method to start from. The rule looks at the evidence at hand, never at the results.

docs/validation.md has the scores behind it.
"""

from collections.abc import Mapping
from typing import NamedTuple

import pandas as pd
import xarray as xr

from floodmark.core.notices import Notice, flags, notices_of
from floodmark.design.lmoment_curves import MIN_YEARS
from floodmark.stats.frequency import COMPARED_PERIOD

#: With one of these flags, the record contradicts itself or is none of a natural river.
UNFIT = (
    "history contradicts gauge",
    "sediment contradicts gauge",
    "peaks below daily flow",
    "flat record",
    "tied maxima",
    "regulated",
)


class Recommendation(NamedTuple):
    """A `method` of design_floods.csv and the `reason`; or none, and the `obstacles` to mend."""

    method: str
    reason: str
    obstacles: tuple[Notice, ...] = ()


def _choose(stores: Mapping[str, xr.Dataset]) -> tuple[str, str]:
    """The store of the method that suits the evidence, and why."""
    maxima = stores.get("maxima", xr.Dataset())
    years = maxima.sizes.get("year", 0)
    pooled = "pooled" in stores and "failed" not in stores["pooled"].attrs
    if "years without events" in flags(notices_of(maxima)):
        return "types_bayes", (
            "Some years have no listed event. That biases every fit to annual maxima, but not the "
            "mixture of flood types."
        )
    if years >= MIN_YEARS and "history" in stores:
        return "gev_informed", (
            "It adds what `historical` says to the gauged years, and its prior keeps a few floods "
            "from setting the tail."
        )
    if pooled:
        rough = stores["pooled"].attrs["method"] == "feh_ungauged"
        return "pooled", (
            "It borrows the growth curve of similar catchments, which steadies the rare floods."
            + rough * " It pools the site as ungauged, so the estimate is a rough one."
        )
    if years >= MIN_YEARS:
        return "gev_informed", (
            "Its prior keeps a few floods from setting the tail. On hundreds of rivers it "
            "predicted the floods of other years better than the same fit without a prior."
        )
    return "", (
        f"The validated methods need {MIN_YEARS} annual maxima, or `descriptors` of a catchment "
        f"in the UK. There are {years} maxima."
    )


def recommend(stores: Mapping[str, xr.Dataset], rows: pd.DataFrame) -> Recommendation:
    """The recommendation for a catchment's `stores`, whose design floods are `rows`."""
    notices = notices_of(*stores.values())
    if unfit := [each for each in notices if each.flag in UNFIT and each.level == "warning"]:
        return Recommendation("", "No method is fit for the record as it stands.", tuple(unfit))
    name, reason = _choose(stores)
    if not name:
        return Recommendation("", reason)
    if failure := stores[name].attrs.get("failed"):
        return Recommendation("", f"The method that suits this record has failed: {failure}.")
    method = stores[name].attrs["method"]
    chosen = rows[(rows["method"] == method) & (rows["return_period"] == COMPARED_PERIOD)]
    absurd = [
        each for row in chosen["notices"] for each in row if each.flag == "above world records"
    ]
    if absurd or not chosen["discharge"].sum() > 0:
        return Recommendation(
            "", "The method that suits this record gives no credible flood.", tuple(absurd)
        )
    return Recommendation(method, reason)
