"""Frequency curves from tables of fitted parameters."""

import pandas as pd
import xarray as xr

from floodmark.floodtypes.tmps import FloodType, mixture_return_level, poisson_cdf, product_cdf
from floodmark.stats.distributions import GEV, GPD
from floodmark.stats.frequency import CURVE_PERIODS, period_coordinates
from floodmark.stats.record_stores import FLOW
from floodmark.stats.results import variable

#: The row of a parameter table that holds the GEV of the annual maxima.
ANNUAL = "AMS"


def _gev(row: pd.Series) -> GEV:
    return GEV(row["gev_location"], row["gev_scale"], row["gev_shape"])


def flood_types(parameters: pd.DataFrame) -> dict[str, FloodType]:
    """The types of one fit, from a table indexed by type.

    Its columns are `threshold`, `gpd_scale`, `gpd_shape`, `gev_location`, `gev_scale`, `gev_shape`,
    and the number of `events` in so many `years`.
    """
    return {
        str(name): FloodType(
            GPD(row["threshold"], row["gpd_scale"], row["gpd_shape"]),
            _gev(row).exceedance(row["threshold"]),
            row["events"] / row["years"],
        )
        for name, row in parameters.drop(ANNUAL).iterrows()
    }


def ruled_out(types: dict[str, FloodType], floods: pd.DataFrame) -> list[str]:
    """A sentence for each flood (`year`, `peak`, `type`) that its type's fit makes impossible."""
    return [
        f"{kind} ends at {end:.0f} m³/s, which rules out the flood of {year} ({peak:g} m³/s)."
        for year, peak, kind in floods[["year", "peak", "type"]].itertuples(index=False)
        if peak > (end := types[kind].tail.support()[1])
    ]


def _curves(parameters: pd.DataFrame) -> xr.Dataset:
    named = flood_types(parameters)
    types = list(named.values())
    curves = {
        "tmps": (mixture_return_level(product_cdf, types, CURVE_PERIODS), "TMPS, product form"),
        "tmps_rates": (mixture_return_level(poisson_cdf, types, CURVE_PERIODS), "TMPS with rates"),
        "annual": (_gev(parameters.loc[ANNUAL]).return_level(CURVE_PERIODS), "GEV of maxima"),
    }
    by_type = [kind.return_level(CURVE_PERIODS) for kind in types]
    rates = [float(kind.events_per_year) for kind in types]
    return xr.Dataset(
        {
            **{key: variable("return_period", q, FLOW, name) for key, (q, name) in curves.items()},
            "by_type": variable(("type", "return_period"), by_type, FLOW, "quantile of one type"),
            "events_per_year": variable("type", rates, "year-1", "events of the type in a year"),
        },
        {"type": list(named), **period_coordinates()},
    )


def type_curves(parameters: pd.DataFrame, floods: pd.DataFrame) -> xr.Dataset:
    """The curves of each fit in a table indexed by (fit, type), checked against known `floods`."""
    fits = {fit: parameters.loc[fit] for fit in parameters.index.unique("fit")}
    cautions = {fit: ruled_out(flood_types(table), floods) for fit, table in fits.items()}
    return (
        xr.concat([_curves(table) for table in fits.values()], "fit")
        .assign_coords(fit=list(fits))
        .assign(ruled_out=("fit", ["\n".join(lines) for lines in cautions.values()]))
        .assign_attrs(
            warnings="\n".join(f"{fit}: {line}" for fit in fits for line in cautions[fit])
        )
    )
