"""A site's flood frequency curve by maximum likelihood, as a result."""

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.stats.distributions import Distribution, floats
from floodmark.stats.history import FloodRecord
from floodmark.stats.maximum_likelihood import fit_likelihood
from floodmark.stats.pearson import LogPearson3
from floodmark.stats.positions import historical_positions
from floodmark.stats.record_stores import FLOW
from floodmark.stats.results import Variable, variable

#: The return periods of tables, in years.
DESIGN_PERIODS = floats([2, 5, 10, 20, 25, 50, 100, 200, 500, 1000])
#: Those of curves, which include the former.
CURVE_PERIODS = np.union1d(DESIGN_PERIODS, np.round(1 + np.geomspace(0.05, 999, 70), 2))


def period_coordinates() -> dict[str, Variable]:
    """The coordinates `return_period`, for curves, and `design_period`, for tables."""
    return {
        "return_period": variable("return_period", CURVE_PERIODS, "year", "return period"),
        "design_period": variable("design_period", DESIGN_PERIODS, "year", "return period"),
    }


def likelihood_curve(family: type[Distribution], record: FloodRecord) -> xr.Dataset:
    """The fitted curve, its 95 % profile limits, and the record's floods at their positions.

    The parameters of log-Pearson III are those of log10 of the flow in m3/s.
    """
    sample = record.sample()
    fit = fit_likelihood(family, sample)
    model = fit.distribution
    lower, upper = fit.interval(DESIGN_PERIODS)
    warnings = [*record.warnings(), *fit.warnings]
    peaks, positions = historical_positions(record)
    historical = np.arange(peaks.size) >= record.peaks.size
    units = "1" if family is LogPearson3 else FLOW
    curve = model.return_level(CURVE_PERIODS)
    return xr.Dataset(
        {
            "discharge": variable("return_period", curve, FLOW, "flood quantile"),
            "lower": variable("design_period", lower, FLOW, "lower 95 % profile limit"),
            "upper": variable("design_period", upper, FLOW, "upper 95 % profile limit"),
            "location": variable((), model.location, units, "location"),
            "scale": variable((), model.scale, units, "scale"),
            "shape": variable((), model.shape, "1", "shape, positive for a heavy tail"),
            "log_likelihood": variable((), fit.log_likelihood, "1", "log likelihood"),
            "n_years": variable((), round(sample.size), "year", "gauged and historical years"),
            "peak": variable("flood", peaks, FLOW, "observed peak"),
            "peak_period": variable("flood", 1 / positions, "year", "Gringorten return period"),
            "historical": variable("flood", historical, "1", "whether the flood was not gauged"),
        },
        period_coordinates(),
        {"distribution": family.name, "warnings": "\n".join(warnings)},
    )


def design_table(curve: xr.Dataset, fit: str) -> pd.DataFrame:
    """The design floods and limits (m3/s) of a `likelihood_curve`, in rows labelled `fit`."""
    periods = curve["design_period"].values
    return pd.DataFrame(
        {
            "fit": fit,
            "return_period": periods,
            "discharge": curve["discharge"].sel(return_period=periods).values,
            "lower": curve["lower"].values,
            "upper": curve["upper"].values,
            "n_years": int(curve["n_years"]),
        }
    )
