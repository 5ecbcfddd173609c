"""Results as tables."""

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.clustering.counts import CENTURY
from floodmark.stats.frequency import LIMITS

_FEWEST_PAIRS = 400
_RECORD_MEASURES = {
    "mean_rate": ("floods a year", "Mean flood rate"),
    "poisson_p": ("", "p-value of the intervals under a Poisson process"),
    "weibull_shape": ("", "Weibull shape of the intervals, less the bias of whole years"),
    "gamma_decades": ("", "Exponent of the autocorrelation of decades"),
    "beta_dfa": ("", "Persistence β from DFA3"),
    "beta_dfa_calibrated": ("", "Persistence β from DFA3, calibrated"),
    "beta_ps": ("", "Persistence β from the spectrum"),
    "beta_ps_calibrated": ("", "Persistence β from the spectrum, calibrated"),
    "beta_ps_detrended": ("", "Persistence β from the spectrum, with a straight line removed"),
    "best_period": ("years", "Best period"),
    "rate_amplitude": ("floods a year", "Amplitude of the rate at that period"),
}


def record_measures(record: xr.Dataset) -> pd.DataFrame:
    """The main measures that a record could carry, with 95 % limits where there are any."""
    rows = [
        (label, float(record[name]), *np.asarray(record.get(f"{name}_band", [np.nan] * 2)), unit)
        for name, (unit, label) in _RECORD_MEASURES.items()
        if name in record
    ]
    return pd.DataFrame(rows, columns=["measure", "value", "lower", "upper", "unit"])


def model_against_record(model: xr.Dataset) -> pd.DataFrame:
    """Table 2, and a row for the spectral exponent with a straight line removed."""
    lower, upper = np.column_stack([model["model_band"], model["detrended_band"]])
    return pd.DataFrame(
        {
            "measure": [*model["measure"].values, "beta_ps_detrended"],
            "model_mean": np.append(model["model"], model["detrended"]),
            "model_lower": lower,
            "model_upper": upper,
            "record": np.append(model["observed"], model["detrended_observed"]),
            "record_percentile": np.append(model["percentile"], model["detrended_percentile"]),
        }
    )


def parameters(fit: xr.Dataset) -> pd.DataFrame:
    """The optimum by synthetic likelihood: each parameter's mean, deviation and 95 % limits."""
    rows = [
        (axis, float(fit[f"{axis}_mean"]), float(fit[f"{axis}_sd"]), *fit[f"{axis}_band"].values)
        for axis in ("beta", "amplitude")
    ]
    table = pd.DataFrame(rows, columns=["parameter", "mean", "sd", "lower", "upper"])
    return table.assign(chi_square=float(fit["chi_square"]), fit_p=float(fit["fit_p"]))


def fitted_measures(fit: xr.Dataset) -> pd.DataFrame:
    """The record's four measures beside those of the likeliest model."""
    names = {"record": "observed", "model_mean": "expected", "model_sd": "expected_sd"}
    return pd.DataFrame({"measure": fit["measure"]} | {key: fit[at] for key, at in names.items()})


def likelihoods(fits: xr.Dataset) -> pd.DataFrame:
    """`parameters` for each reading of the spectral exponent."""
    tables = {name: parameters(fits.sel(reading=name)) for name in fits["reading"].values}
    return pd.concat(tables, names=["reading"]).reset_index("reading")


def readings(fits: xr.Dataset) -> pd.DataFrame:
    """For each reading of the spectral exponent: its window, and the realisations accepted."""
    lower, upper = fits["window"].values.T
    return pd.DataFrame(
        {
            "reading": fits["reading"],
            "beta_ps": fits["observed"].sel(measure="beta_ps"),
            "window_lower": lower,
            "window_upper": upper,
            **{name: fits[name] for name in ("in_window", "accepted", "accepted_refined")},
        }
    )


def next_century(forecast: xr.Dataset) -> pd.DataFrame:
    """After each count that is common enough: the next century's mean, median and 95 % range."""
    pairs = forecast["joint"].values * float(forecast["years"][0]) / CENTURY
    floods, rows = forecast["after"].values, []
    for before in np.flatnonzero(pairs.sum(axis=1) >= _FEWEST_PAIRS):
        weights = pairs[before]
        limits = np.quantile(floods, [0.5, *LIMITS], weights=weights, method="inverted_cdf")
        rows.append((before, np.average(floods, weights=weights), *limits))
    return pd.DataFrame(rows, columns=["floods_before", "mean", "median", "lower", "upper"])


def optimum(**grids: xr.Dataset) -> pd.DataFrame:
    """For each grid: the realisations accepted, and where they lie."""
    columns = [f"{a}_{s}" for a in ("beta", "amplitude") for s in ("mode", "mean", "sd")]
    return pd.DataFrame(
        {
            "grid": name,
            "realisations": int(grid["realisations"]) * grid["joint"].size,
            "accepted": int(grid["joint"].sum()),
            **{column: float(grid[column]) for column in (*columns, "half_box")},
        }
        for name, grid in grids.items()
    )


def block_length(forecast: xr.Dataset) -> pd.DataFrame:
    """The forecast's statistics at both block lengths, and what the doubling changes."""
    (short, long), (short_error, long_error) = forecast["value"].values, forecast["error"].values
    return pd.DataFrame(
        {
            "statistic": forecast["statistic"],
            "block_years": int(forecast["block_years"][0]),
            "value": short,
            "error": short_error,
            "value_doubled": long,
            "change": long - short,
            "change_error": np.hypot(short_error, long_error),
        }
    )
