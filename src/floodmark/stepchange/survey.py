"""The paper's analysis over many gauges: one row for each gauge and season, kept or not."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.notices import Notice, attach
from floodmark.core.variables import variable
from floodmark.stats.errors import SampleError
from floodmark.stats.seasons import QUARTERS
from floodmark.stepchange.case import CaseMetrics, PhevCase, Settings
from floodmark.stepchange.fit import Case, select_case
from floodmark.stepchange.quantities import QUANTITIES, SHORTENINGS, as_variables
from floodmark.stepchange.selection import Selection, snow_share
from floodmark.stepchange.shortening import shortened_numbers

_DAYS_PER_YEAR = 365.25
_TEXT = ("gauge", "season", "left_out_by", "reason", "warning")
_GAUGE = {
    "longitude": ("degrees_east", "longitude"),
    "latitude": ("degrees_north", "latitude"),
    "annual_precipitation": ("mm", "mean annual precipitation"),
    "snow_share": ("1", "share of the precipitation that falls below 0 degC"),
}


def survey_gauges(gauges: xr.Dataset, settings: Settings, selection: Selection) -> xr.Dataset:
    """Analyse a store of gauges. A case that fails gets `left_out_by` and `reason`, and no more."""
    rows = [
        row
        for index in range(gauges.sizes["gauge"])
        for row in _gauge_rows(gauges.isel(gauge=index), settings, selection)
    ]
    table = pd.DataFrame(rows).reindex(columns=[*_GAUGE, *QUANTITIES])
    return xr.Dataset(
        {name: ("case", np.array([row.get(name, "") for row in rows], str)) for name in _TEXT}
        | {name: variable("case", table[name].to_numpy(float), *_GAUGE[name]) for name in _GAUGE}
        | as_variables({name: table[name].to_numpy(float) for name in QUANTITIES}, "case")
    )


def join_surveys(parts: Sequence[xr.Dataset]) -> xr.Dataset:
    """One survey from several. Its warnings name the gauges that could not be had or read."""
    survey = xr.concat(parts, "case")
    cases = cases_of(survey)
    unread = cases[cases["left_out_by"] == "record"].drop_duplicates("gauge")
    warnings = [
        Notice("gauge left out", f"Gauge {row.gauge} is left out: {row.reason}")
        for row in unread.itertuples()
    ]
    return attach(survey.drop_attrs(deep=False), warnings)


def cases_of(survey: xr.Dataset) -> pd.DataFrame:
    """A survey's rows."""
    names = [*_TEXT, *_GAUGE, *QUANTITIES]
    return pd.DataFrame({name: survey[name].to_numpy() for name in names})


def _gauge_rows(
    gauge: xr.Dataset, settings: Settings, selection: Selection
) -> Iterator[CaseMetrics]:
    name, problem = str(gauge["gauge"].item()), str(gauge["problem"].item())
    rain, flow = gauge["precipitation"].to_series(), gauge["flow"].to_series()
    snow = snow_share(rain, gauge["temperature"].to_series())
    about = {
        "gauge": name,
        "longitude": float(gauge["longitude"]),
        "latitude": float(gauge["latitude"]),
        "annual_precipitation": rain.mean() * _DAYS_PER_YEAR,
        "snow_share": snow,
    }
    objection = _objections(record=problem, snow=selection.snow(snow))
    for label, season in QUARTERS.items():
        try:
            row = objection or _case_row(
                select_case(rain, flow, season, settings.min_completeness),
                f"{name} {label}",
                settings,
                selection,
            )
        except SampleError as error:
            row = _objections(fit=str(error))
        yield about | {"season": label} | row


def _objections(**reasons: str) -> CaseMetrics:
    failed = {criterion: reason for criterion, reason in reasons.items() if reason}
    if not failed:
        return {}
    return {"left_out_by": next(iter(failed)), "reason": "; ".join(failed.values())}


def _case_row(case: Case, name: str, settings: Settings, selection: Selection) -> CaseMetrics:
    n_seasons = case.flow.years.size
    if too_short := _objections(length=selection.length(n_seasons)):
        return too_short | {"n_years": n_seasons}
    analysis = PhevCase.of(case, settings.wet_day_mm)
    row = analysis.numbers(settings, name)
    any_level = replace(settings.criteria, significance=np.inf)
    row["observed_least_p"] = float(analysis.observed.least_p(any_level).clip(max=1))
    row["model_least_p"] = float(analysis.model.least_p(any_level).clip(max=1))
    row |= _objections(recession=selection.recession(row), rmse=selection.rmse(row))
    warnings = [notice.text for notice in analysis.notices(selection.max_rmse)]
    if "left_out_by" not in row and row["observed_step"] and row["model_step"]:
        for limit in SHORTENINGS:
            try:
                row |= shortened_numbers(case, limit, settings)
            except SampleError as error:
                warnings.append(f"With only the maxima below {limit} years: {error}.")
    return row | {"warning": " ".join(warnings)}
