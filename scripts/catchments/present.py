"""Draw and tabulate each method's results for one catchment, and write its page.

Each key of METHODS has a function show_<key>, which takes that method's stores.
"""

from floodmark.clustering.tables import record_measures
from floodmark.core.variables import rows_of
from floodmark.design import checks, description, fits
from floodmark.design.maxima import flagged_warnings
from floodmark.feh import analysis as feh
from floodmark.floodtypes import tables as type_tables
from floodmark.floodtypes.bayesian_fits import tmps_design_floods
from floodmark.io.export import write_csv
from floodmark.pipeline.catchment_job import CatchmentJob
from floodmark.pipeline.catchments import METHOD_NAMES, METHODS
from floodmark.plots import design as design_plots
from floodmark.plots import frequency, pooling
from floodmark.plots.clustering.catalogue import RECORD_FIGURES
from floodmark.plots.floodtypes import curves as type_plots
from floodmark.plots.floodtypes import events as event_plots
from floodmark.plots.sediment import berms as berm_plots
from floodmark.plots.sediment import cores as core_plots
from floodmark.plots.sediment import palaeofloods as palaeo_plots
from floodmark.plots.stepchange import curves as step_plots
from floodmark.plots.updating import curves as update_plots
from floodmark.plots.updating.rivers import timing_figure
from floodmark.report.catchment import write_catchment_page
from floodmark.sediment import berms, layers, palaeofloods
from floodmark.stats.bayesian_curve import bayesian_design_floods
from floodmark.stats.errors import SampleError
from floodmark.stats.record_stores import flood_record
from floodmark.stepchange import site as steps
from floodmark.updating import tables as update_tables

flags = {}


def show_daily(daily):
    flags.update(checks.check_daily(daily))
    for name, values in daily.data_vars.items():
        job.section.notes += [f"{name}: {x}" for x in values.attrs.get("comment", "").splitlines()]
    job.show_figure("hydrograph", design_plots.hydrograph(daily, job.name), "The daily records.")
    job.show_table("daily_records", description.describe_daily(daily), "Period and range.")
    job.show_table("gaps", description.list_gaps(daily), "Gaps, the longest first.")


def show_maxima(maxima):
    flags.update(checks.check_maxima(maxima, job.entry.get("area_km2")) | flags)
    flags.update(checks.check_ungauged(maxima, job.entry.get("historical", {}).get("periods", [])))
    flags.update(flagged_warnings(maxima))
    if "area_km2" not in job.entry:
        job.section.notes.append("Without `area_km2`, the units of the flows are not checked.")
    job.section.notes += maxima["peak"].attrs.get("comment", "").splitlines()
    if maxima["peak"].size:
        caption = (
            f"{maxima['peak'].size} maxima, {maxima['year'].min():d} to {maxima['year'].max():d}."
        )
        job.show_figure("annual_maxima", frequency.maxima_figure(maxima, job.name), caption)
    job.show_table("years_dropped", description.list_dropped(maxima), "Years left out, and why.")
    job.show_table("annual_maxima", description.list_maxima(maxima), "Annual maxima in m³/s.")


def show_history(history):
    for name, table in description.list_history(history).items():
        job.show_table(f"historical_{name}", table, f"Historical {name}; flows in m³/s.")


def show_standard(result):
    job.section.notes.append("Fitted by L-moments to the gauged years alone.")
    unused = ["The historical floods are not used."] if "historical" in job.entry else []
    job.add_design_floods(fits.design_rows(result), *unused)


def show_bayes(curve):
    job.section.notes.append(
        f"Flat priors, on {curve['n_years']:d} years. The chain has "
        f"{curve['effective_draws']:.0f} effective draws and R-hat {curve['r_hat']:.3f}."
    )
    on_history = [w for w in job.sections["history"].warnings if w not in job.section.warnings]
    job.add_design_floods(bayesian_design_floods(curve), *on_history)
    caption = "The posterior median and its 95 % credible band."
    job.show_figure("gev_bayes", frequency.fit_figure(curve, job.name), caption)


def show_history_fits(moments, gauged, historical):
    figure = type_plots.annual_figure(moments, {"mcmc": gauged, "mcmc_hist": historical}, job.name)
    job.show_figure("history_fits", figure, "The GEV without and with the historical floods.")
    table = type_tables.annual_table(moments, gauged, historical)
    job.show_table("history_fits", table, "By moments and by MCMC, in m³/s.")


def show_step(result):
    caption = "Where the curve of the annual maxima bends upwards."
    job.show_figure("step_change", step_plots.detector_figure(result, job.name), caption)
    job.show_table("step_change", steps.step_table(result), "The test and its false-alarm rates.")


def show_phev(result):
    caption = "Each season's maxima beside the PHEV model."
    job.show_figure("phev_seasons", step_plots.seasons_figure(result, job.name), caption)
    job.show_table("phev_seasons", steps.seasons_table(result), "Its parameters and steps.")


