"""Fitting each method to each split of each gauge, and scoring it on the held-out years."""

from collections.abc import Iterable, Mapping

import numpy as np
import xarray as xr

from floodmark.core.variables import variable
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import floats
from floodmark.stats.errors import SampleError
from floodmark.validation.gauges import Gauge
from floodmark.validation.methods import Scored
from floodmark.validation.scores import PERIODS, quantile_score
from floodmark.validation.splits import (
    FEWEST_HELD_OUT,
    TRAINING_YEARS,
    split_names,
    training_years,
)
from floodmark.validation.training import Training

_FEWEST_YEARS = TRAINING_YEARS + FEWEST_HELD_OUT


def _attempt(method: Scored, training: Training) -> tuple[Floats, str]:
    """The floods, NaN where there is none, and the reason for that."""
    try:
        floods = floats(method.floods(training, PERIODS))
    except SampleError as error:
        return np.full(PERIODS.size, np.nan), str(error)
    given = np.isfinite(floods)
    lacking = ", ".join(f"{period:g}" for period in PERIODS[~given])
    reason = lacking and f"the curve gives no flood at {lacking} years"
    return np.where(given, np.maximum(floods, 0), np.nan), reason


def _trials(gauge: Gauge, methods: Mapping[str, Scored], random: int, seed: int) -> xr.Dataset:
    peaks, splits = gauge.maxima["peak"].values, split_names(random)
    problem = gauge.problem
    if not problem and peaks.size < _FEWEST_YEARS:
        problem = f"it has {peaks.size} annual maxima, and the splits need {_FEWEST_YEARS}"
    score, above = np.full((2, len(splits), len(methods), PERIODS.size), np.nan)
    refusal = np.full(score.shape[:2], "", object)
    chosen = () if problem else training_years(gauge.name, peaks.size, random, seed)
    for split, fitted in enumerate(chosen):
        training, held_out = Training(gauge, fitted), peaks[~fitted]
        for at, method in enumerate(methods.values()):
            floods, refusal[split, at] = _attempt(method, training)
            score[split, at] = quantile_score(floods, PERIODS, held_out) / peaks.mean()
            shares = (held_out[:, None] > floods).mean(axis=0)
            above[split, at] = np.where(np.isnan(floods), np.nan, shares)
    dims = ("split", "method", "return_period")
    return xr.Dataset(
        {
            "score": variable(dims, score, "1", "quantile score over the mean annual maximum"),
            "above": variable(dims, above, "1", "share of held-out maxima above the estimate"),
            "refusal": variable(dims[:2], refusal.astype(str), "1", "why a flood is lacking"),
            "years": variable((), peaks.size, "year", "annual maxima"),
            "region": variable((), gauge.region, "1", "river region"),
            "climate": variable((), gauge.climate, "1", "climate"),
            "problem": variable((), problem, "1", "why the gauge is left out"),
        },
        {
            "gauge": gauge.name,
            "split": splits,
            "method": list(methods),
            "return_period": variable("return_period", PERIODS, "year", "return period"),
        },
    )


def run_trials(
    gauges: Iterable[Gauge], methods: Mapping[str, Scored], splits: int, seed: int
) -> xr.Dataset:
    """The scores of both blocks and of so many random `splits`, which all methods share."""
    return xr.concat([_trials(gauge, methods, splits, seed) for gauge in gauges], "gauge")
