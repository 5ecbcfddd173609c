"""The tables and the claims of Aguilar et al."""

import pandas as pd

from floodmark.io.export import write_csv
from floodmark.pipeline.claims import Ledger
from floodmark.pipeline.job import Job
from floodmark.updating import findings, tables

with Job() as job:
    updates, descriptions, subsets = (
        [(river, job.load(f"{river}_{each}")) for river in ("po", "danube") for each in subjects]
        for subjects in (["update"], ["flow", "weather"], ["subsets"])
    )
    for name, tabulate, results in (
        ("table1_records", tables.record_table, descriptions),
        ("table2_hurst", tables.hurst_table, descriptions),
        ("table3_correlations", tables.correlation_table, updates),
        ("tableR1_random_subsets", tables.subset_table, subsets),
        ("extra_flood_seasons", tables.season_table, updates),
        ("extra_updated_floods", tables.flood_table, updates),
        ("extra_conditional_flows", tables.conditional_table, updates),
        ("extra_outlook", tables.outlook_table, updates),
        ("extra_skill", tables.skill_table, updates),
    ):
        job.table(name, tables.by_river(tabulate, results), *(result for _, result in results))

    ledger = Ledger(job.input.published)
    for find, results in (
        (findings.update_findings, updates),
        (findings.description_findings, descriptions),
        (findings.subset_findings, subsets),
    ):
        for river, result in results:
            ledger.add(find(river, result), result)
    for river, update in updates:
        for name in findings.update_findings(river, update):
            ledger.remark(name, findings.record_remark(update))
    rivers, table3 = pd.read_csv(job.input.rivers, index_col="river"), pd.read_csv(job.input.table3)
    ledger.add(findings.printed_findings(rivers, table3))
    write_csv(ledger.table(), job.output.claims)
