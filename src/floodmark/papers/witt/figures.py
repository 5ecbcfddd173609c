"""The figures of Witt et al."""

from collections.abc import Iterator

from matplotlib.figure import Figure

from floodmark.clustering.acceptance import WINDOWS
from floodmark.clustering.readings import LITERAL
from floodmark.pipeline.exhibits import Exhibit, Stores
from floodmark.plots.clustering import cycle, memory, model, series, sweep

EXAMPLES = [
    "Bristlecone pine, White Mountains, California",
    "Hourly neutron counts, Beijing, 2008",
    "Daily discharge of the Mississippi at Keokuk",
]
# What Sect. 5.3 says that Fig. 14f shows.
PRINTED_MODE = (0.25, 0.30)
PRINTED_BOX = {"beta": (0.19, 0.29), "amplitude": (0.26, 0.34)}


def figures(stores: Stores) -> Iterator[Exhibit[Figure]]:
    """Figs 14 to 16 if the `stores` hold the sweep; else the others, which need not wait for it."""
    return _of_sweep(stores) if "grid" in stores else _of_record(stores)


def _of_record(stores: Stores) -> Iterator[Exhibit[Figure]]:
    varves, record, examples = stores["varves"], stores["record"], stores["examples"]
    rings, peaks = stores["rings"], stores["peaks"]
    figure = series.examples_figure(rings, peaks, EXAMPLES)
    yield Exhibit("fig01_examples", figure, on=[rings, peaks])
    yield Exhibit("fig02_column", series.column_figure(varves), on=varves)
    yield Exhibit("fig03_counts", series.counts_figure(record), on=record)
    yield Exhibit("fig04_intervals", series.intervals_figure(record, (8090, 8190)), on=record)
    yield Exhibit("fig05_noises", model.noises_figure(examples), on=examples)
    yield Exhibit("fig06_poisson", memory.poisson_figure(record), on=record)
    yield Exhibit("fig07_interval_laws", memory.intervals_fit_figure(record), on=record)
    yield Exhibit("fig08_dfa", memory.dfa_figure(record), on=record)
    yield Exhibit("fig09_spectrum", memory.spectrum_figure(record), on=record)
    yield Exhibit("fig10_autocorrelation", memory.autocorrelation_figure(record), on=record)
    yield Exhibit("fig11_flood_rate", cycle.flood_rate_figure(record), on=record)
    yield Exhibit("fig12_model_sketch", model.sketch_figure(examples), on=examples)
    yield Exhibit("fig13_realisations", model.realisations_figure(examples), on=examples)
    yield Exhibit("figA1_thickness", series.thickness_figure(varves), on=varves)
    yield Exhibit("figB1_semivariograms", memory.semivariogram_figure(record), on=record)
    yield Exhibit("figD1_period_scan", cycle.period_scan_figure(record), on=record)


def _of_sweep(stores: Stores) -> Iterator[Exhibit[Figure]]:
    grid, fine, fitted, forecast = (stores[name] for name in ("grid", "fine", "model", "forecast"))
    optimum = stores["optimum"].sel(reading=LITERAL)
    figure = sweep.sweep_figure(grid, fine, optimum, WINDOWS, PRINTED_MODE, PRINTED_BOX)
    yield Exhibit("fig14_sweep", figure, on=[grid, fine, optimum])
    figure = model.comparison_figure(fitted, stores["record"])
    yield Exhibit("fig15_confrontation", figure, on=fitted)
    yield Exhibit("fig16_forecast", model.forecast_figure(forecast), on=forecast)
