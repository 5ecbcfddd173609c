"""The model of Sect. 5 for any record: what to sweep, then its optimum and its forecast."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import xarray as xr
from scipy import fft

from floodmark.clustering.counts import CENTURY, DECADE
from floodmark.clustering.model import Model
from floodmark.clustering.optimum import SyntheticLikelihood, estimate_optimum, record_values
from floodmark.core.notices import Notice, attach, notices_of
from floodmark.core.variables import variable

#: A forecast simulates no more years than this. They hold a million pairs of centuries.
MOST_YEARS = 100_000_000
MOST_MISSING = 0.05
CYCLE_LEVEL = 0.05

_NEEDED = {
    "counts": "the counts",
    "intervals": "the intervals",
    "dfa": "DFA",
    "spectrum": "the spectrum",
    "cycle": "the cycle",
}
_CHUNKS, _CHUNK = 20, 20
# The shares of centuries with fewer floods than those after which the forecast is drawn.
_GIVEN = (0.05, 0.5, 0.95)


def specify_model(record: xr.Dataset) -> dict[str, Any]:
    """What a sweep takes from a result of `analyse_record`, or else why it has `failed`.

    As in the paper, the model has the years that are present, in whole decades and without gaps.
    """
    if lacking := [w for part, w in _NEEDED.items() if part not in record.attrs.get("parts", "")]:
        return {"failed": f"the model needs {' and '.join(lacking)}, which the record cannot carry"}
    return {
        "model": {
            "years": int(record["count"].count()) // DECADE * DECADE,
            "period": float(record["best_period"]),
            "phase": float(record["phase"]),
            "rate": float(record["mean_rate"]),
            "at_most_one": bool(record["count"].max() == 1),
        },
        "dfa_scales": record["scale"].values.tolist(),
        "shape_bias": float(record["weibull_bias"]),
    }


def chance_of_cycle(record: xr.Dataset, model: Model, seed: int) -> float:
    """The share of series without a cycle whose best sinusoid is as strong as the record's.

    Like the record's, each series' best is sought among all periods of the scan.
    """
    acyclic, rng = replace(model, amplitude=0), np.random.default_rng(seed)
    length = fft.next_fast_len(4 * model.years, real=True)
    longest, shortest = length / record["period"].values[[-1, 0]]
    stronger = 0
    for _ in range(_CHUNKS):
        counts = acyclic.simulate(_CHUNK, rng)
        waves = fft.rfft(counts - counts.mean(axis=1, keepdims=True), length)
        best = 2 * abs(waves[:, round(longest) : round(shortest) + 1]).max(axis=1) / model.years
        stronger += int((best >= float(record["rate_amplitude"])).sum())
    return (1 + stronger) / (1 + _CHUNKS * _CHUNK)


def _warnings(record: xr.Dataset, chance: float) -> Iterator[Notice]:
    if chance > CYCLE_LEVEL:
        yield Notice(
            "cycle may be chance",
            f"Of model series without a cycle, {100 * chance:.0f} % have as strong a sinusoid at "
            "some period of the scan. So take the fitted amplitude as an upper bound, and not as "
            "evidence of a cycle.",
        )
    missing = float(record["count"].isnull().mean())
    broken = 1 - record.sizes["interval"] / (int((record["count"] > 0).sum()) - 1)
    if max(missing, broken) > MOST_MISSING:
        yield Notice(
            "gaps not modelled",
            f"Gaps take {100 * missing:.0f} % of the years and {100 * broken:.0f} % of the "
            "intervals, but the model has none, so its limits are too narrow. Fit a stretch with "
            "fewer gaps as a check.",
        )


def fit_model(
    record: xr.Dataset, sweep: xr.Dataset, years: int, block_years: int, seed: int
) -> tuple[xr.Dataset, xr.Dataset]:
    """The optimum of the record's `sweep`, and a forecast at its mean from `years` in blocks.

    If there is no optimum, both hold only the reason, as the attribute `failed`.
    """
    # The kernel takes half a second to import, which `specify_model` can do without.
    from floodmark.clustering.forecast import gather_forecast, tally_blocks

    if "failed" in sweep.attrs:
        return (xr.Dataset(attrs={"failed": sweep.attrs["failed"]}),) * 2
    fit = estimate_optimum(SyntheticLikelihood(sweep), record_values(record, sweep))
    if fit["beta_mean"].isnull():
        return (xr.Dataset(attrs={"failed": notices_of(fit)[0].text}),) * 2
    fixed = specify_model(record)["model"]
    model = Model(float(fit["beta_mean"]), float(fit["amplitude_mean"]), **fixed)
    # Without a cycle, it takes more persistence to cluster the floods as much.
    off = (fit["mean"] - fit["observed"]).sel(measure="weibull_shape").isel(amplitude=0)
    chance = chance_of_cycle(record, replace(model, beta=float(abs(off).idxmin())), seed)
    fit["cycle_p"] = variable((), chance, "1", "chance of as strong a sinusoid without a cycle")
    fit = attach(fit, _warnings(record, chance))
    fit.attrs |= {key: fixed[key] for key in ("years", "period", "rate")}
    blocks = range(-(-min(years, MOST_YEARS) // block_years))
    # A period that keeps in step with the centuries would tie the forecast to one phase.
    period = round(model.period)
    period += math.gcd(period, CENTURY) > DECADE
    tally = tally_blocks(replace(model, period=period), block_years, blocks, seed)
    weights = tally["pairs"].sum(["block", "after"]).values
    given = np.quantile(tally["before"].values, _GIVEN, weights=weights, method="inverted_cdf")
    return fit, attach(gather_forecast([tally], np.unique(given).tolist()), notices_of(fit))
