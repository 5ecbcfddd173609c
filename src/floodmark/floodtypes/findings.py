"""The values that stand against the numbers printed by Fischer, by claim id."""

from typing import Any

import xarray as xr

from floodmark.floodtypes.classification import RAIN_TYPES, SNOW_TYPES
from floodmark.floodtypes.tables import type_table

#: The fit behind each family of claims.
CLAIMED_FITS = {"syst": "pwm", "hist": "ppwm", "mcmc_syst": "mcmc", "mcmc_hist": "mcmc_hist"}


def printed_findings(curves: xr.Dataset) -> dict[str, Any]:
    """The claims that follow from printed numbers."""
    q100 = curves["discharge"].sel(return_period=100)
    rates = (curves["events"] / curves["years"]).sel(fit="pwm")
    return {
        **{
            f"q100_{label}_{name}": q100.sel(fit=fit, model=model)
            for label, model in (("ams", "annual"), ("tmps", "tmps"))
            for name, fit in CLAIMED_FITS.items()
        },
        "q1000_tmps_mcmc_hist": curves["discharge"].sel(
            fit="mcmc_hist", model="tmps", return_period=1000
        ),
        "ppwm_ams_as_published": curves["rebuilt_q100"].sel(form="ppwm_as_printed"),
        "ppwm_ams_corrected": curves["rebuilt_q100"].sel(form="ppwm_wang"),
        "return_period_1000": curves["record_period"],
        "ams_floods_above_800": curves["large_floods"],
        "events_per_year": rates.sum(),
        "rate_r1": rates.sel(row="R1"),
        "rate_r2": rates.sel(row="R2"),
    }


def event_findings(events: xr.Dataset) -> dict[str, Any]:
    """The claims of section 4.1."""
    types = type_table(events).reindex([*RAIN_TYPES, *SNOW_TYPES])
    return {
        "event_count": events.sizes["event"],
        "type_counts": types["events"].fillna(0).astype(int).tolist(),
        "r1_relative_intensity": types.loc["R1", "relative_intensity"],
        "rain_duration_r2": types.loc["R2", "rain_days"],
        "rain_duration_r3": types.loc["R3", "rain_days"],
    }


def limit_findings(curves: xr.Dataset) -> dict[str, Any]:
    """The 5 % and 95 % limits of the 100-year flood, without history and then with it."""
    limits = curves["posterior"].sel(return_period=100, probability=[0.05, 0.95])
    return {
        f"q100_{label}_mcmc_bounds": limits.sel(model=model).transpose("fit", ...)
        for label, model in (("ams", "annual"), ("tmps", "tmps"))
    }


def benchmark_findings(curve: xr.Dataset) -> dict[str, Any]:
    """The Ardèche's 100-year flood at the posterior mode, and its 5 % and 95 % limits."""
    q100 = curve.sel(return_period=100)
    limits = q100["posterior"].sel(probability=[0.05, 0.95])
    return {"ardeche_q100_hist": q100["mode"], "ardeche_q100_bounds": limits}
