"""The figures of the longfield branch."""

from floodmark.pipeline.drawing import FigureJob
from floodmark.plots.frequency import maxima_figure
from floodmark.plots.sediment import berm_figure, palaeoflood_figure

with FigureJob(snakemake) as job:
    maxima, gauged, palaeo, berms = map(job.load, ("maxima", "gauged", "palaeo", "berms"))
    job.figure("fig04_montford_maxima", maxima_figure(maxima, "Severn at Montford"), maxima)
    job.figure("fig08_montford_curves", palaeoflood_figure(gauged, palaeo), palaeo)
    job.figure("fig12_cwmdu_least_squares", berm_figure(berms), berms)
