"""The tables and claims of the fischer branch."""

import pandas as pd

from floodmark.io.export import write_csv
from floodmark.pipeline.claims import Ledger
from floodmark.pipeline.job import Job
from floodmark.stats.frequency import design_table

FITS = {"syst": "pwm", "hist": "ppwm", "mcmc_syst": "mcmc", "mcmc_hist": "mcmc_hist"}


def printed_claims(curves):
    q100, rates = curves.sel(return_period=100), curves["events_per_year"].sel(fit="pwm")
    return {
        **{f"q100_ams_{name}": q100["annual"].sel(fit=fit) for name, fit in FITS.items()},
        **{f"q100_tmps_{name}": q100["tmps"].sel(fit=fit) for name, fit in FITS.items()},
        "q1000_tmps_mcmc_hist": curves["tmps"].sel(fit="mcmc_hist", return_period=1000),
        "events_per_year": rates.sum(),
        "rate_r1": rates.sel(type="R1"),
        "rate_r2": rates.sel(type="R2"),
    }


def quantile_table(curves):
    design = curves.sel(return_period=curves["design_period"].values)
    table = design[["annual", "tmps", "tmps_rates", "ruled_out"]].to_dataframe()
    return table.replace("\n", " ", regex=True).reset_index()


with Job(snakemake) as job:
    curves, gauged, historical = (job.load(name) for name in ("curves", "gauged", "historical"))
    job.table("extra_wechselburg_quantiles", quantile_table(curves), curves)
    fits = [design_table(gauged, "gauged"), design_table(historical, "historical")]
    job.table("extra_ardeche_quantiles", pd.concat(fits), historical)

    ledger = Ledger(job.input.published)
    ledger.add(printed_claims(curves), curves)
    for name, fit in FITS.items():
        ledger.remark(
            f"q100_tmps_{name}", curves["ruled_out"].sel(fit=fit).item().replace("\n", " ")
        )
    ledger.add({"ardeche_q100_hist": historical["discharge"].sel(return_period=100)}, historical)
    write_csv(ledger.table(), job.output.claims)
