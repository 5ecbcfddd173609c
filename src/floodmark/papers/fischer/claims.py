"""The tables of Fischer, and the numbers that the paper prints. Flows are in m3/s."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.notices import flags, notices_of
from floodmark.floodtypes import tables as make
from floodmark.floodtypes.classification import RAIN_TYPES, SNOW_TYPES
from floodmark.floodtypes.curves import ANNUAL
from floodmark.papers.fischer.printed import annual_refits, printed_table, record_period
from floodmark.pipeline.exhibits import Claim, Exhibit, Stores
from floodmark.pipeline.inputs import PRINTED

_TYPES = [*RAIN_TYPES, *SNOW_TYPES]
# The paper cites Wang's estimator, so its numbers are held against that form.
_PPWM = "ppwm_wang"
_CHAINS = ("mcmc", "mcmc_hist")
# The claims on each fit's 100-year flood: that of the annual maxima, and that of the mixture.
_Q100 = {
    "pwm": ("q100_ams_syst", "q100_tmps_syst"),
    "ppwm": ("q100_ams_hist", "q100_tmps_hist"),
    _PPWM: ("q100_ams_hist", "q100_tmps_hist"),
    "mcmc": ("q100_ams_mcmc_syst", "q100_tmps_mcmc_syst"),
    "mcmc_hist": ("q100_ams_mcmc_hist", "q100_tmps_mcmc_hist"),
}
_LIMITS = {"return_period": 100, "probability": [0.05, 0.95]}
# What a supplied record can lack of the paper's, by the flag of the warning that shows it.
_LACKS = {
    "daily means": "The peaks are daily means, but the paper's are instantaneous: add "
    "`monthly_maxima`.",
    "floods without weather": "Floods without precipitation or temperature are typed as rain "
    "floods.",
}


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
    """With Wechselburg's own record, no claim stands on the printed parameters."""
    moments, sampled, events = stores["moments"], stores["sampled"], stores["events"]
    found = [*_events(events), *_parameters(moments, sampled), *_limits(sampled)]
    if moments.attrs["basis"] == "original":
        found += _fitted_claims(moments, sampled, stores["study_maxima"])
        lacks = [text for flag, text in _LACKS.items() if flag in flags(notices_of(events))]
        found = [replace(x, remark=" ".join([x.remark, *lacks]).strip()) for x in found]
    else:
        yield from printed_claims(stores["printed_curves"])
    yield from found
    yield from _benchmark(stores["ardeche_bayes"])


def _floods(curves: xr.Dataset, fits: Sequence[str], source: str) -> Iterator[Claim]:
    """The design floods of `fits`."""
    for fit in fits:
        own, (annual, mixture) = _fit(curves, fit), _Q100[fit]
        q100, remark = own["discharge"].sel(return_period=100), source + _unconverged(own)
        yield Claim(annual, q100.sel(model="annual"), on=curves, remark=remark)
        remark = " ".join([remark, *str(own["ruled_out"].fillna("").item()).splitlines()])
        yield Claim(mixture, q100.sel(model="tmps"), on=curves, remark=remark)
        if fit == "mcmc_hist":
            q1000 = own["discharge"].sel(model="tmps", return_period=1000)
            yield Claim("q1000_tmps_mcmc_hist", q1000, on=curves, remark=remark)


def _fit(curves: xr.Dataset, fit: str) -> xr.Dataset:
    """One fit, with a row for each of the paper's types. What was not fitted is NaN."""
    return curves.reindex(fit=[fit], row=[ANNUAL, *_TYPES]).isel(fit=0)


def _unconverged(result: xr.Dataset) -> str:
    failed = "converged" in result and (result["converged"] == 0).any()
    return " A chain has NOT CONVERGED." if failed else ""


def _refits(refits: xr.Dataset, on: xr.Dataset, source: str) -> Iterator[Claim]:
    q100 = refits["rebuilt_q100"]
    yield Claim("ppwm_ams_as_published", q100.sel(form="ppwm_as_printed"), on=on, remark=source)
    remark = f"{source} The rescaled form gives {q100.sel(form='ppwm').item():.1f}."
    yield Claim("ppwm_ams_corrected", q100.sel(form="ppwm_wang"), on=on, remark=remark)
    yield Claim("ams_floods_above_800", refits["large_floods"], on=on)