def show_update(update):
    if update.attrs["skill_statement"] not in job.section.warnings:
        job.section.notes.append(update.attrs["skill_statement"])
    river = {job.name: update}
    job.show_figure("flood_timing", timing_figure(river), "When floods happen.")
    caption = "The season's usual floods, and those that follow the observed month."
    job.show_figure("seasonal_outlook", update_plots.outlook_figure(river), caption)
    job.show_table("seasonal_outlook", update_tables.outlook_table(update), "The same in m³/s.")
    job.show_table("seasonal_skill", update_tables.skill_table(update), "Leave-one-out skill.")
    caption = "Correlation of earlier months with the season."
    job.show_table("seasonal_correlations", update_tables.correlation_table(update), caption)


def show_events(events):
    job.show_figure("type_seasons", event_plots.season_figure(events), "When each type occurs.")
    if "events" not in job.entry:
        job.show_figure(
            "type_rainfall", event_plots.rainfall_figure(events), "Each type's rainfall."
        )
    job.show_table("flood_types", type_tables.type_table(events), "The flood types.")
    caption = "Every event. A corrected copy can be given back as `events`."
    job.show_table("flood_events", type_tables.event_table(events), caption)


def show_types(moments, sampled):
    cautions = []
    if "annual_maxima" in job.entry and "events" not in job.entry:
        cautions = ["The mixture stands on daily mean flows, the annual fits on `annual_maxima`."]
    job.section.warnings += cautions
    job.add_design_floods(tmps_design_floods(sampled), *cautions)
    caption = "Each type's curve and their mixture, by MCMC."
    job.show_figure("type_curves", type_plots.bayesian_figure(sampled, job.name), caption)
    for name, fit in (("moments", moments), ("MCMC", sampled)):
        table = type_tables.parameter_table(fit)
        job.show_table(f"type_parameters_{name.lower()}", table, f"Parameters by {name}.")


def show_pooled(pooled):
    job.add_design_floods(feh.design_floods(pooled))
    job.section.notes.append("The years of this method are station-years of the pooling group.")
    job.show_figure("pooled_curve", pooling.pooled_figure(pooled, job.name), "The pooled curve.")
    caption = "The site and its pooling group among all stations."
    job.show_figure("descriptors", pooling.descriptors_figure(pooled), caption)
    job.show_table("pooling_group", feh.group_table(pooled), "The pooling group.")


def show_layers(found):
    job.show_figure("flood_layers", core_plots.layers_figure(found, job.name), "Flood layers.")
    job.show_table("flood_layers", layers.layer_table(found), "The composite record.")


def show_palaeofloods(curves):
    job.add_design_floods(palaeofloods.design_floods(curves))
    if job.entry["sediment"].get("ties"):
        caption = "The threshold, from layers of gauged floods."
        job.show_figure("threshold_regression", core_plots.regression_figure(curves), caption)
    caption = "The GLO without and with palaeofloods."
    job.show_figure("palaeofloods", palaeo_plots.palaeoflood_figure(curves), caption)
    caption = "How the 100-year flood moves with the least certain inputs."
    job.show_figure("palaeoflood_sensitivity", palaeo_plots.sensitivity_figure(curves), caption)


def show_berms(floods):
    job.show_figure("berm_floods", berm_plots.berm_series_figure(floods), "The berms' floods.")
    job.show_table("berm_floods", rows_of(floods, "flood"), "The same in m³/s.")


def show_berm_fit(curves):
    job.add_design_floods(berms.design_floods(curves))
    job.show_figure("berm_fit", berm_plots.berm_figure(curves), "The least-squares fit.")


def show_varves(varves, record):
    job.show_table("varve_measures", record_measures(record), "Measures, with any 95 % limits.")
    for name, (draw, parts, caption) in RECORD_FIGURES.items():
        if set(parts) <= set(record.attrs["parts"].split()):
            job.show_figure(name, draw(record), caption)


def observed_floods():
    if not job.input.get("maxima_nc"):
        return None
    maxima = job.load("maxima_nc")
    try:
        history = job.load("history_nc") if job.entry.get("historical") else None
        return fits.observed_floods(flood_record(maxima, history))
    except SampleError:
        return fits.observed_floods(flood_record(maxima))


def largest_known():
    if not job.input.get("maxima_nc"):
        return 0
    history = job.load("history_nc") if job.entry.get("historical") else None
    return fits.largest_ungauged(job.load("maxima_nc"), history)


with CatchmentJob() as job:
    for key in METHODS:
        job.present(key, globals()[f"show_{key}"])

    job.begin("design", "Design floods")
    area = job.entry.get("area_km2")
    rows = checks.annotate(job.design_floods(), list(flags), area)
    job.section.warnings += [*flags.values(), *checks.check_estimates(rows, area)]
    write_csv(rows, job.output.design)
    rows["name"] = rows["method"].map(METHOD_NAMES)
    if len(rows):
        caption = "All methods over the observed floods, at Gringorten plotting positions."
        curves = design_plots.all_curves(rows, observed_floods(), job.name, largest_known())
        job.show_figure("all_curves", curves, caption)
    write_catchment_page(
        job.output.page, job.name, job.sections, rows, job.provenance, job.params.quick
    )
