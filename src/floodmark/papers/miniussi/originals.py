"""Whether a user's list of gauges and record of Kinning are those of Miniussi et al.

The paper prints no periods or flows, and names two of its gauges.
"""

import xarray as xr

from floodmark.core.notices import attach
from floodmark.core.units import MM_PER_DAY
from floodmark.papers.miniussi.gauges import KINNING, TUG_FORK
from floodmark.pipeline.exhibits import Stores
from floodmark.pipeline.originals import Statistic, mismatch
from floodmark.stepchange.survey import cases_of
from floodmark.stepchange.validation import selected

#: The area and mean flow (0.64 mm a day, 1973 to 2020) of gauge DE213530 in CAMELS-DE.
KINNING_AREA_KM2 = 110.55
# The paper's years are not known, so the tolerance allows for wetter or drier ones.
_KINNING_FLOW = Statistic("mean flow (m³/s)", 0.82, tolerance=0.15)
_TRUE_POSITIVES = 27


def hold_kinning(daily: xr.Dataset) -> xr.Dataset:
    """A daily store, flagged unless it has the mean flow of the Rott at Kinning."""
    fault = _KINNING_FLOW.fault(daily["discharge"].to_series())
    return attach(daily, [mismatch("the Rott at Kinning", fault)]) if fault else daily


def detector_example(stores: Stores) -> tuple[str, xr.Dataset]:
    """The name and result of Fig. 2's case. Without Kinning, Tug Fork is a substitute for it."""
    if "kinning" in stores:
        result = stores["kinning"]
        river = (
            "the Rott at Kinning" if result.attrs["basis"] == "original" else "the supplied record"
        )
    else:
        result, river = stores["whole"], "Tug Fork near Kermit"
        result = result.assign_attrs(basis=result.attrs["basis"].replace("original", "substitute"))
    return f"{river}, {result.attrs['season']}", result


def hold_sample(survey: xr.Dataset) -> xr.Dataset:
    """A survey, flagged if it cannot be the paper's.

    It must have both gauges that the paper names, and room for the paper's true positives.
    """
    cases = cases_of(survey)
    faults = [
        f"it lacks {name} ({ids[0]})"
        for name, ids in (("Tug Fork", (TUG_FORK,)), ("the Rott at Kinning", KINNING))
        if not cases["gauge"].isin(ids).any()
    ]
    depths = cases.loc[cases["gauge"].isin(KINNING), "mean_flow"]
    fault = _KINNING_FLOW.fault(depths * KINNING_AREA_KM2 / MM_PER_DAY)
    if fault and len(depths) and depths.notna().all():
        faults.append(f"at Kinning {fault}")
    if unread := cases.loc[cases["left_out_by"] == "record", "gauge"].nunique():
        faults.append(f"{unread} of its gauges could not be read")
    if (n_cases := len(selected(cases))) < _TRUE_POSITIVES:
        faults.append(f"its {n_cases} selected cases cannot hold {_TRUE_POSITIVES} true positives")
    return attach(survey, [mismatch("US and German gauges", *faults)]) if faults else survey
