"""The tables of a survey of gauges, and the numbers that Miniussi et al. print."""

import math
from collections.abc import Iterator

import pandas as pd
import xarray as xr

from floodmark.papers.miniussi.originals import detector_example
from floodmark.pipeline.exhibits import Claim, Exhibit, Stores
from floodmark.stepchange import validation
from floodmark.stepchange.site import quantity_table
from floodmark.stepchange.survey import cases_of


def tables(stores: Stores) -> Iterator[Exhibit[pd.DataFrame]]:
    survey, whole, shortened = stores["survey"], stores["whole"], stores["shortened"]
    cases = cases_of(survey)
    analysed = validation.fitted(cases).drop(columns="reason")
    analysed.insert(2, "outcome", validation.outcomes(analysed))
    analysed = analysed[[*analysed.columns.drop("warning"), "warning"]]
    left_out = cases.loc[cases["left_out_by"] != "", ["gauge", "season", "left_out_by", "reason"]]
    yield Exhibit("extra_selection", validation.selection_counts(cases), on=survey)
    yield Exhibit("extra_left_out", left_out, on=survey)
    yield Exhibit("extra_cases", analysed, on=survey)
    yield Exhibit("extra_detections", validation.detection_table(survey), on=survey)
    yield Exhibit("extra_significance", validation.significance_table(cases), on=survey)
    yield Exhibit("extra_model_curves", validation.curve_table(cases), on=survey)
    yield Exhibit("extra_shortening", validation.shortening_table(cases), on=survey)
    yield Exhibit("extra_persistency", validation.persistency_table(cases), on=survey)
    table = quantity_table(whole_record=whole, shortened_record=shortened)
    yield Exhibit("extra_tug_fork", table, on=[whole, shortened])


def claims(stores: Stores) -> Iterator[Claim]:
    yield from _tug_fork(stores["whole"], stores["shortened"])
    yield from survey_claims(stores["survey"])
    place, example = detector_example(stores)
    remark = f"From {place}." + (f" {_chance(example)}" if example["observed_step"] else "")
    yield Claim("kinning_step", bool(example["observed_step"]), on=example, remark=remark)


def _tug_fork(whole: xr.Dataset, shortened: xr.Dataset) -> Iterator[Claim]:
    """Fig. 4a, from the whole record and the one below five years."""
    both = [whole, shortened]
    for name, result in (("tug_true_positive", whole), ("tug_short_detected", shortened)):
        found = bool(result["observed_step"] & result["model_step"])
        yield Claim(name, found, on=both, remark=_evidence(result) if found else "")
    same = math.isclose(whole["observed_step_flow"], shortened["observed_step_flow"])
    yield Claim("tug_short_same_point", same, on=both, remark=_both_readings(whole, shortened))
    yield Claim("tug_rmse", whole["rmse"], on=whole)


def _both_readings(whole: xr.Dataset, shortened: xr.Dataset) -> str:
    def place(result: xr.Dataset, curve: str) -> str:
        flow, period = result[f"{curve}_step_flow"], result[f"{curve}_step_period"]
        found = result[f"{curve}_step"]
        return f"at {flow:.3g} mm/day and {period:.2f} years" if found else "nowhere"

    return (
        f"The step lies {place(whole, 'observed')} in the whole record, "
        f"{place(shortened, 'observed')} in the shortened one ranked anew, and "
        f"{place(shortened, 'kept')} with the whole record's plotting positions kept."
    )


def _chance(result: xr.Dataset) -> str:
    return (
        f"The detector fires on {result['false_alarm_rate']:.0%} of smooth (GEV) records of this "
        f"length; the step's calibrated p is {result['calibrated_p']:.2f}."
    )


def _evidence(result: xr.Dataset) -> str:
    passing = result["relative_flow"][result["passing"]]
    return (
        f"The observed step lies at {result['observed_step_period']:.2f} years and "
        f"{result['observed_step_flow'] / result['mean_flow']:.2f} times the mean flow, PHEV's at "
        f"{result['model_step_period']:.2f} years. Points that pass both tests: {passing.size}, "
        f"of which above the mean flow: {int((passing > 1).sum())}. {_chance(result)}"
    )


