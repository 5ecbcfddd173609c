"""The figures of Longfield et al."""

from collections.abc import Iterator

from matplotlib.figure import Figure

from floodmark.papers.longfield.claims import ROUGHNESSES
from floodmark.papers.longfield.originals import montford_years, printed_inputs
from floodmark.pipeline.exhibits import Exhibit, Stores
from floodmark.pipeline.inputs import PRINTED
from floodmark.plots.frequency import maxima_figure
from floodmark.plots.pooling import descriptors_figure, pooled_figure
from floodmark.plots.sediment.berms import berm_curves_figure, berm_figure, berm_series_figure
from floodmark.plots.sediment.common import LONGEST, missing_figure
from floodmark.plots.sediment.cores import layers_figure, regression_figure
from floodmark.plots.sediment.palaeofloods import palaeoflood_figure, sensitivity_figure

MONTFORD, CWMDU = "Severn at Montford", "Nant Cwm-du"
CORES = {
    "original": "The Roundabout cores, as supplied",
    "substitute": "Substitute cores, not those of the Roundabout",
    "synthetic": "Generated cores: those of the Roundabout were not published",
}
NO_TIES = (
    "This regression needs the Roundabout cores, their ties and Montford's maxima. The cores were "
    "not published. Fig. 8 and Table 1 use the printed threshold instead."
)
UNPUBLISHED = "bfihost", "farl", "propwet", "urbext2000"


def figures(stores: Stores) -> Iterator[Exhibit[Figure]]:
    maxima, layers = stores["maxima"], stores["layers"]
    pooled, palaeo = stores["montford_pooled"], stores["palaeo"]
    yield Exhibit("fig04_montford_maxima", maxima_figure(maxima, MONTFORD), on=maxima)
    yield Exhibit("fig05_montford_single_site", pooled_figure(pooled, MONTFORD, LONGEST), on=pooled)
    years, ties = montford_years(), stores["ties"]
    gauged = (years[0], years[-1]) if layers.basis == "original" else None
    yield Exhibit(
        "fig06_flood_layers", layers_figure(layers, CORES[layers.basis], gauged), on=layers
    )
    if "threshold" in ties:
        yield Exhibit("fig07_threshold_regression", regression_figure(ties), on=ties)
    else:
        yield Exhibit("fig07_threshold_regression", missing_figure(NO_TIES), on=PRINTED)
    yield Exhibit("fig08_montford_curves", palaeoflood_figure(palaeo, pooled), on=[palaeo, pooled])
    yield Exhibit("extra_q100_sensitivity", sensitivity_figure(palaeo), on=palaeo)

    repooled, printed = stores["cwmdu_repooled"], stores["cwmdu_printed"]
    floods, berms = stores["floods"], stores["berms"]
    unknown = UNPUBLISHED if repooled["site_bfihost"].isnull() else ()
    yield Exhibit("fig09_cwmdu_descriptors", descriptors_figure(repooled, unknown), on=repooled)
    yield Exhibit("fig10_cwmdu_pooled", pooled_figure(printed, CWMDU, LONGEST), on=printed)
    yield Exhibit("fig11_cwmdu_berms", berm_series_figure(floods), on=floods)
    yield Exhibit("fig12_cwmdu_least_squares", berm_figure(berms), on=berms)
    figure = berm_curves_figure(berms, printed, dict(_other_roughnesses(stores)))
    others = [stores[key] for key in ROUGHNESSES if key in stores]
    yield Exhibit("fig13_cwmdu_curves", figure, on=[berms, *others])


def _other_roughnesses(stores: Stores) -> Iterator[tuple[str, dict[int, float]]]:
    """The label and the floods by return period of each further berm curve."""
    for key, roughness in ROUGHNESSES.items():
        floods = printed_inputs()["cwmdu"]["redrawn"][roughness]
        if key in stores:
            fitted = stores[key]["discharge"].sel(fit="berms", return_period=list(floods))
            yield f"{roughness}, least squares", dict(zip(floods, fitted.values, strict=True))
        else:
            yield f"{roughness}, as printed in Table 3", floods
