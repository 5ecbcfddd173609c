"""What each section of a catchment's page shows. `methods.METHODS` names these functions."""

import xarray as xr

from floodmark.bulletin17c import result as ema
from floodmark.catchment.exhibits import Catchment, Exhibits, Plot, Table
from floodmark.clustering import tables as varve_tables
from floodmark.core.variables import rows_of
from floodmark.design import description
from floodmark.feh.analysis import group_table
from floodmark.floodtypes import tables as type_tables
from floodmark.plots import bulletin17c as ema_plots
from floodmark.plots import frequency
from floodmark.plots.clustering.catalogue import RECORD_FIGURES
from floodmark.plots.clustering.model import forecast_figure
from floodmark.plots.clustering.sweep import optimum_figure
from floodmark.plots.design import hydrograph
from floodmark.plots.floodtypes import curves as type_plots
from floodmark.plots.floodtypes import events as event_plots
from floodmark.plots.pooling import descriptors_figure, pooled_figure
from floodmark.plots.sediment import berms as berm_plots
from floodmark.plots.sediment import cores as core_plots
from floodmark.plots.sediment import palaeofloods as palaeo_plots
from floodmark.plots.stepchange import curves as step_plots
from floodmark.plots.updating.curves import outlook_figure
from floodmark.plots.updating.rivers import timing_figure
from floodmark.sediment.layers import layer_table
from floodmark.stepchange.site import seasons_table, step_table
from floodmark.updating import tables as update_tables

_CURVE = "discharge|lower|upper"


def daily(site: Catchment, records: xr.Dataset) -> Exhibits:
    yield Plot("hydrograph", hydrograph(records, site.name), "The daily records.")
    yield Table(
        "daily_records", description.describe_daily(records), "Period and range.", "min|mean|max"
    )
    yield Table("gaps", description.list_gaps(records), "Gaps, the longest first.")


def maxima(site: Catchment, store: xr.Dataset) -> Exhibits:
    if (years := store["year"].values).size:
        caption = f"{years.size} maxima, {years.min()} to {years.max()}."
        yield Plot("annual_maxima", frequency.maxima_figure(store, site.name), caption)
    yield Table("years_dropped", description.list_dropped(store), "Years left out, and why.")
    yield Table("annual_maxima", description.list_maxima(store), "The annual maxima.", "peak")


def history(site: Catchment, store: xr.Dataset) -> Exhibits:
    for name, table in description.list_history(store).items():
        yield Table(
            f"historical_{name}", table, f"Historical {name}.", "threshold|peak|lower|upper"
        )


def lmoment_curves(site: Catchment, fits: xr.Dataset) -> Exhibits:
    yield "Fitted by L-moments to the gauged years alone."


def informed_gev(site: Catchment, curve: xr.Dataset) -> Exhibits:
    yield (
        f"The generalised extreme value distribution (GEV) on {curve['n_years']:d} years. Its "
        f"shape has a normal prior of mean {curve.attrs['prior_mean']:g} and standard deviation "
        f"{curve.attrs['prior_sd']:g}, and a posterior median of {curve['shape']:.2f}."
    )


def bayesian_gev(site: Catchment, curve: xr.Dataset) -> Exhibits:
    yield f"On {curve['n_years']:d} years. The shape's posterior median is {curve['shape']:.2f}."
    caption = "The posterior median and its 95 % credible band."
    yield Plot("gev_bayes", frequency.fit_figure(curve, site.name), caption)


