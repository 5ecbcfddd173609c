"""The paper's printed tables, which serve as inputs."""

import pandas as pd
import xarray as xr

from floodmark.pipeline.paths import PUBLISHED
from floodmark.updating.dependence import densities


def printed_rivers() -> pd.DataFrame:
    """The numbers printed for each river, and `n_years`, the length of its record."""
    rivers = pd.read_csv(PUBLISHED / "aguilar" / "rivers.csv", index_col="river")
    return rivers.assign(n_years=rivers["last_year"] - rivers["first_year"] + 1)


def printed_correlations() -> pd.DataFrame:
    """Table 3."""
    return pd.read_csv(PUBLISHED / "aguilar" / "table3_correlations.csv")


def printed_densities() -> xr.Dataset:
    """Figs 5 and 6 for the last month, from the printed correlations."""
    rho = printed_correlations().query("lag == 1").set_index(["river", "response"])["rho"]
    return densities(rho.to_xarray())
