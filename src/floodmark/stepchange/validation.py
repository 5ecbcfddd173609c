"""PHEV's detections against the observed ones, over a survey (Miniussi et al., section 3).

Functions take the rows of `survey.cases_of`. A share of no cases is NaN.
"""

import numpy as np
import pandas as pd
import scipy
import xarray as xr

from floodmark.core.variables import variable
from floodmark.stats.seasons import QUARTERS
from floodmark.stepchange.false_alarms import LAWS, REFERENCE_LAW, SMOOTH_LAWS
from floodmark.stepchange.quantities import SHORTENINGS
from floodmark.stepchange.selection import CRITERIA
from floodmark.stepchange.survey import cases_of

# The two tests of Fig. 3, and the ending of their columns.
TESTS = {"rank test alone": "_rank", "rank test and effect size": ""}
# Whether the observed curve and PHEV have a step.
OUTCOMES = {
    "true_positive": (1, 1),
    "true_negative": (0, 0),
    "false_positive": (0, 1),
    "false_negative": (1, 0),
}
LEVELS = (0.1, 0.05, 0.01, 0.001)
SEASONS = (*QUARTERS, "all")
# How the variables with the totals of each sample start.
_PREFIXES = {"selected": "total_", "fitted": "fitted_total_"}


def selected(cases: pd.DataFrame) -> pd.DataFrame:
    return cases[cases["left_out_by"] == ""]


def fitted(cases: pd.DataFrame) -> pd.DataFrame:
    """The cases before the criteria on recessions and RMSE."""
    return cases[cases["rmse"].notna()]


def outcomes(cases: pd.DataFrame, ending: str = "") -> pd.Series:
    """Each case's key of OUTCOMES; "" for one that was not analysed."""
    names = pd.Series("", cases.index)
    observed, model = cases[f"observed_step{ending}"], cases[f"model_step{ending}"]
    for name, (in_observed, in_model) in OUTCOMES.items():
        names[(observed == in_observed) & (model == in_model)] = name
    return names


def selection_counts(cases: pd.DataFrame) -> pd.DataFrame:
    """The cascade of section 2.1: what each criterion removes, and what is left."""
    rows = [
        ("all", "the gauges asked for, in four seasons", 0, len(cases), cases["gauge"].nunique())
    ]
    for criterion, meaning in CRITERIA.items():
        failing = cases["left_out_by"] == criterion
        cases = cases[~failing]
        rows.append((criterion, meaning, int(failing.sum()), len(cases), cases["gauge"].nunique()))
    return pd.DataFrame(
        rows, columns=["criterion", "meaning", "cases_left_out", "cases_kept", "gauges_kept"]
    )


def detection_table(survey: xr.Dataset) -> pd.DataFrame:
    """Counts of OUTCOMES by sample, test and season, and how often smooth records fire (%).

    `excess_z` is the observed count less the one expected of GEV records, in standard deviations.
    It takes the cases as independent, which overstates it. The `survey` is that of `validate`.
    """
    samples = {}
    for sample, prefix in _PREFIXES.items():
        names = {x: x.removeprefix(prefix) for x in map(str, survey) if x.startswith(prefix)}
        samples[sample] = survey[list(names)].rename(names).to_dataframe(["test", "group"])
    return pd.concat(samples).rename_axis(["sample", "test", "season"]).reset_index()


def _detections(cases: pd.DataFrame, season: str, ending: str) -> dict[str, float]:
    group = cases if season == "all" else cases[cases["season"] == season]
    outcome, observed = outcomes(group, ending), group[f"observed_step{ending}"]
    chance = group[f"{REFERENCE_LAW}_rate{ending}"]
    spread = np.sqrt((chance * (1 - chance)).sum())
    return {
        "n_cases": len(group),
        **{name: int((outcome == name).sum()) for name in OUTCOMES},
        "true_positive_percent": 100 * (outcome == "true_positive").mean(),
        "model_percent": 100 * group[f"model_step{ending}"].mean(),
        "observed_percent": 100 * observed.mean(),
        **{f"{law}_percent": 100 * group[f"{law}_rate{ending}"].mean() for law in LAWS},
        "excess_z": (observed - chance).sum() / spread if spread else np.nan,
    }