def bulletin17c(site: Catchment, result: xr.Dataset) -> Exhibits:
    yield (
        "Log-Pearson III by the expected moments algorithm (EMA), as Bulletin 17C of the United "
        f"States prescribes. {result.attrs['settings']} This is not the agency's program, PeakFQ."
    )
    caption = "The curve with its 90 % confidence limits, at Hirsch-Stedinger plotting positions."
    yield Plot("bulletin17c_curve", ema_plots.curve_figure(result, site.name), caption)
    caption = "The record with its perception thresholds and flow intervals."
    yield Plot("bulletin17c_record", ema_plots.record_figure(result, site.name), caption)
    caption = "Floods by annual exceedance probability (AEP), with 90 % confidence limits."
    yield Table("bulletin17c", ema.frequency_table(result), caption, _CURVE)
    caption = "The moments of log10 of the flow. `mean` is for flows in m³/s, `mean_cfs` in cfs."
    yield Table("bulletin17c_moments", ema.moments_table(result), caption, ".*_threshold")
    caption = "Each flood with its threshold and plotting position, and the low outliers."
    yield Table("bulletin17c_record", ema.record_table(result), caption, "lower|upper|threshold")


def history_fits(
    site: Catchment, moments: xr.Dataset, gauged: xr.Dataset, historical: xr.Dataset
) -> Exhibits:
    figure = type_plots.annual_figure(moments, {"mcmc": gauged, "mcmc_hist": historical}, site.name)
    yield Plot("history_fits", figure, "The GEV without and with the historical floods.")
    table = type_tables.annual_table(moments, gauged, historical)
    caption = (
        "The GEV by moments of the gauged years (`pwm`) and with history (`ppwm`, and Wang's form "
        "`ppwm_wang`), and the Bayesian GEV with flat priors (`mcmc`, with history `mcmc_hist`)."
    )
    yield Table("history_fits", table, caption, _CURVE)


def step_change(site: Catchment, result: xr.Dataset) -> Exhibits:
    caption = "Where the curve of the annual maxima bends upwards."
    yield Plot("step_change", step_plots.detector_figure(result, site.name), caption)
    yield Table(
        "step_change", step_table(result), "The test, its false-alarm rates and its power.", "value"
    )


def phev(site: Catchment, result: xr.Dataset) -> Exhibits:
    caption = "Each season's maxima beside the PHEV model."
    yield Plot("phev_seasons", step_plots.seasons_figure(result, site.name), caption)
    yield Table("phev_seasons", seasons_table(result), "Its parameters and steps.")


def seasonal_update(site: Catchment, update: xr.Dataset) -> Exhibits:
    yield Plot("flood_timing", timing_figure({site.name: update}), "When floods happen.")
    caption = "The season's usual floods, and those that follow the observed month."
    if not update["has_skill"].sel(response="peak"):
        caption = "The season's usual floods. An update shows no skill here, so none is given."
        shown = {
            key: update[key].where(update["curve"] == "usual")
            for key in ("outlook", "outlook_limits")
        }
        update = update.assign(shown)
    yield Plot("seasonal_outlook", outlook_figure({site.name: update}), caption)
    yield Table(
        "seasonal_outlook",
        update_tables.outlook_table(update),
        "The same as numbers.",
        "(usual|updated).*|pre_season_flow",
    )
    yield Table("seasonal_skill", update_tables.skill_table(update), "Leave-one-out skill.")
    caption = "Correlation of earlier months with the season."
    yield Table("seasonal_correlations", update_tables.correlation_table(update), caption)


def events(site: Catchment, store: xr.Dataset) -> Exhibits:
    yield Plot("type_seasons", event_plots.season_figure(store), "When each type occurs.")
    if "events" not in site.entry:
        yield Plot("type_rainfall", event_plots.rainfall_figure(store), "Each type's rainfall.")
    caption = "The flood types, with their mean day of the year, and mean rain and melt in mm."
    yield Table("flood_types", type_tables.type_table(store).reset_index(), caption)
    caption = "Every event; volumes are in m³. A corrected copy can be given back as `events`."
    yield Table("flood_events", type_tables.event_table(store), caption, "peak|direct_peak")


