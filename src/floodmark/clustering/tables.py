"""Results as tables."""

import numpy as np
import pandas as pd
import xarray as xr

_RECORD_MEASURES = {
    "mean_rate": ("floods a year", "Mean flood rate"),
    "poisson_p": ("", "p-value of the intervals under a Poisson process"),
    "weibull_shape": ("", "Weibull shape of the intervals, less the bias of whole years"),
    "gamma_decades": ("", "Exponent of the autocorrelation of decades"),
    "beta_dfa": ("", "Persistence β from DFA3"),
    "beta_dfa_calibrated": ("", "Persistence β from DFA3, calibrated"),
    "beta_ps": ("", "Persistence β from the spectrum"),
    "beta_ps_calibrated": ("", "Persistence β from the spectrum, calibrated"),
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
    """Table 2."""
    lower, upper = model["model_band"].values
    return pd.DataFrame(
        {
            "measure": model["measure"],
            "model_mean": model["model"],
            "model_lower": lower,
            "model_upper": upper,
            "record": model["observed"],
            "record_percentile": model["percentile"],
        }
    )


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
