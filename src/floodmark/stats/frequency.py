"""What all frequency curves share: return periods, 95 % limits and rows of design floods."""

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

from floodmark.core.variables import Variable, variable
from floodmark.stats.distributions import floats

#: The return periods of tables, in years.
DESIGN_PERIODS = floats([2, 5, 10, 20, 25, 50, 100, 200, 500, 1000])
#: Those of curves, which include the former.
CURVE_PERIODS = np.union1d(DESIGN_PERIODS, np.round(1 + np.geomspace(0.05, 999, 70), 2))
#: The probabilities of the lower and the upper 95 % limit.
LIMITS = (0.025, 0.975)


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


def design_table(curve: xr.Dataset, method: str) -> pd.DataFrame:
    """The `design_rows` of a result with `discharge`, `lower`, `upper` and `n_years`."""
    floods = curve["discharge"].sel(return_period=DESIGN_PERIODS)
    return design_rows(method, floods, [curve["lower"], curve["upper"]], int(curve["n_years"]))