def survey_claims(survey: xr.Dataset) -> Iterator[Claim]:
    """The claims on shares of cases."""
    yield from _rank_test(survey)
    for section in (_both_tests, _shortening, _persistency):
        yield from section(survey, cases_of(survey))


def _rank_test(survey: xr.Dataset) -> Iterator[Claim]:
    """Fig. 3a."""
    for name, season in (("tp_summer", "summer"), ("tp_autumn", "autumn")):
        row = survey.sel(test="rank test alone", group=season)
        remark = (
            f"Of {row['total_n_cases']:.0f} cases. The same test fires on "
            f"{row['total_gev_percent']:.0f} % of smooth GEV records and "
            f"{row['total_gumbel_percent']:.0f} % of Gumbel records."
            if row["total_n_cases"]
            else "No case of this season is selected."
        )
        yield Claim(name, row["total_true_positive_percent"], on=survey, remark=remark)


def _both_tests(survey: xr.Dataset, cases: pd.DataFrame) -> Iterator[Claim]:
    """Fig. 3b."""
    kept = validation.selected(cases)
    cold = validation.outcomes(kept[kept["season"].isin(["winter", "spring"])])
    share = 100 * (cold == "false_positive").mean()
    yield Claim("fp_winter_spring", share, on=survey, remark=f"Of {len(cold)} cases.")
    after = validation.outcomes(kept)[validation.outcomes(kept, "_rank") == "true_positive"]
    lost, to_false = (after != "true_positive").sum(), (after == "false_positive").sum()
    remark = f"Of {len(after)} true positives {lost} are lost, {to_false} to the false positives."
    yield Claim("effect_size_lowers_tp", to_false > lost / 2, on=survey, remark=remark)
    row = survey.sel(test="rank test and effect size", group="all")
    remark = f"PHEV has a step in {kept['model_step'].sum():.0f} of {len(kept)} cases."
    yield Claim("false_negatives", row["total_false_negative"], on=survey, remark=remark)
    yield Claim("true_negatives", row["total_true_negative"], on=survey, remark=remark)
    by_chance = kept["false_alarm_rate"].sum()
    remark = f"Of {len(kept)} cases. Smooth (GEV) records would show a step in {by_chance:.0f}."
    yield Claim("n_true_positives", row["total_true_positive"], on=survey, remark=remark)


def _shortening(survey: xr.Dataset, cases: pd.DataFrame) -> Iterator[Claim]:
    """Fig. 4b."""
    table = validation.shortening_table(cases).set_index("below_years")
    model, observed, refitted = table["model_percent"], table["observed_percent"], table["refitted"]
    yield Claim("short5_dropped", table.loc[5, "mean_years_dropped"], on=survey)
    yield Claim("short10_dropped", table.loc[10, "mean_years_dropped"], on=survey)
    for name, limit, value in (
        ("short2_phev", 2, model[2]),
        ("short5_phev", 5, model[5]),
        ("short5_observed", 5, observed[5]),
        ("short10", 10, model[10] > observed[10]),
    ):
        remark = (
            f"Of {refitted[limit]} refitted true positives PHEV keeps {model[limit]:.0f} % and "
            f"the observations {observed[limit]:.0f} %, or "
            f"{table.loc[limit, 'observed_kept_percent']:.0f} % at the whole record's positions."
            if refitted[limit]
            else "No true positive could be refitted."
        )
        yield Claim(name, value, on=survey, remark=remark)


def _persistency(survey: xr.Dataset, cases: pd.DataFrame) -> Iterator[Claim]:
    """Fig. 5."""
    fitted, recessions = (row for _, row in validation.persistency_table(cases).iterrows())
    remark = (
        f"The median index is {fitted['median_true']:.2f} for true and "
        f"{fitted['median_false']:.2f} for false positives. With the K of the recessions, which "
        f"does not depend on the maxima, p is {recessions['ks_p']:.2g}."
    )
    if math.isnan(fitted["ks_p"]):
        remark = "The test needs both true and false positives."
    yield Claim("persistency_ks", fitted["ks_p"], on=survey, remark=remark)
