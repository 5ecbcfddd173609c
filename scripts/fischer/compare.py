"""The tables and claims of the fischer branch."""

import pandas as pd

from floodmark.floodtypes import tables
from floodmark.io.export import write_csv
from floodmark.pipeline.claims import Ledger
from floodmark.pipeline.job import Job

UNCONVERGED = "The chain has NOT CONVERGED."


def stacked(tabulate, records):
    """The tables of several results, each row with its record and basis."""
    parts = [tabulate(result).assign(basis=result.attrs["basis"]) for result in records.values()]
    return pd.concat(parts, keys=list(records), names=["record"]).reset_index("record")


def write_tables(job, printed, events, sampled, ardeche):
    study, paper = job.load("study_history").attrs["title"], "Wechselburg, as printed"
    whole, moments = job.load("whole"), job.load("moments")
    job.table("table1_historical_floods", pd.read_csv(job.input.old, comment="#"))
    records = {paper: printed.sel(fit=["pwm", "ppwm"]), "All gauged years": whole, study: moments}
    job.table("table2_moment_parameters", stacked(tables.parameter_table, records), moments)
    job.table("extra_moment_quantiles", stacked(tables.quantile_table, records), moments)
    records = {paper: printed.sel(fit=["mcmc", "mcmc_hist"]), study: sampled}
    job.table("table3_bayesian_parameters", stacked(tables.parameter_table, records), sampled)
    job.table("extra_bayesian_quantiles", stacked(tables.quantile_table, records), sampled)
    job.table("extra_flood_events", tables.event_table(events), events)
    job.table("extra_flood_types", tables.type_table(events).reset_index(), events)
    job.table("extra_ppwm_errors", printed[["bias", "rmse"]].to_dataframe().reset_index(), printed)
    table = tables.annual_table(job.load("ardeche_moments"), job.load("ardeche_gauged"), ardeche)
    job.table("extra_ardeche_quantiles", table, ardeche)


def enter_claims(ledger, printed, events, sampled, ardeche):
    ledger.add(tables.printed_claims(printed), printed)
    for name, fit in tables.CLAIMED_FITS.items():
        ledger.remark(
            f"q100_tmps_{name}", printed["ruled_out"].sel(fit=fit).item().replace("\n", " ")
        )
    rescaled = printed["rebuilt_q100"].sel(form="ppwm").item()
    ledger.remark("ppwm_ams_corrected", f"The rescaled form gives {rescaled:.1f}.")
    ledger.add(tables.event_claims(events), events)
    if events["rain"].isnull().all():
        for name in ("r1_relative_intensity", "rain_duration_r2", "rain_duration_r3"):
            ledger.remark(name, "These events have no rainfall, so nothing could be computed.")
    q100 = ardeche.sel(return_period=100)
    limits = q100["posterior"].sel(probability=[0.05, 0.95])
    benchmark = {"ardeche_q100_hist": q100["mode"], "ardeche_q100_bounds": limits}
    for values, result in ((tables.limit_claims(sampled), sampled), (benchmark, ardeche)):
        ledger.add(values, result)
        for name in values:
            ledger.remark(name, "" if result["converged"].all() else UNCONVERGED)


with Job(snakemake) as job:
    results = [job.load(name) for name in ("printed", "events", "sampled", "ardeche_bayes")]
    write_tables(job, *results)
    ledger = Ledger(job.input.published)
    enter_claims(ledger, *results)
    write_csv(ledger.table(), job.output.claims)
