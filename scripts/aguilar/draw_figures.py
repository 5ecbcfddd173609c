"""Draw the figures of Aguilar et al."""

from floodmark.pipeline.drawing import FigureJob
from floodmark.plots.updating import curves, dependence, rivers

with FigureJob() as job:
    updates, flows, weather, subsets = (
        {name: job.load(f"{name.lower()}_{subject}") for name in ("Po", "Danube")}
        for subject in ("update", "flow", "weather", "subsets")
    )
    land, printed = job.load("land"), job.load("printed")
    borders = [land] if land["outline"].size else []
    job.figure("fig01_basins", rivers.basins_figure(weather, land), *weather.values(), *borders)
    for name, draw, results in (
        ("fig02_regimes", rivers.regime_figure, flows),
        ("fig03_flood_timing", rivers.timing_figure, updates),
        ("fig04_residuals", dependence.residuals_figure, updates),
        ("fig07_updated_curves", curves.updated_curves_figure, updates),
        ("fig08_wettest_year", curves.wettest_year_figure, updates),
        ("figR2_random_subsets", dependence.subsets_figure, subsets),
        ("extra_outlook", curves.outlook_figure, updates),
    ):
        job.figure(name, draw(results), *results.values())
    for name, river in (("fig05_po_densities", "Po"), ("fig06_danube_densities", "Danube")):
        figure = dependence.densities_figure(
            river, updates[river], printed.sel(river=river.lower())
        )
        job.figure(name, figure, updates[river])
