"""The figures of Miniussi et al."""

from collections.abc import Iterator

import pandas as pd
from matplotlib.figure import Figure

from floodmark.papers.miniussi.originals import detector_example
from floodmark.pipeline.exhibits import Exhibit, Stores
from floodmark.pipeline.paths import PUBLISHED
from floodmark.plots.stepchange import curves, maps, shares


def figures(stores: Stores) -> Iterator[Exhibit[Figure]]:
    whole, shortened, survey, land = (stores[x] for x in ("whole", "shortened", "survey", "land"))
    borders = [land] if land["outline"].size else []
    title = f"Tug Fork near Kermit, {whole.attrs['season']}"
    place, example = detector_example(stores)
    yield Exhibit("fig01_gauges", maps.gauges_figure(survey, land), on=[survey, *borders])
    figure = curves.detector_figure(example, f"The detector on {place}", log_flow=True)
    yield Exhibit("fig02_detector", figure, on=example)
    yield Exhibit("fig03_detection_shares", shares.outcomes_figure(survey), on=survey)
    figure = maps.shortening_figure(whole, shortened, title, survey, land)
    yield Exhibit("fig04_shortened_records", figure, on=[whole, shortened, survey, *borders])
    yield Exhibit("fig05_persistency", shares.persistency_figure(survey), on=survey)
    claims = pd.read_csv(PUBLISHED / "miniussi" / "claims.csv", index_col="id")["printed"]
    printed = {season: float(claims[f"miniussi.tp_{season}"]) for season in ("summer", "autumn")}
    yield Exhibit("extra_false_alarms", shares.false_alarm_figure(survey, printed), on=survey)
