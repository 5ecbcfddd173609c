"""Draw the Piànico record, its statistics, and the paper's examples."""

from floodmark.pipeline.drawing import FigureJob
from floodmark.plots.clustering import cycle, memory, model, series

with FigureJob() as job:
    varves, record, rings, peaks, examples = map(
        job.load, ("varves", "record", "rings", "peaks", "examples")
    )
    job.figure("fig01_examples", series.examples(rings, peaks), rings, peaks)
    job.figure("fig04_intervals", series.intervals(record, zoom=(8090, 8190)), record)
    for name, draw, result in (
        ("fig02_column", series.column, varves),
        ("fig03_counts", series.counts, record),
        ("fig05_noises", model.noises, examples),
        ("fig06_poisson", memory.poisson, record),
        ("fig07_interval_laws", memory.interval_laws, record),
        ("fig08_dfa", memory.fluctuation, record),
        ("fig09_spectrum", memory.spectrum, record),
        ("fig10_autocorrelation", memory.long_correlation, record),
        ("fig11_flood_rate", cycle.flood_rate, record),
        ("fig12_model_sketch", model.sketch, examples),
        ("fig13_realisations", model.realisations, examples),
        ("figA1_thickness", series.thickness, varves),
        ("figB1_semivariograms", memory.variograms, record),
        ("figD1_period_scan", cycle.period_scan, record),
    ):
        job.figure(name, draw(result), result)