def significance_table(cases: pd.DataFrame) -> pd.DataFrame:
    """The OUTCOMES of the selected cases at each of LEVELS, with the effect size required."""
    kept, rows = selected(cases), []
    for level in LEVELS:
        steps = {f"{x}_step": kept[f"{x}_least_p"] < level for x in ("observed", "model")}
        outcome = outcomes(kept.assign(**steps))
        rows.append(
            {"significance": level, "n_cases": len(kept)}
            | {name: int((outcome == name).sum()) for name in OUTCOMES}
            | {"true_positive_percent": 100 * (outcome == "true_positive").mean()}
        )
    return pd.DataFrame(rows)


def curve_table(cases: pd.DataFrame) -> pd.DataFrame:
    """On how many of the selected cases' exact curves the detector for models fires."""
    kept = selected(cases)
    columns = {name: f"{law}_curve_step" for law, name in SMOOTH_LAWS.items()}
    return pd.DataFrame(
        {"curve": name, "n_cases": len(kept), "with_step": int(kept[column].sum())}
        for name, column in (columns | {"PHEV": "model_step"}).items()
    )


def shortening_table(cases: pd.DataFrame) -> pd.DataFrame:
    """The share of true positives still detected without the floods from each return period up."""
    kept = selected(cases)
    positives = kept[outcomes(kept) == "true_positive"]
    return pd.DataFrame(
        {
            "below_years": limit,
            "true_positives": len(positives),
            "refitted": positives[f"below{limit}_model"].count(),
            "mean_years_dropped": positives[f"below{limit}_dropped"].mean(),
            "model_percent": 100 * positives[f"below{limit}_model"].mean(),
            "observed_percent": 100 * positives[f"below{limit}_observed"].mean(),
            "observed_kept_percent": 100 * positives[f"below{limit}_observed_kept"].mean(),
        }
        for limit in SHORTENINGS
    )


def persistency_table(cases: pd.DataFrame) -> pd.DataFrame:
    """φ of true against false positives, with a two-sided Kolmogorov–Smirnov test (Fig. 5)."""
    kept = selected(cases)
    outcome, rows = outcomes(kept), []
    for source, column in (("maxima", "persistency"), ("recessions", "recession_persistency")):
        true, false = (kept[column][outcome == f"{x}_positive"] for x in ("true", "false"))
        distance, p_value = (
            scipy.stats.ks_2samp(true, false) if len(true) and len(false) else (np.nan, np.nan)
        )
        rows.append(
            {
                "k_from": source,
                "true_positives": len(true),
                "false_positives": len(false),
                "median_true": true.median(),
                "median_false": false.median(),
                "ks_distance": distance,
                "ks_p": p_value,
            }
        )
    return pd.DataFrame(rows)


def validate(survey: xr.Dataset) -> xr.Dataset:
    """The survey with each case's `outcome`, and the totals for figures, tables and claims."""
    cases = cases_of(survey)
    totals = {}
    for sample, members in (("selected", selected(cases)), ("fitted", fitted(cases))):
        rows = [[_detections(members, x, ending) for x in SEASONS] for ending in TESTS.values()]
        for name in rows[0][0]:
            totals[f"{_PREFIXES[sample]}{name}"] = variable(
                ("test", "group"),
                np.array([[cell[name] for cell in row] for row in rows]),
                "percent" if name.endswith("percent") else "1",
                f"{name.replace('_', ' ')} among the {sample} cases",
            )
    p_values = persistency_table(cases)["ks_p"]
    return (
        survey.assign(totals)
        .assign(
            outcome=("case", np.array(outcomes(cases).tolist(), str)),
            persistency_p=variable((), p_values[0], "1", "Kolmogorov-Smirnov p, K from maxima"),
            recession_persistency_p=variable((), p_values[1], "1", "the same, K from recessions"),
        )
        .assign_coords(test=list(TESTS), group=list(SEASONS))
    )
