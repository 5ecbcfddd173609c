"""The figures of Aguilar et al."""

from collections.abc import Iterator

from matplotlib.figure import Figure

from floodmark.papers.aguilar.printed import GAUGES
from floodmark.pipeline.exhibits import Exhibit, Stores
from floodmark.plots.updating import curves, dependence, rivers


def figures(stores: Stores) -> Iterator[Exhibit[Figure]]:
    updates, flows, weather, subsets = (
        {name: stores[f"{name.lower()}_{subject}"] for name in ("Po", "Danube")}
        for subject in ("update", "flow", "weather", "subsets")
    )
    land = stores["land"]
    shown = [*weather.values(), *([land] if land["outline"].size else [])]
    yield Exhibit("fig01_basins", rivers.basins_figure(weather, land, GAUGES.values()), on=shown)
    for name, draw, results in (
        ("fig02_regimes", rivers.regime_figure, flows),
        ("fig03_flood_timing", rivers.timing_figure, updates),
        ("fig04_residuals", dependence.residuals_figure, updates),
        ("fig07_updated_curves", curves.updated_curves_figure, updates),
        ("fig08_wettest_year", curves.wettest_year_figure, updates),
        ("figR2_random_subsets", dependence.subsets_figure, subsets),
        ("extra_outlook", curves.outlook_figure, updates),
    ):
        yield Exhibit(name, draw(results), on=list(results.values()))
    for name, river in (("fig05_po_densities", "Po"), ("fig06_danube_densities", "Danube")):
        shown_rho = updates[river]
        if shown_rho.attrs["basis"] != "original":
            printed = stores["densities"].sel(river=river.lower())
            shown_rho = printed.assign(density=printed["density_by_lag"])
        yield Exhibit(name, dependence.densities_figure(river, shown_rho), on=shown_rho)
