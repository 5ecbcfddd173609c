"""The tables and the claims of Aguilar et al."""

import numpy as np
import pandas as pd
from scipy.special import ndtri

from floodmark.io.export import write_csv
from floodmark.pipeline.claims import Ledger
from floodmark.pipeline.job import Job
from floodmark.updating.metagaussian import Correlation, conditional_normal
from floodmark.updating.result import correlation_table, flood_table

LEVEL, RETURN_PERIOD = 0.95, 200
LAST_PRINTED_DIGIT = 0.01


def by_river(tabulate, rivers):
    parts = {name: tabulate(result).assign(basis=result.basis) for name, result in rivers.items()}
    return pd.concat(parts, names=["river"]).reset_index("river").reset_index(drop=True)


def record_claims(river, result):
    last_month = result.sel(lag=1, level=LEVEL, return_period=RETURN_PERIOD)
    return {
        f"{river}_rho_peak": last_month["rho"].sel(response="peak"),
        f"{river}_rho_meanflow": last_month["rho"].sel(response="mean_flow"),
        f"{river}_q200": last_month["usual"],
        f"{river}_q200_updated": last_month["updated"],
        f"{river}_q200_rise": 100 * (last_month["updated"] / last_month["usual"] - 1),
        f"{river}_wettest_year": int(last_month["earlier_flow"].idxmax()),
    }


def matching_intervals(table3, table1):
    n_years = table1["last_year"] - table1["first_year"] + 1
    limits = [Correlation(r.rho, n_years[r.river]).clipped_interval() for r in table3.itertuples()]
    gaps = np.abs(table3[["lower", "upper"]].to_numpy() - limits).max(axis=1)
    return np.count_nonzero(gaps <= LAST_PRINTED_DIGIT)


def conditional_claims(table3):
    rho = table3.set_index(["river", "month", "response"])["rho"]
    values = {}
    for name, row, moments in (
        ("po_sep_peak", ("po", "Sep", "peak"), ("mean", "sd")),
        ("po_jul_peak", ("po", "Jul", "peak"), ("mean", "sd")),
        ("po_sep_meanflow", ("po", "Sep", "mean_flow"), ("mean", "sd")),
        ("danube_apr_peak", ("danube", "Apr", "peak"), ("mean",)),
        ("danube_apr_meanflow", ("danube", "Apr", "mean_flow"), ("mean",)),
    ):
        found = zip(moments, conditional_normal(rho[row], ndtri(LEVEL)), strict=False)
        values |= {f"{name}_{moment}": value for moment, value in found}
    return values


with Job(snakemake) as job:
    rivers = {river: job.load(river) for river in ("po", "danube")}
    job.table("table3_correlations", by_river(correlation_table, rivers), *rivers.values())
    job.table("extra_updated_floods", by_river(flood_table, rivers), *rivers.values())

    ledger = Ledger(job.input.published)
    for river, result in rivers.items():
        values, years = record_claims(river, result), result["year"].to_numpy()
        ledger.add(values, result)
        used = f"{years.size} seasons ({result.attrs['season']}) of {years[0]}–{years[-1]}."
        warnings = " ".join(result.attrs["warnings"].splitlines())
        for name in values:
            ledger.remark(name, f"{used} {warnings}".strip() if "q200" in name else used)
    table1, table3 = pd.read_csv(job.input.table1, index_col="river"), pd.read_csv(job.input.table3)
    ledger.add({"table3_intervals": matching_intervals(table3, table1)})
    ledger.add(conditional_claims(table3))
    write_csv(ledger.table(), job.output.claims)
