"""The figures that any record gets: function, the parts of the result it needs, and caption."""

from floodmark.plots.clustering import cycle, memory, series

RECORD_FIGURES = {
    "varve_counts": (series.counts_figure, ["counts"], "Floods a year, decade and century."),
    "varve_poisson": (
        memory.poisson_figure,
        ["counts", "correlation"],
        "The record beside a Poisson process of the same rate.",
    ),
    "varve_intervals": (
        memory.intervals_fit_figure,
        ["intervals"],
        "The intervals between flood years. A Weibull shape below 1 means clustering.",
    ),
    "varve_dfa": (memory.dfa_figure, ["dfa"], "Detrended fluctuation analysis (DFA) of decades."),
    "varve_spectrum": (
        memory.spectrum_figure,
        ["spectrum"],
        "The periodogram of decades. The bounds are pointwise, so a few ordinates pass by chance.",
    ),
    "varve_autocorrelation": (
        memory.autocorrelation_figure,
        ["correlation"],
        "Long-lag correlation.",
    ),
    "varve_semivariograms": (memory.semivariogram_figure, ["correlation"], "Semivariograms."),
    "varve_flood_rate": (
        cycle.flood_rate_figure,
        ["counts", "rate"],
        "The flood rate through time.",
    ),
    "varve_period_scan": (
        cycle.period_scan_figure,
        ["cycle"],
        "The variance that each period leaves.",
    ),
}
