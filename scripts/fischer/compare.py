"""The tables and claims of the fischer branch."""

import pandas as pd

from floodmark.floodtypes import findings, tables
from floodmark.floodtypes.tables import by_record
from floodmark.io.export import write_csv
from floodmark.pipeline.claims import Ledger
from floodmark.pipeline.job import Job

UNCONVERGED = "The chain has NOT CONVERGED."


def write_tables(job, printed, events, sampled, ardeche):
    study, paper = job.load("study_history").attrs["title"], "Wechselburg, as printed"
    whole, moments = job.load("whole"), job.load("moments")
    job.table("table1_historical_floods", pd.read_csv(job.input.old, comment="#"))
    records = {paper: printed.sel(fit=["pwm", "ppwm"]), "All gauged years": whole, study: moments}
    job.table("table2_moment_parameters", by_record(tables.parameter_table, records), moments)
    job.table("extra_moment_quantiles", by_record(tables.quantile_table, records), moments)
    records = {paper: printed.sel(fit=["mcmc", "mcmc_hist"]), study: sampled}
    job.table("table3_bayesian_parameters", by_record(tables.parameter_table, records), sampled)
    job.table("extra_bayesian_quantiles", by_record(tables.quantile_table, records), sampled)
    job.table("extra_flood_events", tables.event_table(events), events)
    job.table("extra_flood_types", tables.type_table(events).reset_index(), events)
    errors = job.load("errors")
    job.table("extra_ppwm_errors", errors.to_dataframe().reset_index(), errors)
    table = tables.annual_table(job.load("ardeche_moments"), job.load("ardeche_gauged"), ardeche)
    job.table("extra_ardeche_quantiles", table, ardeche)


def enter_claims(ledger, printed, events, sampled, ardeche):
    ledger.add(findings.printed_findings(printed), printed)
    for name, fit in findings.CLAIMED_FITS.items():
        ledger.remark(
            f"q100_tmps_{name}", printed["ruled_out"].sel(fit=fit).item().replace("\n", " ")
        )
    rescaled = printed["rebuilt_q100"].sel(form="ppwm").item()
    ledger.remark("ppwm_ams_corrected", f"The rescaled form gives {rescaled:.1f}.")
    ledger.add(findings.event_findings(events), events)
    if events["rain"].isnull().all():
        for name in ("r1_relative_intensity", "rain_duration_r2", "rain_duration_r3"):
            ledger.remark(name, "These events have no rainfall, so nothing could be computed.")
    for values, result in (
        (findings.limit_findings(sampled), sampled),
        (findings.benchmark_findings(ardeche), ardeche),
    ):
        ledger.add(values, result)
        for name in values:
            ledger.remark(name, "" if result["converged"].all() else UNCONVERGED)


with Job() as job:
    results = [job.load(name) for name in ("printed", "events", "sampled", "ardeche_bayes")]
    write_tables(job, *results)
    ledger = Ledger(job.input.published)
    enter_claims(ledger, *results)
    write_csv(ledger.table(), job.output.claims)
