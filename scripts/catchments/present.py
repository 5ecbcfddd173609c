"""Draw and tabulate each method's results for one catchment, and write its page."""

from floodmark.clustering.tables import record_measures
from floodmark.design import checks, description, fits
from floodmark.io.export import write_csv
from floodmark.pipeline.catchment_job import CatchmentJob
from floodmark.plots import design as design_plots
from floodmark.plots import frequency
from floodmark.plots.clustering.catalogue import RECORD_FIGURES
from floodmark.report.catchment import write_catchment_page
from floodmark.stats.bayesian_curve import bayesian_design_floods
from floodmark.stats.errors import SampleError
from floodmark.stats.record_stores import flood_record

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
    job.add_design_floods(fits.design_rows(result))


def show_bayes(curve):
    job.section.notes.append(
        f"Flat priors, on {curve['n_years']:d} gauged and historical years. The chain has "
        f"{curve['effective_draws']:.0f} effective draws and R-hat {curve['r_hat']:.3f}."
    )
    job.add_design_floods(bayesian_design_floods(curve))
    caption = "The posterior median and its 95 % credible band."
    job.show_figure("gev_bayes", frequency.fit_figure(curve, job.name), caption)


def show_varves(varves, record):
    job.show_table("varve_measures", record_measures(record), "Measures, with any 95 % limits.")
    for name, (draw, parts, caption) in RECORD_FIGURES.items():
        if set(parts) <= set(record.attrs["parts"].split()):
            job.show_figure(name, draw(record), caption)


def observed_floods():
    if "maxima" not in job.input.keys():  # noqa: SIM118
        return None
    maxima = job.load("maxima")
    try:
        history = job.load("history") if job.entry.get("historical") else None
        return fits.observed_floods(flood_record(maxima, history))
    except SampleError:
        return fits.observed_floods(flood_record(maxima))


with CatchmentJob(snakemake) as job:
    job.present("daily", show_daily)
    job.present("maxima", show_maxima)
    job.present("history", show_history)
    job.present("standard", show_standard)
    job.present("bayes", show_bayes)
    job.present("varves", show_varves)

    job.begin("design", "Design floods")
    rows = checks.annotate(job.design_floods(), list(flags))
    job.section.warnings += [*flags.values(), *checks.check_reach(rows)]
    write_csv(rows, job.output.design)
    if len(rows):
        caption = "All methods over the observed floods, at Gringorten plotting positions."
        curves = design_plots.all_curves(rows, observed_floods(), job.name)
        job.show_figure("all_curves", curves, caption)
    write_catchment_page(
        job.output.page, job.name, job.sections, rows, job.provenance, job.params.quick
    )
