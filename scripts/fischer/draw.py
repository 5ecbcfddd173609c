"""The figures of the fischer branch."""

from floodmark.pipeline.drawing import FigureJob
from floodmark.plots.floodtypes import curves, events

PRINTED = "Wechselburg, from the parameters of Table {}; its peaks are not public"
ARDECHE = "Ardèche at Saint-Martin"

with FigureJob() as job:
    load = job.load
    printed, found, whole = load("printed"), load("events"), load("whole")
    history, moments, sampled = load("study_history"), load("moments"), load("sampled")
    title = history.attrs["title"]
    records = {
        "Wechselburg, Table 1 (printed)": (None, load("printed_history")),
        title: (load("study_maxima"), history),
        ARDECHE: (load("ardeche_maxima"), load("ardeche_history")),
    }
    annual = {"mcmc": load("ardeche_gauged"), "mcmc_hist": load("ardeche_bayes")}

    job.figure("fig02_annual_maxima", events.maxima_figure(records), history, records[ARDECHE][0])
    job.figure("fig03_rainfall", events.rainfall_figure(found), found)
    job.figure("fig04_seasonality", events.season_figure(found), found)
    figure = events.typed_record_figure(load("study_events"), history)
    job.figure("fig05_typed_floods", figure, history)
    for name, result, heading, fits in (
        ("fig06_frequency_curves", moments, title, ("pwm", "ppwm")),
        ("fig06_printed_curves", printed, PRINTED.format(2), ("pwm", "ppwm")),
        ("fig07_printed_curves", printed, PRINTED.format(3), ("mcmc", "mcmc_hist")),
        ("figA1_common_threshold", moments, title, ("pwm", "ppwm_common")),
    ):
        job.figure(name, curves.curves_figure(result, heading, fits), result)
    job.figure("fig07_bayesian_curves", curves.bayesian_figure(sampled, title), sampled)
    figure = curves.type_positions_figure(whole, "All gauged years, PWM")
    job.figure("figA2_type_curves", figure, whole)
    figure = curves.annual_figure(load("ardeche_moments"), annual, ARDECHE)
    job.figure("extra_ardeche_history", figure, *annual.values())
