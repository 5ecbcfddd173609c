"""The numbers that describe one case: their names, units and meaning."""

from collections.abc import Mapping
from typing import Any

from floodmark.core.variables import Variable, variable
from floodmark.stepchange.false_alarms import LAWS, SMOOTH_LAWS

DEPTH = "mm day-1"
# The paper removes the floods from these return periods (years) upwards (section 3).
SHORTENINGS = (2, 5, 10)
_K = "in mm^(1 - a) day^(a - 2)"

QUANTITIES: dict[str, tuple[str, str]] = {
    "n_years": ("1", "maxima used"),
    "mean_flow": (DEPTH, "mean flow"),
    "rain_depth": ("mm", "mean rain of wet days, alpha"),
    "pulse_rate": ("day-1", "rate of runoff pulses, lambda"),
    "exponent": ("1", "recession exponent, a"),
    "coefficient": ("1", f"K from the maxima, {_K}"),
    "persistency": ("1", "persistency index, phi"),
    "recession_coefficient": ("1", f"K from the recessions, {_K}"),
    "recession_persistency": ("1", "phi with the K of the recessions"),
    "n_recessions": ("1", "recessions used"),
    "recession_trend": ("1", "Spearman correlation of recession exponent and peak flow"),
    "recession_trend_p": ("1", "p of that correlation"),
    "at_bound": ("1", "the likelihood peaks at an end of the range of phi"),
    "rmse": ("1", "RMSE of ln T at the observed maxima"),
}
for _curve, _name in (("observed", "the observed curve"), ("model", "PHEV")):
    QUANTITIES |= {
        f"{_curve}_step": ("1", f"{_name} has a step"),
        f"{_curve}_step_rank": ("1", f"{_name} has a step by the rank test alone"),
        f"{_curve}_least_p": ("1", f"least p of the points of {_name} with enough effect, or 1"),
        f"{_curve}_step_flow": (DEPTH, f"flow at the step of {_name}"),
        f"{_curve}_step_period": ("year", f"return period at the step of {_name}"),
    }
QUANTITIES |= {
    "observed_step_p": ("1", "Mann-Whitney p at the observed step"),
    "observed_step_effect": ("1", "Cohen's d at the observed step"),
    "false_alarm_rate": ("1", "share of smooth (GEV) records of this length with a step"),
    "calibrated_p": (
        "1",
        "share of smooth records with as clear a step; the highest of four laws",
    ),
}
for _law, _name in LAWS.items():
    QUANTITIES |= {
        f"{_law}_rate": ("1", f"share of {_name} records with a step"),
        f"{_law}_rate_rank": ("1", f"share of {_name} records with a step by the rank test alone"),
    }
QUANTITIES |= {
    f"{law}_curve_step": ("1", f"the exact {name} curve has a step")
    for law, name in SMOOTH_LAWS.items()
}
for _limit in SHORTENINGS:
    _name = f"with only the maxima below {_limit} years"
    QUANTITIES |= {
        f"below{_limit}_dropped": ("1", f"years dropped {_name}"),
        f"below{_limit}_observed": ("1", f"the observed curve has a step {_name}"),
        f"below{_limit}_observed_kept": (
            "1",
            f"the observed curve has a step {_name}, at the whole record's plotting positions",
        ),
        f"below{_limit}_model": ("1", f"PHEV has a step {_name}"),
    }


def as_variables(
    values: Mapping[str, Any], dims: str | tuple[()] = (), flow_units: str = DEPTH
) -> dict[str, Variable]:
    """Those of `values` that are QUANTITIES, as variables of a result."""
    return {
        name: variable(dims, values[name], flow_units if units == DEPTH else units, meaning)
        for name, (units, meaning) in QUANTITIES.items()
        if name in values
    }
