"""The figures that any record gets: function, the parts of the result it needs, and caption."""

from floodmark.plots.clustering import cycle, memory, series

RECORD_FIGURES = {
    "varve_counts": (series.counts, ["counts"], "Floods a year, decade and century."),
    "varve_poisson": (
        memory.poisson,
        ["counts", "correlation"],
        "The record beside a Poisson process of the same rate.",
    ),
    "varve_intervals": (
        memory.interval_laws,
        ["intervals"],
        "The intervals between flood years. A Weibull shape below 1 means clustering.",
    ),
    "varve_dfa": (memory.fluctuation, ["dfa"], "Detrended fluctuation analysis of decades."),
    "varve_spectrum": (
        memory.spectrum,
        ["spectrum"],
        "The periodogram of decades. The bounds are pointwise, so a few ordinates pass by chance.",
    ),
    "varve_autocorrelation": (memory.long_correlation, ["correlation"], "Long-lag correlation."),
    "varve_semivariograms": (memory.variograms, ["correlation"], "Semivariograms."),
    "varve_flood_rate": (cycle.flood_rate, ["counts", "rate"], "The flood rate through time."),
    "varve_period_scan": (cycle.period_scan, ["cycle"], "The variance that each period leaves."),
}
