"""The figures of the fischer branch."""

from floodmark.pipeline.drawing import FigureJob
from floodmark.plots.floodtypes import curves_figure
from floodmark.plots.frequency import history_figure

PANELS = {"pwm": "Systematic record", "ppwm": "With historical floods (PPWM)"}

with FigureJob(snakemake) as job:
    curves, *ardeche = (job.load(name) for name in ("curves", "gauged", "historical"))
    job.figure("fig06_frequency_curves", curves_figure(curves, PANELS), curves)
    figure = history_figure(*ardeche, "Ardèche at Saint-Martin")
    job.figure("extra_ardeche_history", figure, *ardeche)