def flood_types(site: Catchment, moments: xr.Dataset, sampled: xr.Dataset) -> Exhibits:
    if "annual_maxima" in site.entry and "events" not in site.entry:
        yield "The mixture stands on daily mean flows, the annual fits on `annual_maxima`."
    caption = "Each type's curve and their mixture. The design floods are those with event rates."
    yield Plot("type_curves", type_plots.bayesian_figure(sampled, site.name), caption)
    for name, fit, caption in (
        ("moments", moments, "Parameters by probability weighted moments (PWM)."),
        ("mcmc", sampled, "The parameters' posterior medians."),
    ):
        yield Table(
            f"type_parameters_{name}",
            type_tables.parameter_table(fit),
            caption,
            ".*_scale|threshold|gev_location",
        )


def pooling(site: Catchment, descriptors: xr.Dataset, pooled: xr.Dataset) -> Exhibits:
    yield Plot("pooled_curve", pooled_figure(pooled, site.name), "The pooled curve.")
    caption = "The site and its pooling group among all stations."
    yield Plot("descriptors", descriptors_figure(pooled), caption)
    yield Table("pooling_group", group_table(pooled), "The pooling group.")


def flood_layers(site: Catchment, sediment: xr.Dataset, layers: xr.Dataset) -> Exhibits:
    yield Plot("flood_layers", core_plots.layers_figure(layers, site.name), "Flood layers.")
    yield Table("flood_layers", layer_table(layers), "The composite record.")


def palaeofloods(site: Catchment, sediment: xr.Dataset, curves: xr.Dataset) -> Exhibits:
    if site.entry["sediment"].get("ties"):
        caption = "The threshold, from layers of gauged floods."
        yield Plot("threshold_regression", core_plots.regression_figure(curves), caption)
    caption = "The GLO without and with palaeofloods."
    yield Plot("palaeofloods", palaeo_plots.palaeoflood_figure(curves), caption)
    caption = "How the 100-year flood moves with the least certain inputs."
    yield Plot("palaeoflood_sensitivity", palaeo_plots.sensitivity_figure(curves), caption)


def berm_floods(site: Catchment, survey: xr.Dataset, floods: xr.Dataset) -> Exhibits:
    yield Plot("berm_floods", berm_plots.berm_series_figure(floods), "The berms' floods.")
    yield Table("berm_floods", rows_of(floods, "flood"), "The same as numbers.", "peak")


def berm_curve(site: Catchment, curves: xr.Dataset) -> Exhibits:
    yield Plot("berm_fit", berm_plots.berm_figure(curves), "The least-squares fit.")


def varves(site: Catchment, counts: xr.Dataset, result: xr.Dataset) -> Exhibits:
    table = varve_tables.record_measures(result)
    yield Table("varve_measures", table, "Measures, with any 95 % limits.")
    for name, (draw, parts, caption) in RECORD_FIGURES.items():
        if set(parts) <= set(result.attrs["parts"].split()):
            yield Plot(name, draw(result), caption)


def varve_model(site: Catchment, fit: xr.Dataset, forecast: xr.Dataset) -> Exhibits:
    yield (
        "The model is fractional Gaussian noise plus a cycle of {period:g} years, over {years} "
        "years with {rate:.2g} floods a year. ".format(**fit.attrs)
        + f"The noise has a persistence β of {fit['beta_mean']:.2f}, and the cycle an amplitude of "
        f"{fit['amplitude_mean']:.2f} standard deviations. The chance of as strong a sinusoid "
        f"without any cycle is about {fit['cycle_p']:.1g}."
    )
    caption = "The likely parameters. Along a dashed line, the model's mean is the record's value."
    yield Plot("varve_optimum", optimum_figure(fit), caption)
    caption = "The two parameters with 95 % limits, and the goodness of fit."
    yield Table("varve_optimum", varve_tables.parameters(fit), caption)
    caption = "The record beside the likeliest model."
    yield Table("varve_fit", varve_tables.fitted_measures(fit), caption)
    caption = "Floods in a model century, given those in the century before."
    yield Plot("varve_forecast", forecast_figure(forecast), caption)
    caption = (
        "Floods in the next century with their 95 % range, if the fitted model is the true one."
    )
    yield Table("varve_forecast", varve_tables.next_century(forecast), caption)
