"""The tables of Fischer, and the numbers that the paper prints. Flows are in m3/s."""

from collections.abc import Iterator

import pandas as pd
import xarray as xr

from floodmark.floodtypes import tables as make
from floodmark.floodtypes.classification import RAIN_TYPES, SNOW_TYPES
from floodmark.papers.fischer.printed import printed_table
from floodmark.pipeline.exhibits import Claim, Exhibit, Stores
from floodmark.pipeline.inputs import PRINTED


def tables(stores: Stores) -> Iterator[Exhibit[pd.DataFrame]]:
    """The tables of fits stack several records, and each row has its own basis."""
    study, paper = stores["study_history"].attrs["title"], "Wechselburg, as printed"
    printed, events, errors = stores["printed_curves"], stores["events"], stores["errors"]
    by_moments = {
        paper: printed.sel(fit=["pwm", "ppwm"]),
        "All gauged years": stores["whole"],
        study: stores["moments"],
    }
    sampled = {paper: printed.sel(fit=["mcmc", "mcmc_hist"]), study: stores["sampled"]}
    yield Exhibit("table1_historical_floods", printed_table("historical_floods"), on=PRINTED)
    for name, tabulate, records in (
        ("table2_moment_parameters", make.parameter_table, by_moments),
        ("extra_moment_quantiles", make.quantile_table, by_moments),
        ("table3_bayesian_parameters", make.parameter_table, sampled),
        ("extra_bayesian_quantiles", make.quantile_table, sampled),
    ):
        parts = {key: tabulate(x).assign(basis=x.attrs["basis"]) for key, x in records.items()}
        table = pd.concat(parts, names=["record"]).reset_index("record")
        yield Exhibit(name, table, on=list(records.values()))
    yield Exhibit("extra_flood_events", make.event_table(events), on=events)
    yield Exhibit("extra_flood_types", make.type_table(events).reset_index(), on=events)
    yield Exhibit("extra_ppwm_errors", errors.to_dataframe().reset_index(), on=errors)
    ardeche = [stores[f"ardeche_{name}"] for name in ("moments", "gauged", "bayes")]
    yield Exhibit("extra_ardeche_quantiles", make.annual_table(*ardeche), on=ardeche)


def claims(stores: Stores) -> Iterator[Claim]:
    yield from printed_claims(stores["printed_curves"])
    yield from _events(stores["events"])
    yield from _chains(stores["sampled"], stores["ardeche_bayes"])


def printed_claims(curves: xr.Dataset) -> Iterator[Claim]:
    """What follows from the printed parameters and floods."""
    q100 = curves["discharge"].sel(return_period=100)
    for fit, annual, mixture in (
        ("pwm", "q100_ams_syst", "q100_tmps_syst"),
        ("ppwm", "q100_ams_hist", "q100_tmps_hist"),
        ("mcmc", "q100_ams_mcmc_syst", "q100_tmps_mcmc_syst"),
        ("mcmc_hist", "q100_ams_mcmc_hist", "q100_tmps_mcmc_hist"),
    ):
        yield Claim(annual, q100.sel(fit=fit, model="annual"), on=curves)
        remark = curves["ruled_out"].sel(fit=fit).item().replace("\n", " ")
        yield Claim(mixture, q100.sel(fit=fit, model="tmps"), on=curves, remark=remark)
    q1000 = curves["discharge"].sel(fit="mcmc_hist", model="tmps", return_period=1000)
    yield Claim("q1000_tmps_mcmc_hist", q1000, on=curves)
    rebuilt = curves["rebuilt_q100"]
    yield Claim("ppwm_ams_as_published", rebuilt.sel(form="ppwm_as_printed"), on=curves)
    remark = f"The rescaled form gives {rebuilt.sel(form='ppwm').item():.1f}."
    yield Claim("ppwm_ams_corrected", rebuilt.sel(form="ppwm_wang"), on=curves, remark=remark)
    yield Claim("return_period_1000", curves["record_period"], on=curves)
    yield Claim("ams_floods_above_800", curves["large_floods"], on=curves)
    rates = (curves["events"] / curves["years"]).sel(fit="pwm")
    yield Claim("events_per_year", rates.sum(), on=curves)
    yield Claim("rate_r1", rates.sel(row="R1"), on=curves)
    yield Claim("rate_r2", rates.sel(row="R2"), on=curves)


def _events(events: xr.Dataset) -> Iterator[Claim]:
    """Section 4.1."""
    types = make.type_table(events).reindex([*RAIN_TYPES, *SNOW_TYPES])
    yield Claim("event_count", events.sizes["event"], on=events)
    yield Claim("type_counts", types["events"].fillna(0).astype(int), on=events)
    no_rain = events["rain"].isnull().all()
    remark = "These events have no rainfall, so nothing could be computed." if no_rain else ""
    for name, cell in (
        ("r1_relative_intensity", ("R1", "relative_intensity")),
        ("rain_duration_r2", ("R2", "rain_days")),
        ("rain_duration_r3", ("R3", "rain_days")),
    ):
        yield Claim(name, types.loc[cell], on=events, remark=remark)


def _chains(sampled: xr.Dataset, ardeche: xr.Dataset) -> Iterator[Claim]:
    """The 100-year flood's 5 % and 95 % limits, and for the Ardèche its posterior mode.

    The paper's limits are those without history, and then those with it.
    """
    limits = {"return_period": 100, "probability": [0.05, 0.95]}
    by_model = sampled["posterior"].sel(limits).transpose("fit", ...)
    for name, value, result in (
        ("q100_ams_mcmc_bounds", by_model.sel(model="annual"), sampled),
        ("q100_tmps_mcmc_bounds", by_model.sel(model="tmps"), sampled),
        ("ardeche_q100_hist", ardeche["mode"].sel(return_period=100), ardeche),
        ("ardeche_q100_bounds", ardeche["posterior"].sel(limits), ardeche),
    ):
        remark = "" if result["converged"].all() else "The chain has NOT CONVERGED."
        yield Claim(name, value, on=result, remark=remark)
