"""An ensemble of the fitted model beside the record (Sect. 5.4, Table 2, Fig. 15)."""

from typing import Any

import numpy as np
import xarray as xr

from floodmark.clustering.counts import DECADE, RESOLUTIONS, block_sums, histogram
from floodmark.clustering.measures import measure
from floodmark.clustering.model import MEASURES, Model, fractional_noise
from floodmark.clustering.rate import kernel_rate
from floodmark.core.variables import variable
from floodmark.stats.arrays import Floats
from floodmark.stats.frequency import LIMITS
from floodmark.stats.memory import beta_spectrum, without_line

REALISATIONS = 1000
SHOWN = 50
_CHUNK = 100


def _ensemble(name: str, dims: tuple[str, ...], values: Floats, units: str) -> dict[str, Any]:
    return {
        name: variable(dims, values.mean(axis=0), units, "mean of the realisations"),
        f"{name}_band": variable(
            ("limit", *dims), np.quantile(values, LIMITS, axis=0), units, "their 95 % range"
        ),
    }


def compare_model_with_record(
    record: xr.Dataset, beta: float, amplitude: float, seed: int
) -> xr.Dataset:
    """Realisations at the phase of the record's cycle, against the result of `analyse_record`."""
    model = Model(beta, amplitude, phase=float(record["phase"]))
    rng = np.random.default_rng(seed)
    noise = fractional_noise(beta, (model.years,), rng)
    chunks = [model.simulate(_CHUNK, rng) for _ in range(REALISATIONS // _CHUNK)]
    measures = np.concatenate([measure(chunk, model.period) for chunk in chunks])
    rates = np.concatenate([kernel_rate(chunk, float(record["bandwidth"])) for chunk in chunks])
    observed = np.array([float(record[name]) for name in MEASURES])
    decades = np.concatenate([block_sums(chunk, DECADE) for chunk in chunks])
    detrended, seen_detrended = beta_spectrum(without_line(decades)), record["beta_ps_detrended"]
    below = 100 * (detrended < float(seen_detrended)).mean()
    result: dict[str, Any] = {
        "model_year": variable("model_year", np.arange(1, model.years + 1), "year", "model time"),
        "input": variable(
            "model_year", noise + model.cycle, "1", "noise plus cycle, one realisation"
        ),
        "output": variable("model_year", model.counts(noise), "1", "its floods a year"),
        "thresholds": variable("threshold", model.thresholds, "1", "thresholds"),
        "shown": variable(
            ("member", "model_year"), chunks[0][:SHOWN].astype("i1"), "1", "floods a year"
        ),
        "measure": variable("measure", list(MEASURES), "1", "measure"),
        "observed": variable("measure", observed, "1", "the record's value"),
        "percentile": variable(
            "measure", 100 * (measures < observed).mean(axis=0), "percent", "realisations below it"
        ),
        **_ensemble("model", ("measure",), measures, "1"),
        **_ensemble("detrended", (), detrended, "1"),
        "detrended_shift": variable((), (detrended - measures[:, 0]).mean(), "1", "mean change"),
        "detrended_observed": seen_detrended.variable,
        "detrended_percentile": variable((), below, "percent", "realisations below it"),
        **_ensemble("rate", ("model_year",), rates, "year-1"),
    }
    lower, upper = result["rate_band"][1]
    seen = record["rate"].values[: model.years]
    result["rate_misfit"] = variable(
        "model_year", (seen < lower) | (seen > upper), "1", "record outside"
    )
    for name, years in RESOLUTIONS.items():
        bins = f"floods_a_{name}"
        counts = [histogram(block_sums(chunk, years), record.sizes[bins]) for chunk in chunks]
        result |= _ensemble(f"histogram_{name}", (bins,), np.concatenate(counts), "1")
    return xr.Dataset(result, attrs={"beta": beta, "amplitude": amplitude, "seed": seed})
