"""Draw the figures of Miniussi et al."""

from floodmark.pipeline.drawing import FigureJob
from floodmark.plots.stepchange import detector_figure, shortening_figure

with FigureJob(snakemake) as job:
    whole, shortened = job.load("whole"), job.load("shortened")
    title = f"Tug Fork near Kermit, {whole.attrs['season']}"
    # The paper's Fig. 2 shows the Rott, so there even the real Tug Fork record is a substitute.
    for_rott = whole.assign_attrs(basis=whole.attrs["basis"].replace("original", "substitute"))
    job.figure("fig02_detector", detector_figure(whole, title), for_rott)
    job.figure(
        "fig04_shortened_record", shortening_figure(whole, shortened, title), whole, shortened
    )
