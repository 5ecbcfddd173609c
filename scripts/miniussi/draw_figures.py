"""Draw the figures of Miniussi et al."""

import pandas as pd

from floodmark.pipeline.drawing import FigureJob
from floodmark.plots.stepchange import curves, maps, shares

with FigureJob() as job:
    whole, shortened, survey, land = map(job.load, ("whole", "shortened", "survey", "land"))
    borders = [land] if land["outline"].size else []
    title = f"Tug Fork near Kermit, {whole.attrs['season']}"
    # The paper's Fig. 2 shows the Rott, so there even the real Tug Fork record is a substitute.
    for_rott = whole.assign_attrs(basis=whole.attrs["basis"].replace("original", "substitute"))
    job.figure("fig01_gauges", maps.gauges_figure(survey, land), survey, *borders)
    job.figure("fig02_detector", curves.detector_figure(whole, title), for_rott)
    job.figure("fig03_detection_shares", shares.outcomes_figure(survey), survey)
    figure = maps.shortening_figure(whole, shortened, title, survey, land)
    job.figure("fig04_shortened_records", figure, whole, shortened, survey, *borders)
    job.figure("fig05_persistency", shares.persistency_figure(survey), survey)
    claims = pd.read_csv(job.input.published, index_col="id")["printed"]
    printed = {season: float(claims[f"miniussi.tp_{season}"]) for season in ("summer", "autumn")}
    job.figure("extra_false_alarms", shares.false_alarm_figure(survey, printed), survey)
