"""The paper's printed tables, which serve as inputs."""

from typing import NamedTuple

import pandas as pd
import xarray as xr

from floodmark.pipeline.paths import PUBLISHED
from floodmark.stats.seasons import Season
from floodmark.updating.dependence import densities


class Gauge(NamedTuple):
    """One of the paper's gauges, and roughly where it lies."""

    name: str
    longitude: float
    latitude: float


GAUGES = {"po": Gauge("Pontelagoscuro", 11.6, 44.9), "danube": Gauge("Bratislava", 17.1, 48.1)}
SEASONS = {"po": Season(10, 11), "danube": Season(5, 7)}


def printed_rivers() -> pd.DataFrame:
    """The numbers printed for each river, and `n_years`, the length of its record."""
    rivers = pd.read_csv(PUBLISHED / "aguilar" / "rivers.csv", index_col="river")
    return rivers.assign(n_years=rivers["last_year"] - rivers["first_year"] + 1)


def printed_correlations() -> pd.DataFrame:
    """Table 3."""
    return pd.read_csv(PUBLISHED / "aguilar" / "table3_correlations.csv")


def printed_densities() -> xr.Dataset:
    """Figs 5 and 6 from Table 3: `density` for the last month, `density_by_lag` for each."""
    table = printed_correlations().set_index(["river", "lag", "response"]).to_xarray()
    table["lag"].attrs["units"] = table["rho"].attrs["units"] = "1"
    found = densities(table["rho"])
    return found.assign(
        density=found["density"].sel(lag=1, drop=True),
        density_by_lag=found["density"],
        rho=table["rho"],
        month=table["month"].isel(response=0, drop=True).astype(str),
    )
