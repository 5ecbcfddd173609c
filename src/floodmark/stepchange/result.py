"""The step-change analysis of one sample of maxima, and of one gauge and season with PHEV."""

import numpy as np
import xarray as xr

from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError
from floodmark.stats.results import Variable, variable
from floodmark.stats.seasons import Season
from floodmark.stepchange.detector import (
    Criteria,
    Scan,
    observed_return_periods,
    scan_model,
    scan_observed,
)
from floodmark.stepchange.fit import Case, PhevFit, fit_phev, select_case

# 1 m3/s from 1 km2, in mm/day.
MM_PER_DAY = 86.4
# The paper leaves out cases that PHEV fits less well (section 2.1).
MAX_RMSE = 0.3
_CURVE_PERIODS = 1 + np.geomspace(0.01, 999, 200)
_DEPTH = "mm day-1"


def case_of(daily: xr.Dataset, season: Season, min_completeness: float) -> Case:
    """One season of a site's daily store."""
    lacking = {"discharge", "precipitation", "area_km2"} - {*daily.data_vars, *daily.attrs}
    if lacking:
        raise SampleError(f"PHEV needs the catchment's {' and '.join(sorted(lacking))}")
    flow_mm = daily["discharge"].to_series() * MM_PER_DAY / daily.attrs["area_km2"]
    return select_case(daily["precipitation"].to_series(), flow_mm, season, min_completeness)


def observed_step(maxima: Floats, mean_flow: float, units: str, criteria: Criteria) -> xr.Dataset:
    """The detector on observed maxima. It needs no rain; `mean_flow` only scales the flow axis."""
    if not 0 < mean_flow < np.inf:
        raise SampleError(f"the step-change test needs a positive mean flow, not {mean_flow:g}")
    scan = scan_observed(maxima / mean_flow)
    at_points = {
        "relative_flow": (scan.flow, "distinct maximum over the mean flow"),
        "log_return_period": (scan.log_return_period, "ln of the Weibull return period in years"),
        "slope": (scan.slope, "first derivative of ln T"),
        "curvature": (scan.curvature, "curvature of ln T"),
        "p_value": (scan.p_value, "Mann-Whitney p of the slopes on either side"),
        "effect": (scan.effect, "Cohen's d of the slopes on either side"),
        "potential": (scan.potential(criteria), "potential step change"),
        "chosen": (np.arange(scan.flow.size) == scan.step(criteria), "the step change"),
    }
    return xr.Dataset(
        {key: variable("point", values, "1", name) for key, (values, name) in at_points.items()}
        | {
            "noise": variable((), scan.noise.item(), "1", "standard deviation of the curvature"),
            "mean_flow": variable((), mean_flow, units, "mean flow"),
        }
        | _step("observed", scan, criteria, mean_flow, units)
    )


def analyse_case(case: Case, wet_day_mm: float, criteria: Criteria) -> xr.Dataset:
    """Fit PHEV, and run the detector on the observed curve and on the model's."""
    fit, maxima = fit_phev(case, wet_day_mm), case.flow.maxima()
    mean_flow, periods = fit.mean_flow_mm, observed_return_periods(maxima)
    misfit = fit.model.log_return_period(maxima / mean_flow) - np.log(periods)
    rmse = float(np.sqrt(np.mean(misfit**2)))
    levels = mean_flow * fit.model.return_level(_CURVE_PERIODS)
    model = xr.Dataset(
        {
            "maximum": variable("year", maxima, _DEPTH, "seasonal maximum of daily flow"),
            "observed_period": variable("year", periods, "year", "Weibull return period"),
            "return_level": variable("return_period", levels, _DEPTH, "PHEV seasonal maximum"),
            "rmse": variable((), rmse, "1", "RMSE of ln T at the observed maxima"),
            "reason": ("dropped_year", np.array(list(case.flow.dropped.values()), str)),
        }
        | _parameters(fit)
        | _step("model", scan_model(fit.model.log_return_period), criteria, mean_flow, _DEPTH),
        {
            "year": variable("year", case.flow.years, "1", "year in which the season ends"),
            "dropped_year": variable(
                "dropped_year", np.array(list(case.flow.dropped), int), "1", "year left out"
            ),
            "return_period": variable("return_period", _CURVE_PERIODS, "year", "return period"),
        },
    )
    return model.merge(observed_step(maxima, mean_flow, _DEPTH, criteria)).assign_attrs(
        season=case.flow.season.label, warnings="\n".join(_warnings(fit, rmse))
    )


def _step(
    curve: str, scan: Scan, criteria: Criteria, mean_flow: float, units: str
) -> dict[str, Variable]:
    index = scan.step(criteria)
    flow = np.nan if index is None else scan.flow[index] * mean_flow
    period = np.nan if index is None else np.exp(scan.log_return_period[index])
    return {
        f"{curve}_step": variable((), index is not None, "1", f"the {curve} curve has a step"),
        f"{curve}_step_flow": variable((), flow, units, "flow at the step"),
        f"{curve}_step_period": variable((), period, "year", "return period at the step"),
    }


def _parameters(fit: PhevFit) -> dict[str, Variable]:
    coefficient = "in mm^(1 - a) day^(a - 2)"
    return {
        "rain_depth": variable((), fit.rain_depth_mm, "mm", "mean rain of wet days, alpha"),
        "pulse_rate": variable((), fit.pulse_rate, "day-1", "rate of runoff pulses, lambda"),
        "exponent": variable((), fit.model.exponent, "1", "recession exponent, a"),
        "coefficient": variable((), fit.coefficient, "1", f"K from the maxima, {coefficient}"),
        "recession_coefficient": variable(
            (), fit.recessions.coefficient, "1", f"K from the recessions, {coefficient}"
        ),
        "persistency": variable((), fit.model.persistency, "1", "persistency index, phi"),
        "n_recessions": variable((), fit.recessions.peaks.size, "1", "recessions used"),
    }


def _warnings(fit: PhevFit, rmse: float) -> list[str]:
    checks = {
        "The likelihood peaks at an end of its range, so K is not identified.": fit.at_bound,
        f"PHEV fits poorly: the RMSE of ln T is {rmse:.2f}, not below {MAX_RMSE}.": (
            rmse >= MAX_RMSE
        ),
        "The season's flow exceeds its rain: check the units and the area, or suspect snow.": (
            fit.mean_flow_mm > fit.mean_rain_mm
        ),
        f"The recession exponent is {fit.model.exponent:.2f}. From 2 upwards PHEV has a "
        "power-law tail: do not read design floods off it beyond the record.": (
            fit.model.exponent >= 2
        ),
    }
    return [text for text, applies in checks.items() if applies]
