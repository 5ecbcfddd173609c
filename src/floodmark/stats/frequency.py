"""What all frequency curves share: return periods, 95 % limits and rows of design floods."""

from collections.abc import Callable

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

from floodmark.core.variables import FLOW, Variable, variable
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import floats

#: The return periods of tables, in years.
DESIGN_PERIODS = floats([2, 5, 10, 20, 25, 50, 100, 200, 500, 1000])
#: The one at which methods are compared.
COMPARED_PERIOD = 100
#: Those of curves, which include the former.
CURVE_PERIODS = np.union1d(DESIGN_PERIODS, np.round(1 + np.geomspace(0.05, 999, 70), 2))
#: The probabilities of the lower and the upper 95 % limit.
LIMITS = (0.025, 0.975)
#: The flag of a fit under which a flood that happened is impossible.
RULED_OUT = "flood ruled out"
#: The flag of a flood that lies far beyond the record.
FAR_EXTRAPOLATION = "far extrapolation"


def period_coordinates() -> dict[str, Variable]:
    """The coordinates `return_period`, for curves, and `design_period`, for tables."""
    return {
        "return_period": variable("return_period", CURVE_PERIODS, "year", "return period"),
        "design_period": variable("design_period", DESIGN_PERIODS, "year", "return period"),
    }


def design_rows(method: str, discharge: ArrayLike, limits: ArrayLike, n_years: int) -> pd.DataFrame:
    """A method's floods (m3/s) at `DESIGN_PERIODS`, with `limits` whose lower row comes first."""
    lower, upper = floats(limits)
    return pd.DataFrame(
        {
            "method": method,
            "return_period": DESIGN_PERIODS,
            "discharge": floats(discharge),
            "lower": lower,
            "upper": upper,
            "n_years": n_years,
        }
    )


def curve_result(
    method: str, return_level: Callable[[Floats], Floats], limits: ArrayLike, n_years: int
) -> xr.Dataset:
    """The result of a `method` with one curve (m3/s), and 95 % `limits` at `DESIGN_PERIODS`."""
    lower, upper = floats(limits)
    return xr.Dataset(
        {
            "discharge": variable("return_period", return_level(CURVE_PERIODS), FLOW, "flood"),
            "lower": variable("design_period", lower, FLOW, "lower 95 % limit"),
            "upper": variable("design_period", upper, FLOW, "upper 95 % limit"),
            "n_years": variable((), n_years, "year", "years behind the curve"),
        },
        period_coordinates(),
        {"method": method},
    )


def design_floods(curve: xr.Dataset, method: str = "") -> pd.DataFrame:
    """The `design_rows` of a result laid out as by `curve_result`."""
    floods = curve["discharge"].sel(return_period=DESIGN_PERIODS)
    limits = [curve["lower"], curve["upper"]]
    return design_rows(method or curve.attrs["method"], floods, limits, int(curve["n_years"]))
