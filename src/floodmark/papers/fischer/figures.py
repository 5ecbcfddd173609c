"""The figures of Fischer."""

from collections.abc import Iterator

from matplotlib.figure import Figure

from floodmark.pipeline.exhibits import Exhibit, Stores
from floodmark.plots.floodtypes import curves, events

FROM_TABLE = "Wechselburg, from the parameters of Table {}"
ARDECHE = "Ardèche at Saint-Martin"


def figures(stores: Stores) -> Iterator[Exhibit[Figure]]:
    printed, found, whole = stores["printed_curves"], stores["events"], stores["whole"]
    history, moments, sampled = stores["study_history"], stores["moments"], stores["sampled"]
    title = history.attrs["title"]
    records = {
        "Wechselburg, Table 1 (printed)": (None, stores["printed_history"]),
        title: (stores["study_maxima"], history),
        ARDECHE: (stores["ardeche_maxima"], stores["ardeche_history"]),
    }
    if history.attrs["basis"] == "original":
        title = "Wechselburg, with the floods of Table 1"
        records = {title: (stores["study_maxima"], history), ARDECHE: records[ARDECHE]}
    figure = events.maxima_figure(records)
    yield Exhibit("fig02_annual_maxima", figure, on=[history, stores["ardeche_maxima"]])
    yield Exhibit("fig03_rainfall", events.rainfall_figure(found), on=found)
    yield Exhibit("fig04_seasonality", events.season_figure(found), on=found)
    figure = events.typed_record_figure(stores["study_events"], history)
    yield Exhibit("fig05_typed_floods", figure, on=history)
    for name, result, heading, fits in (
        ("fig06_frequency_curves", moments, title, ("pwm", "ppwm")),
        ("fig06_printed_curves", printed, FROM_TABLE.format(2), ("pwm", "ppwm")),
        ("fig07_printed_curves", printed, FROM_TABLE.format(3), ("mcmc", "mcmc_hist")),
        ("figA1_common_threshold", moments, title, ("pwm", "ppwm_common")),
    ):
        yield Exhibit(name, curves.curves_figure(result, heading, fits), on=result)
    yield Exhibit("fig07_bayesian_curves", curves.bayesian_figure(sampled, title), on=sampled)
    figure = curves.type_positions_figure(whole, "All gauged years, PWM")
    yield Exhibit("figA2_type_curves", figure, on=whole)
    annual = {"mcmc": stores["ardeche_gauged"], "mcmc_hist": stores["ardeche_bayes"]}
    figure = curves.annual_figure(stores["ardeche_moments"], annual, ARDECHE)
    yield Exhibit("extra_ardeche_history", figure, on=list(annual.values()))
