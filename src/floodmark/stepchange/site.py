"""The step-change test and PHEV on one site's stores."""

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.notices import Notice, attach, note
from floodmark.core.variables import variable
from floodmark.stats.errors import SampleError
from floodmark.stats.seasons import QUARTERS
from floodmark.stepchange.case import (
    CaseMetrics,
    PhevCase,
    Settings,
    case_of,
    observed_numbers,
    require_inputs,
    scan_variables,
)
from floodmark.stepchange.detector import scan_observed
from floodmark.stepchange.false_alarms import SMOOTH_LAWS
from floodmark.stepchange.power import CLEAR, STEEPER, STEP_PERIOD, power_among_rare_floods
from floodmark.stepchange.quantities import QUANTITIES, as_variables
from floodmark.stepchange.selection import Selection, snow_share

# Maxima alone give no mean flow, so their own mean is put at this many units of the flow axis.
MEAN_MAXIMUM = 10
_MEDIAN_PERIOD = 2
# With less power than this, a test that finds nothing has shown nothing.
_POWERFUL = 0.8
_RARE_STEP = f"a step to {STEEPER} times the slope beyond {STEP_PERIOD} years"


def find_step(maxima: xr.Dataset, settings: Settings, selection: Selection) -> xr.Dataset:
    """The detector and its false-alarm rates on a site's annual maxima."""
    peaks = maxima["peak"].dropna("year").to_numpy()
    if not peaks.sum() > 0:
        raise SampleError("the step-change test needs annual maxima above zero")
    unit_flow = float(peaks.mean()) / MEAN_MAXIMUM
    numbers = observed_numbers(peaks / unit_flow, unit_flow, settings, settings.rng("annual"))
    numbers = {name: value for name, value in numbers.items() if "_curve_" not in name}
    power = power_among_rare_floods(
        peaks / unit_flow, settings.criteria, settings.smooth_records, settings.rng("power")
    )
    notices = [_verdict(numbers, "m³/s", power)]
    if peaks.size < selection.min_seasons:
        notices.append(
            Notice(
                "few maxima", f"With only {peaks.size} maxima the step-change test can show little."
            )
        )
    result = xr.Dataset(
        as_variables(numbers, flow_units="m3 s-1")
        | scan_variables(scan_observed(peaks / unit_flow), settings.criteria),
        attrs={"flow_axis": f"{MEAN_MAXIMUM} × maximum / mean maximum"},
    )
    result["power"] = variable(
        (), power, "1", f"share of records with {_RARE_STEP} in which it is clear"
    )
    return attach(result, notices)


def fit_seasons(daily: xr.Dataset, settings: Settings, selection: Selection) -> xr.Dataset:
    """PHEV and the detector over `season`. One that fails is NaN, with the reason in `failure`."""
    require_inputs(daily)
    parts, failures, notices = {}, {}, _snow_warnings(daily, selection)
    for season in QUARTERS.values():
        label = season.label
        try:
            case = case_of(daily, season, settings.min_completeness)
            analysis = PhevCase.of(case, settings.wet_day_mm)
            numbers = analysis.numbers(settings, label)
        except SampleError as error:
            failures[label] = str(error)
            notices.append(Notice("season not fitted", f"{label} is not fitted: {error}."))
            continue
        floats = {name: float(value) for name, value in numbers.items()}
        parts[label] = analysis.curves().assign(as_variables(floats))
        found = [_verdict(numbers, "mm/day"), *analysis.notices(selection.max_rmse)]
        notices += [notice.about(label) for notice in found]
        if objection := selection.recession(numbers):
            notices.append(
                note(
                    "recessions vary", f"{label}: PHEV assumes one recession law, but {objection}."
                )
            )
    if not parts:
        raise SampleError("; ".join(f"{label}: {why}" for label, why in failures.items()))
    labels = [season.label for season in QUARTERS.values()]
    result = xr.concat(list(parts.values()), "season", data_vars="all", join="outer")
    result = (
        result.assign_coords(season=list(parts))
        .reindex(season=labels)
        .assign(failure=("season", np.array([failures.get(label, "") for label in labels], str)))
    )
    return attach(result, notices)


def quantity_table(**columns: xr.Dataset) -> pd.DataFrame:
    """The single numbers of some results, side by side, with their meaning and units."""
    first = next(iter(columns.values()))
    return pd.DataFrame(
        {"quantity": name, "description": first[name].long_name, "units": first[name].units}
        | {label: float(result[name]) for label, result in columns.items()}
        for name in (*QUANTITIES, "power")
        if name in first
    )


def step_table(result: xr.Dataset) -> pd.DataFrame:
    """The numbers of `find_step`."""
    return quantity_table(value=result)


def seasons_table(result: xr.Dataset) -> pd.DataFrame:
    """The numbers of `fit_seasons`, a column for each season; empty where it failed."""
    return quantity_table(**{str(x): result.sel(season=x) for x in result["season"].to_numpy()})


def _snow_warnings(daily: xr.Dataset, selection: Selection) -> list[Notice]:
    if "temperature" not in daily:
        return []
    share = snow_share(daily["precipitation"].to_series(), daily["temperature"].to_series())
    objection = selection.snow(share)
    return [Notice("snow", f"PHEV has no snow, but {objection}.")] if objection else []


def _verdict(numbers: CaseMetrics, units: str, power: float | None = None) -> Notice:
    rates = ", ".join(f"{name} {numbers[f'{law}_rate']:.0%}" for law, name in SMOOTH_LAWS.items())
    chance = f"False-alarm rates on smooth records of {numbers['n_years']} years: {rates}."
    if power is not None:
        chance += f" Power against {_RARE_STEP}: {power:.0%}."
    p_value, period = numbers["calibrated_p"], numbers["observed_step_period"]
    found = "No step change is found in the maxima."
    if numbers["observed_step"]:
        low = " It lies among the small floods." if period < _MEDIAN_PERIOD else ""
        weight = "unusual for a smooth curve" if p_value < CLEAR else "smooth curves give as much"
        found = (
            f"A step change is found at {numbers['observed_step_flow']:.4g} {units}, a return "
            f"period of {period:.3g} years.{low} Its calibrated p is {p_value:.2g}: {weight}."
        )
    if p_value < CLEAR:
        return note("step found", f"{found} {chance}")
    if (power or 0) >= _POWERFUL:
        return note("no clear step", f"{found} {chance}")
    return note(
        "step test cannot tell",
        f"{found} The test cannot tell whether there is a step among the rare floods. {chance}",
    )
