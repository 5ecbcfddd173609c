"""The sweep's store, and the realisations in it that resemble the record (Sect. 5.3)."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr

from floodmark.clustering.model import DFA_SCALES, MEASURES, SHAPE_BIAS, Model
from floodmark.core.notices import Notice, attach
from floodmark.core.variables import variable
from floodmark.stats.arrays import Singles

CELL = ("beta", "amplitude")
# The windows of Sect. 5.3. The caption of Fig. 14 starts that of the Weibull shape at 0.77.
WINDOWS = {
    "beta_ps": (0.37, 0.41),
    "beta_dfa": (0.23, 0.27),
    "weibull_shape": (0.76, 0.81),
    "rate_amplitude": (0.045, 0.053),
}
CAPTION_SHAPE_WINDOW = (0.77, 0.81)
MIN_ACCEPTED = 20

MEASURE_NAMES = {
    "beta_ps": ("1", "spectral exponent of floods a decade"),
    "beta_dfa": ("1", "exponent beta from DFA3 of floods a decade"),
    "weibull_shape": ("1", "Weibull shape of the intervals, less the bias of whole years"),
    "rate_amplitude": ("year-1", "amplitude of the flood rate at the model's period"),
}


def sweep_store(
    parts: Sequence[Singles],
    beta: Sequence[float],
    amplitude: Sequence[float],
    realisations: int,
    seed: int,
    model: Mapping[str, Any] | None = None,
    dfa_scales: Sequence[int] = DFA_SCALES,
    shape_bias: float = SHAPE_BIAS,
) -> xr.Dataset:
    """The store of a grid, from batches of cells that run through beta first.

    `model` has the parameters that differ from the paper's.
    """
    values = np.concatenate(parts).reshape(len(amplitude), len(beta), realisations, len(MEASURES))
    fixed = Model(0, 0, **model or {})
    attrs = {key: getattr(fixed, key) for key in ("years", "period", "phase", "rate")}
    attrs |= {"at_most_one": int(fixed.at_most_one), "shape_bias": shape_bias}
    return xr.Dataset(
        {
            name: variable((*CELL, "realisation"), part, *MEASURE_NAMES[name])
            for name, part in zip(MEASURES, values.transpose(3, 1, 0, 2), strict=True)
        },
        {
            "beta": variable("beta", beta, "1", "spectral exponent of the noise"),
            "amplitude": variable("amplitude", amplitude, "1", "amplitude of the cycle"),
            "realisation": variable("realisation", np.arange(realisations), "1", "realisation"),
        },
        {"seed": seed, "dfa_scales": list(dfa_scales)} | attrs,
    )


def _half_box(weights: xr.DataArray, centre: dict[str, float]) -> float:
    """The half-width of the smallest square about `centre` that holds half of the weight."""
    across, up = (abs(weights[axis].values - centre[axis]) for axis in CELL)
    distance = np.maximum.outer(across, up).ravel()
    return float(np.quantile(distance, 0.5, weights=weights.values.ravel(), method="inverted_cdf"))


def _optimum(joint: xr.DataArray) -> dict[str, Any]:
    """The mode of the accepted realisations, their mean and deviation; NaN if they are too few."""
    found = dict.fromkeys(["half_box", *(f"{a}_{s}" for a in CELL for s in ("mode", "mean", "sd"))])
    if joint.sum() >= MIN_ACCEPTED:
        at = np.unravel_index(joint.values.argmax(), joint.shape)
        mode = {axis: float(joint[axis][k]) for axis, k in zip(CELL, at, strict=True)}
        found["half_box"] = _half_box(joint, mode)
        for axis in CELL:
            weighted = joint[axis].broadcast_like(joint).weighted(joint)
            found[f"{axis}_mode"] = mode[axis]
            found[f"{axis}_mean"], found[f"{axis}_sd"] = weighted.mean(), weighted.std()
    return {
        name: variable((), np.nan if value is None else float(value), "1", name.replace("_", " "))
        for name, value in found.items()
    }


def accept(sweep: xr.Dataset, windows: Mapping[str, tuple[float, float]] = WINDOWS) -> xr.Dataset:
    """Per cell: each measure's mean, the realisations in each window, and those in all four."""

    def within(name: str, window: tuple[float, float]) -> xr.DataArray:
        return (sweep[name] >= window[0]) & (sweep[name] <= window[1])

    def count(flags: xr.DataArray, name: str) -> Any:
        return variable(CELL, flags.sum("realisation").values, "1", f"realisations {name}")

    inside = {name: within(name, window) for name, window in windows.items()}
    narrow = within("weibull_shape", CAPTION_SHAPE_WINDOW)
    others = inside["beta_dfa"] & inside["rate_amplitude"]
    result = sweep.mean("realisation", dtype=float, keep_attrs=True).assign(
        **{f"in_{name}": count(flags, "in the window") for name, flags in inside.items()},
        in_caption_shape=count(narrow, "in the caption's window for the Weibull shape"),
        joint=count(others & inside["beta_ps"] & inside["weibull_shape"], "in all four windows"),
        joint_caption=count(others & inside["beta_ps"] & narrow, "in all four of the caption"),
        joint_without_ps=count(others & inside["weibull_shape"], "in the other three windows"),
        realisations=variable((), sweep.sizes["realisation"], "1", "realisations in each cell"),
    )
    # The names under which release 0.1 stored the counts for the text's window.
    result = result.assign(in_text_shape=result["in_weibull_shape"], joint_text=result["joint"])
    accepted = int(result["joint"].sum())
    if accepted < MIN_ACCEPTED:
        text = f"A mode needs {MIN_ACCEPTED} accepted realisations; this grid has {accepted}."
        result = attach(result, [Notice("few accepted", text)])
    return result.assign(_optimum(result["joint"]))
