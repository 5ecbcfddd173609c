"""Draw the sweep, the fitted model beside the record, and the forecast."""

from floodmark.pipeline.drawing import FigureJob
from floodmark.plots.clustering.model import confrontation, forecast
from floodmark.plots.clustering.sweep import sweep

with FigureJob() as job:
    grid, fine, model, record, centuries = map(
        job.load, ("grid", "fine", "model", "record", "forecast")
    )
    job.figure("fig14_sweep", sweep(grid, fine), grid, fine)
    job.figure("fig15_confrontation", confrontation(model, record), model)
    job.figure("fig16_forecast", forecast(centuries), centuries)
