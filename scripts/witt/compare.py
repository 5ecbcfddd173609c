"""Write the witt tables, and hold the results against the paper's numbers."""

from floodmark.clustering import findings, tables
from floodmark.io.export import write_csv
from floodmark.pipeline.claims import Ledger
from floodmark.pipeline.job import Job

with Job() as job:
    varves, record, peaks, grid, fine, model, forecast = map(
        job.load, ("varves", "record", "peaks", "grid", "fine", "model", "forecast")
    )
    job.table("table2_model", tables.model_against_record(model), model)
    job.table("extra_optimum", tables.optimum(sweep=grid, refinement=fine), grid, fine)
    job.table("extra_block_length", tables.block_length(forecast), forecast)

    ledger = Ledger(job.input.published)
    ledger.add({"keokuk_counts": peaks["years_with"]}, peaks)
    ledger.add(findings.of_layers(varves), varves)
    for of_record in (findings.of_counts, findings.of_memory, findings.of_cycle):
        ledger.add(of_record(record), record)
    ledger.add(findings.of_sweep(grid), grid)
    ledger.add(findings.of_refinement(fine), fine)
    ledger.add(findings.of_model(model, record), model)
    ledger.add(findings.of_forecast(forecast), forecast)
    for name, text in findings.remarks(record, grid, fine, model, forecast).items():
        ledger.remark(name, text)
    write_csv(ledger.table(), job.output.claims)
