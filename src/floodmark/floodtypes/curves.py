"""Frequency curves from tables of fitted parameters."""

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.notices import Level, Notice, attach
from floodmark.core.variables import FLOW, variable
from floodmark.floodtypes.tmps import FloodType, mixture_return_level, poisson_cdf, product_cdf
from floodmark.stats.distributions import GEV, GPD, Distribution
from floodmark.stats.frequency import CURVE_PERIODS, RULED_OUT, period_coordinates

#: The row of a parameter table that holds the GEV of the annual maxima.
ANNUAL = "AMS"
#: The columns of a parameter table, whose rows are types. A positive shape is a heavy tail.
PARAMETERS = {
    "gpd_shape": ("1", "GPD shape"),
    "gpd_scale": (FLOW, "GPD scale"),
    "threshold": (FLOW, "GPD threshold"),
    "gev_shape": ("1", "GEV shape"),
    "gev_scale": (FLOW, "GEV scale"),
    "gev_location": (FLOW, "GEV location"),
    "events": ("1", "gauged events"),
    "events_above": ("1", "gauged events above the threshold"),
    "years": ("year", "gauged years"),
}
MODELS = {"tmps": "TMPS, product form", "tmps_rates": "TMPS with rates", "annual": "annual GEV"}


def gev_of(row: pd.Series) -> GEV:
    """The GEV in one row of a parameter table."""
    return GEV(row["gev_location"], row["gev_scale"], row["gev_shape"])


def flood_types(parameters: pd.DataFrame) -> dict[str, FloodType]:
    """The types of one fit. Where `events_above` is not known, the type's GEV gives it."""
    types = {}
    for name, row in parameters.drop(ANNUAL).iterrows():
        share = gev_of(row).exceedance(row["threshold"])
        above = row.get("events_above", share * row["events"])
        tail = GPD(row["threshold"], row["gpd_scale"], row["gpd_shape"])
        types[str(name)] = FloodType(tail, share, above / row["years"])
    return types


def ruled_out(name: str, model: Distribution, floods: pd.DataFrame) -> list[str]:
    """A sentence if `model` makes any of the floods (`year`, `peak`) impossible.

    A GPD says nothing of floods below its threshold.
    """
    lowest, highest = model.support()
    impossible = {"ends": (highest, floods["peak"] > highest)}
    if not isinstance(model, GPD):
        impossible["starts"] = lowest, floods["peak"] < lowest
    return [
        f"The {model.name} of {name} {verb} at {end:.4g} m³/s, which rules out the floods of "
        + ", ".join(f"{row.year} ({row.peak:.4g} m³/s)" for row in floods[rows].itertuples())
        + "."
        for verb, (end, rows) in impossible.items()
        if rows.any()
    ]


def _ruled_out_by_any(parameters: pd.DataFrame, floods: pd.DataFrame) -> list[str]:
    tails, found = flood_types(parameters), []
    for name, row in parameters.iterrows():
        own = floods[floods["type"] == name]
        for model in (gev_of(row), *([] if name == ANNUAL else [tails[str(name)].tail])):
            found += ruled_out(str(name), model, own)
    return found


def _curves(parameters: pd.DataFrame, floods: pd.DataFrame) -> xr.Dataset:
    named = flood_types(parameters)
    types = list(named.values())
    curves = [
        mixture_return_level(product_cdf, types, CURVE_PERIODS),
        mixture_return_level(poisson_cdf, types, CURVE_PERIODS),
        gev_of(parameters.loc[ANNUAL]).return_level(CURVE_PERIODS),
    ]
    by_type = np.array([kind.return_level(CURVE_PERIODS) for kind in types])
    numbers = parameters.reindex(columns=list(PARAMETERS)).astype(float)
    return xr.Dataset(
        {
            "discharge": variable(("model", "return_period"), curves, FLOW, "flood quantile"),
            "by_type": variable(("type", "return_period"), by_type, FLOW, "quantile of one type"),
            **{key: variable("row", numbers[key].to_numpy(), *PARAMETERS[key]) for key in numbers},
            "ruled_out": "\n".join(_ruled_out_by_any(parameters, floods)),
        },
        {"type": list(named), "row": list(parameters.index), "model": list(MODELS)},
    )


def type_curves(
    fits: dict[str, pd.DataFrame], floods: pd.DataFrame, level: Level = "warning"
) -> xr.Dataset:
    """The parameters and curves of each fit, checked against `floods` (`year`, `peak`, `type`)."""
    curves = xr.concat([_curves(table, floods) for table in fits.values()], "fit")
    warnings = [
        Notice(RULED_OUT, line, level).about(fit)
        for fit, text in zip(fits, curves["ruled_out"].values, strict=True)
        for line in text.splitlines()
    ]
    coordinates = {"fit": list(fits), **period_coordinates()}
    return attach(curves.assign_coords(coordinates), warnings)
