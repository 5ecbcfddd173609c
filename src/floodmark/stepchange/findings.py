"""The tables of a survey, and the values and remarks of the paper's claims."""

import math
from typing import Any

import pandas as pd
import xarray as xr

from floodmark.stepchange import validation
from floodmark.stepchange.survey import cases_of

Findings = tuple[dict[str, Any], dict[str, str]]


def survey_tables(survey: xr.Dataset) -> dict[str, pd.DataFrame]:
    """The tables that stand on the survey, by file name."""
    cases = cases_of(survey)
    analysed = validation.fitted(cases).drop(columns="reason")
    analysed.insert(2, "outcome", validation.outcomes(analysed))
    left_out = cases[cases["left_out_by"] != ""]
    return {
        "extra_selection": validation.selection_counts(cases),
        "extra_left_out": left_out[["gauge", "season", "left_out_by", "reason"]],
        "extra_cases": analysed[[*analysed.columns.drop("warning"), "warning"]],
        "extra_detections": validation.detection_table(cases),
        "extra_model_curves": validation.curve_table(cases),
        "extra_shortening": validation.shortening_table(cases),
        "extra_persistency": validation.persistency_table(cases),
    }


def example_findings(whole: xr.Dataset, shortened: xr.Dataset) -> Findings:
    """The claims on Fig. 4a, from the whole record and the one below five years."""
    values = {
        "tug_true_positive": bool(whole["observed_step"] & whole["model_step"]),
        "tug_short_detected": bool(shortened["observed_step"] & shortened["model_step"]),
        "tug_short_same_point": math.isclose(
            whole["observed_step_flow"], shortened["observed_step_flow"]
        ),
        "tug_rmse": whole["rmse"],
    }
    results = {"tug_true_positive": whole, "tug_short_detected": shortened}
    return values, {name: _evidence(result) for name, result in results.items() if values[name]}


def _evidence(result: xr.Dataset) -> str:
    passing = result["relative_flow"][result["passing"]]
    return (
        f"The observed step lies at {result['observed_step_period']:.2f} years and "
        f"{result['observed_step_flow'] / result['mean_flow']:.2f} times the mean flow, PHEV's at "
        f"{result['model_step_period']:.2f} years. Points that pass both tests: {passing.size}, "
        f"of which above the mean flow: {int((passing > 1).sum())}. The detector fires on "
        f"{result['false_alarm_rate']:.0%} of smooth (GEV) records of this length; the step's "
        f"calibrated p is {result['calibrated_p']:.2f}."
    )


def survey_findings(survey: xr.Dataset) -> Findings:
    """The claims on shares of cases."""
    cases = cases_of(survey)
    parts = _detection_findings(cases), _shortening_findings(cases), _persistency_findings(cases)
    return (
        {name: value for values, _ in parts for name, value in values.items()},
        {name: text for _, remarks in parts for name, text in remarks.items()},
    )


def _detection_findings(cases: pd.DataFrame) -> Findings:
    table = validation.detection_table(cases).set_index(["sample", "test", "season"]).sort_index()
    rank, full = (table.loc[("selected", test)] for test in validation.TESTS)
    kept = validation.selected(cases)
    cold = validation.outcomes(kept[kept["season"].isin(["winter", "spring"])])
    after = validation.outcomes(kept)[validation.outcomes(kept, "_rank") == "true_positive"]
    lost, to_false = (after != "true_positive").sum(), (after == "false_positive").sum()
    values = {
        "fp_winter_spring": 100 * (cold == "false_positive").mean(),
        "effect_size_lowers_tp": bool(to_false > lost / 2),
        "false_negatives": full.loc["all", "false_negative"],
        "true_negatives": full.loc["all", "true_negative"],
        "n_true_positives": full.loc["all", "true_positive"],
    }
    fires = f"PHEV has a step in {kept['model_step'].sum():.0f} of {len(kept)} cases."
    remarks = {
        "fp_winter_spring": f"Of {len(cold)} cases.",
        "effect_size_lowers_tp": (
            f"Of {len(after)} true positives {lost} are lost, {to_false} to the false positives."
        ),
        "false_negatives": fires,
        "true_negatives": fires,
        "n_true_positives": (
            f"Of {len(kept)} cases. Smooth (GEV) records would show a step in "
            f"{kept['false_alarm_rate'].sum():.0f}."
        ),
    }
    for season in ("summer", "autumn"):
        row = rank.loc[season]
        values[f"tp_{season}"] = row["true_positive_percent"]
        remarks[f"tp_{season}"] = (
            f"Of {row['n_cases']:.0f} cases. The same test fires on {row['gev_percent']:.0f} % of "
            f"smooth GEV records and {row['gumbel_percent']:.0f} % of Gumbel records."
            if row["n_cases"]
            else "No case of this season is selected."
        )
    return values, remarks


def _shortening_findings(cases: pd.DataFrame) -> Findings:
    table = validation.shortening_table(cases).set_index("below_years")
    model, observed = table["model_percent"], table["observed_percent"]
    values = {
        "short5_dropped": table.loc[5, "mean_years_dropped"],
        "short10_dropped": table.loc[10, "mean_years_dropped"],
        "short5_phev": model[5],
        "short5_observed": observed[5],
        "short10": bool(model[10] > observed[10]),
        "short2_phev": model[2],
    }
    limits = {"short5_phev": 5, "short5_observed": 5, "short10": 10, "short2_phev": 2}
    return values, {
        name: f"Of {table.loc[limit, 'refitted']} refitted true positives PHEV keeps "
        f"{model[limit]:.0f} % and the observations {observed[limit]:.0f} %."
        if table.loc[limit, "refitted"]
        else "No true positive could be refitted."
        for name, limit in limits.items()
    }


def _persistency_findings(cases: pd.DataFrame) -> Findings:
    fitted, recessions = (row for _, row in validation.persistency_table(cases).iterrows())
    remark = (
        f"The median index is {fitted['median_true']:.2f} for true and "
        f"{fitted['median_false']:.2f} for false positives. With the K of the recessions, which "
        f"does not depend on the maxima, p is {recessions['ks_p']:.2g}."
    )
    if math.isnan(fitted["ks_p"]):
        remark = "The test needs both true and false positives."
    return {"persistency_ks": fitted["ks_p"]}, {"persistency_ks": remark}
