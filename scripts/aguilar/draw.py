"""Draw the figures of Aguilar et al."""

from floodmark.pipeline.drawing import FigureJob
from floodmark.plots.updating import updated_curves_figure

with FigureJob(snakemake) as job:
    rivers = {"Po": job.load("po"), "Danube": job.load("danube")}
    job.figure("fig07_updated_curves", updated_curves_figure(rivers), *rivers.values())
