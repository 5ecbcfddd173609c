"""The tables and claims of the longfield branch."""

from floodmark.feh.analysis import group_table
from floodmark.feh.growth import glo_l_cv
from floodmark.io.export import write_csv
from floodmark.pipeline.claims import Ledger
from floodmark.pipeline.job import Job
from floodmark.sediment import findings, tables
from floodmark.stats.distributions import GLO

UNPUBLISHED = {
    "small catchment pooled": "The paper does not state this method.",
    "berms, n = 0.07": "The berm discharges for this roughness were not published.",
    "berms, n = 0.05": "The berm discharges for this roughness were not published.",
}

with Job() as job:
    single, palaeo, layers = map(job.load, ("single", "palaeo", "layers"))
    group, pooled, berms = map(job.load, ("group", "pooled", "berms"))
    l_cv = berms["scale"].copy(
        data=glo_l_cv(GLO(berms["location"], berms["scale"], berms["shape"]))
    )
    job.table("table1_montford_floods", tables.gauged_site_table(single, palaeo), single, palaeo)
    job.table("table2_cwmdu_least_squares", tables.least_squares_table(berms, l_cv), berms)
    job.table("table3_cwmdu_floods", tables.ungauged_site_table(pooled, berms, UNPUBLISHED), berms)
    job.table("extra_montford_group", group_table(single), single)
    job.table("extra_cwmdu_group", group_table(group), group)

    ledger = Ledger(job.input.published)
    ledger.add(findings.palaeoflood_findings(palaeo), palaeo)
    ledger.add(findings.single_site_findings(single, palaeo), single, palaeo)
    ledger.add(findings.group_findings(group), group)
    ledger.add(findings.berm_findings(berms) | {"cwmdu_lcv_fitted": l_cv.sel(fit="berms")}, berms)
    ledger.add({"k_events": layers.sizes["event"]}, layers)
    write_csv(ledger.table(), job.output.claims)