def _rates(curves: xr.Dataset, source: str) -> Iterator[Claim]:
    rates = (curves["events"] / curves["years"]).sel(fit="pwm")
    r1, r2 = rates.reindex(row=["R1", "R2"])
    for name, rate in (("events_per_year", rates.sum()), ("rate_r1", r1), ("rate_r2", r2)):
        yield Claim(name, rate, on=curves, remark=source)


def printed_claims(curves: xr.Dataset) -> Iterator[Claim]:
    """What follows from the printed parameters and floods."""
    table2 = "From the parameters of Table 2."
    table3 = "From the parameters of Table 3; the mixture takes its exceedances from Table 2."
    yield from _floods(curves, ("pwm", "ppwm"), table2)
    yield from _floods(curves, _CHAINS, table3)
    assumed = "From Table 2's gauged fit and Table 1; the peaks of 1954 and 2013 are assumed."
    yield from _refits(curves, curves, assumed)
    yield Claim("return_period_1000", curves["record_period"], on=curves, remark=table2)
    yield from _rates(curves, "One division of printed counts, which tests no method.")


def _fitted_claims(moments: xr.Dataset, sampled: xr.Dataset, maxima: xr.Dataset) -> Iterator[Claim]:
    """The same numbers from Wechselburg's own record."""
    source = "From the supplied record."
    yield from _floods(moments, ("pwm", _PPWM), source)
    yield from _floods(sampled, _CHAINS, source)
    peaks = maxima["peak"].dropna("year").values
    yield from _refits(annual_refits(peaks, printed_table("historical_floods")), maxima, source)
    fits = make.parameter_table(moments).set_index(["fit", "type"])
    period = record_period(fits.loc[_PPWM]) if _PPWM in moments["fit"] else np.nan
    yield Claim("return_period_1000", period, on=moments, remark=source)
    yield from _rates(moments, source)


def _parameters(moments: xr.Dataset, sampled: xr.Dataset) -> Iterator[Claim]:
    """Tables 2 and 3 as fitted, type by type."""
    gev, gpd = ["gev_shape", "gev_scale", "gev_location"], ["gpd_shape", "gpd_scale"]
    for name, curves, fit, rows, columns in (
        ("table2_thresholds", moments, "pwm", _TYPES, ["threshold"]),
        ("table2_ams_syst", moments, "pwm", [ANNUAL], gev),
        ("table2_gpd_syst", moments, "pwm", _TYPES, gpd),
        ("table2_gev_syst", moments, "pwm", _TYPES, gev),
        ("table2_ams_hist", moments, _PPWM, [ANNUAL], gev),
        ("table2_gpd_hist", moments, _PPWM, ["R1", "R2"], gpd),
        ("table2_gev_hist", moments, _PPWM, ["R1", "R2"], gev),
        ("table3_gpd_syst", sampled, "mcmc", _TYPES, gpd),
        ("table3_gpd_hist", sampled, "mcmc_hist", _TYPES, gpd),
    ):
        own = _fit(curves, fit).sel(row=rows)
        values = own[columns].to_dataarray().transpose("row", ...)
        remark = "A type that was not fitted on its own has no value." * bool(values.isnull().any())
        yield Claim(name, values, on=curves, remark=(remark + _unconverged(own)).strip())


def _events(events: xr.Dataset) -> Iterator[Claim]:
    """Section 4.1."""
    types = make.type_table(events).reindex(_TYPES)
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


def _limits(sampled: xr.Dataset) -> Iterator[Claim]:
    """The 100-year flood's 5 % and 95 % limits without history, and then with it."""
    limits, remark = sampled["posterior"].sel(_LIMITS).transpose("fit", ...), _unconverged(sampled)
    for name, model in (("q100_ams_mcmc_bounds", "annual"), ("q100_tmps_mcmc_bounds", "tmps")):
        yield Claim(name, limits.sel(model=model), on=sampled, remark=remark.strip())


def _benchmark(ardeche: xr.Dataset) -> Iterator[Claim]:
    """The Ardèche's 100-year flood at the posterior mode, and its limits."""
    mode, remark = ardeche["mode"].sel(return_period=100), _unconverged(ardeche).strip()
    yield Claim("ardeche_q100_hist", mode, on=ardeche, remark=remark)
    yield Claim("ardeche_q100_bounds", ardeche["posterior"].sel(_LIMITS), on=ardeche, remark=remark)
