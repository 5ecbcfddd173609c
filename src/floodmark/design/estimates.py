"""Signs, in the design floods themselves, that they are not to be relied on."""

import numpy as np
import pandas as pd

from floodmark.core.notices import Notice, note
from floodmark.design.checks import world_envelope
from floodmark.stats.frequency import COMPARED_PERIOD, FAR_EXTRAPOLATION

# A return period beyond this many times the record's length is a far extrapolation.
REACH = 2
# The same for the station-years of a pooling group, whose rivers share their floods.
POOLED_REACH = 0.5
# An upper limit beyond this many times the estimate leaves the flood's size open.
WIDE = 5
# Methods disagree if their compared floods differ by more than this factor.
DISAGREEMENT = 2


def check_estimates(rows: pd.DataFrame, area_km2: float | None = None) -> list[list[Notice]]:
    """For each row of design floods (m³/s), the notices that its numbers earn."""
    compared = rows["discharge"][rows["return_period"] == COMPARED_PERIOD]
    least, most = compared.min(), compared.max()
    envelope = np.inf if area_km2 is None else world_envelope(area_km2)
    reach = np.where(rows.get("counted", "years") == "years", REACH, POOLED_REACH)
    earned = {
        Notice(
            "above world records",
            f"Some estimates pass {envelope:.4g} m³/s, the envelope of the world's floods on such "
            "an area. Do not use them.",
        ): rows["discharge"] > envelope,
        Notice(
            "methods disagree",
            f"The methods disagree: their {COMPARED_PERIOD}-year floods run from {least:.4g} to "
            f"{most:.4g} m³/s. No single interval covers that doubt.",
        ): pd.Series(bool(most > DISAGREEMENT * least), rows.index),
        note(
            "very wide interval",
            f"Some upper limits are over {WIDE} times their estimate: the record does not settle "
            "the size of those floods.",
        ): rows["upper"] > WIDE * rows["discharge"],
        note(
            FAR_EXTRAPOLATION,
            "Return periods beyond twice a method's years of record, or half its station-years, "
            "are a far extrapolation: go by the interval, not the estimate.",
        ): rows["return_period"] > reach * rows["n_years"],
    }
    return [[notice for notice, hit in earned.items() if hit.iloc[at]] for at in range(len(rows))]
