"""The outlook: a flood season's design floods, given the flow of the month before it."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.notices import Notice, attach, note
from floodmark.core.variables import FLOW, variable
from floodmark.stats.frequency import DESIGN_PERIODS
from floodmark.stats.seasons import Season, cut_seasons
from floodmark.updating.curves import Curves
from floodmark.updating.nqt import score_of
from floodmark.updating.yearly import YearlyFlows


@dataclass(frozen=True)
class Observation:
    """A pre-season month's mean `flow` (m3/s), the words that say which month, and any doubts."""

    flow: float
    label: str
    warnings: tuple[Notice, ...] = ()


def latest_observation(
    discharge: pd.Series, season: Season, min_completeness: float
) -> Observation:
    """The record's latest pre-season month that is complete enough. There must be one."""
    month, years_back = season.month_before(1)
    months = cut_seasons(discharge, month, min_completeness)
    year = int(months.years[-1])
    warnings = [
        note(
            "month incomplete",
            f"{month.label} {later} is too incomplete for the outlook: {reason}.",
        )
        for later, reason in sorted(months.dropped.items())[-1:]
        if later > year
    ]
    season_end = season.bounds(np.array([year + years_back]))[1][0] - np.timedelta64(1, "D")
    if discharge.dropna().index.max() >= season_end:
        warnings.append(
            note(
                "season over",
                f"The outlook from {month.label} {year} is for a season that is over. For the "
                "coming one, extend the record or set pre_season_flow_m3s.",
            )
        )
    label = f"{month.label} {year}, the record's latest complete pre-season month"
    return Observation(float(months.means()[-1]), label, tuple(warnings))


def given_observation(flow: float, season: Season) -> Observation:
    """A flow that the user has observed."""
    return Observation(flow, f"{season.month_before(1)[0].label}, as set in the config")


def outlook(flows: YearlyFlows, curves: Curves, observed: Observation) -> xr.Dataset:
    """Usual and updated floods of the season (m3/s), with 95 % limits."""
    earlier = flows.pairs(1, "peak")[0]
    z, outside = score_of(observed.flow, earlier)
    floods = [curves.unconditional(DESIGN_PERIODS), curves.updated(DESIGN_PERIODS, z)]
    limits = np.array(curves.limits(DESIGN_PERIODS, z))
    warnings = list(observed.warnings)
    if outside:
        warnings.append(
            Notice(
                "flow outside record",
                f"The pre-season flow, {observed.flow:.5g} m³/s, lies outside the observed range "
                f"({earlier.min():.5g} to {earlier.max():.5g}). Check its unit. It counts only as "
                "a new record, however far outside it lies, so the update may be too small.",
            )
        )
    dims = ("curve", "design_period")
    result = xr.Dataset(
        {
            "outlook": variable(dims, floods, FLOW, "flood of the season, not of the year"),
            "outlook_limits": variable(("curve", "limit", "design_period"), limits, FLOW, "95 %"),
            "outlook_flow": variable((), observed.flow, FLOW, "mean flow of the pre-season month"),
            "outlook_score": variable((), z, "1", "its normal score"),
            "outside_record": ((), outside),
        },
        {"curve": ["usual", "updated"]},
        {"outlook_month": observed.label},
    )
    return attach(result, warnings)
