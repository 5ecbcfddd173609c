"""The quantile score, and its summary over gauges with limits and tiers."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike
from scipy import special

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import floats
from floodmark.stats.frequency import LIMITS
from floodmark.validation.gauges import CLIMATES
from floodmark.validation.splits import BLOCKS

#: The return periods that are scored, in years.
PERIODS = floats([2, 10, 50, 100])
#: The method by whose score the others are divided.
REFERENCE = "gev_lmoments"

_MEASURES = [
    "method", "gauges", "fits", "refusals", "score", "score_ratio", "lower", "upper",
    "share_above", "share_lower", "share_upper",
]  # fmt: skip
#: The columns of a `score_table`.
COLUMNS = ["climate", "splits", "return_period", *_MEASURES, "share_expected", "tier"]


def quantile_score(floods: Floats, return_periods: Floats, maxima: Floats) -> Floats:
    """The mean pinball loss of each T-year flood, in its unit. The true flood expects the least.

    A maximum above the flood costs 1 − 1/T of the difference, and one below it 1/T.
    """
    excess = maxima[:, None] - floods
    return (excess * ((excess > 0) - 1 / return_periods)).mean(axis=0)


def regional_mean(values: ArrayLike, regions: ArrayLike) -> Floats:
    """The mean of the finite `values`, and its 95 % limits, which are NaN with a single region.

    Neighbours share floods, so the limits come from leaving out each region in turn (a jackknife),
    with Student's t for the few regions.
    """
    known = np.isfinite(floats(values))
    values, regions = floats(values)[known], np.asarray(regions)[known]
    if (count := np.unique(regions).size) < 2:
        return floats([values.mean() if count else np.nan, np.nan, np.nan])
    means = [values[regions != region].mean() for region in np.unique(regions)]
    error = np.sqrt((count - 1) * np.var(means))
    return values.mean() + error * floats([0, *special.stdtrit(count - 1, LIMITS)])


def _over_splits(values: Floats) -> Floats:
    """Each gauge's mean over the splits that have a value."""
    with np.errstate(invalid="ignore"):
        return np.nansum(values, axis=1) / np.isfinite(values).sum(axis=1)


def log_ratio(scores: Floats, others: Floats, regions: ArrayLike) -> Floats:
    """The `regional_mean` of ln(score / other score). Both lie over (gauge, split).

    A gauge's scores are first averaged over the splits that both methods answered.
    """
    both = np.isfinite(scores + others)
    own, other = (_over_splits(np.where(both, each, np.nan)) for each in (scores, others))
    with np.errstate(divide="ignore", invalid="ignore"):
        return regional_mean(np.log(own / other), regions)


def tiers(ranked: dict[str, Floats], regions: ArrayLike) -> Iterator[int]:
    """The tier of each method, best first. One clearly worse than its tier's best opens one."""
    tier, best = 1, next(iter(ranked.values()), np.empty(0))
    for scores in ranked.values():
        if log_ratio(scores, best, regions)[1] > 0:
            tier, best = tier + 1, scores
        yield tier


def _compare(trials: xr.Dataset) -> pd.DataFrame:
    """A row for each method, the best first, from the trials of one return period."""
    regions, names = trials["region"].values, trials["method"].values.tolist()
    scores, above = (
        dict(zip(names, trials[key].transpose("method", "gauge", "split").values, strict=True))
        for key in ("score", "above")
    )
    rows = pd.DataFrame(
        [
            name,
            np.isfinite(own).any(axis=1).sum(),
            own.size,
            np.isnan(own).sum(),
            np.exp(log_ratio(own, np.ones_like(own), regions)[0]),
            *np.exp(log_ratio(own, scores[REFERENCE], regions)),
            *regional_mean(_over_splits(above[name]), regions).clip(0, 1),
        ]
        for name, own in scores.items()
    ).set_axis(_MEASURES, axis=1)
    rows = rows.sort_values("score_ratio", kind="stable")
    ranked = rows["method"].where(rows["score_ratio"].notna()).dropna()
    found = list(tiers({name: scores[name] for name in ranked}, regions))
    return rows.assign(tier=pd.Series(found, ranked.index, dtype="Int64"))


def score_table(trials: xr.Dataset) -> pd.DataFrame:
    """The `COLUMNS` of a sample: for all gauges and each climate, all splits and each kind."""
    trials = trials.isel(gauge=trials["problem"].values == "")
    climate, block = trials["climate"].values, np.isin(trials["split"], BLOCKS)
    climates = {"all": climate != ""} | {name: climate == name for name in CLIMATES}
    kinds = {"all": block | ~block, "random": ~block, "blocks": block}
    parts = [
        _compare(trials.isel(gauge=gauges, split=splits, return_period=at)).assign(
            climate=name, splits=kind, return_period=period, share_expected=1 / period
        )
        for name, gauges in climates.items()
        for kind, splits in kinds.items()
        for at, period in enumerate(trials["return_period"].values)
        if gauges.any() and splits.any()
    ]
    return pd.concat(parts, ignore_index=True)[COLUMNS] if parts else pd.DataFrame(columns=COLUMNS)


def gauge_table(trials: xr.Dataset) -> pd.DataFrame:
    """Each gauge's years, region and climate, and why it is left out, if it is."""
    return trials[["years", "region", "climate", "problem"]].to_dataframe().reset_index()


def refusal_table(trials: xr.Dataset) -> pd.DataFrame:
    """Each fit that lacks a flood, with the reason."""
    reasons = trials["refusal"].to_dataframe("reason").reset_index()
    return reasons[reasons["reason"] != ""]
