"""The figures of Longfield et al."""

from collections.abc import Iterator

from matplotlib.figure import Figure

from floodmark.papers.longfield.records import printed_inputs
from floodmark.pipeline.exhibits import Exhibit, Stores
from floodmark.pipeline.inputs import PRINTED
from floodmark.plots.frequency import maxima_figure
from floodmark.plots.pooling import descriptors_figure, pooled_figure
from floodmark.plots.sediment.berms import berm_curves_figure, berm_figure, berm_series_figure
from floodmark.plots.sediment.common import LONGEST, missing_figure
from floodmark.plots.sediment.cores import layers_figure
from floodmark.plots.sediment.palaeofloods import palaeoflood_figure, sensitivity_figure

MONTFORD, CWMDU = "Severn at Montford", "Nant Cwm-du"
CORES = {
    "original": "Cores named in the config",
    "substitute": "Substitute cores: those of the Roundabout were not published",
    "synthetic": "Generated cores: those of the Roundabout were not published",
}
NO_TIES = (
    "The ln(Zr/Rb) of the four layers was not published, so this regression cannot be redrawn. "
    "Its printed threshold is an input of Fig. 8 and Table 1."
)
UNPUBLISHED = "bfihost", "farl", "propwet", "urbext2000"


def figures(stores: Stores) -> Iterator[Exhibit[Figure]]:
    maxima, layers = stores["maxima"], stores["layers"]
    pooled, palaeo = stores["montford_pooled"], stores["palaeo"]
    yield Exhibit("fig04_montford_maxima", maxima_figure(maxima, MONTFORD), on=maxima)
    yield Exhibit("fig05_montford_single_site", pooled_figure(pooled, MONTFORD, LONGEST), on=pooled)
    yield Exhibit("fig06_flood_layers", layers_figure(layers, CORES[layers.basis]), on=layers)
    figure = missing_figure(NO_TIES)
    yield Exhibit("fig07_threshold_regression", figure, on=PRINTED)
    yield Exhibit("fig08_montford_curves", palaeoflood_figure(palaeo, pooled), on=[palaeo, pooled])
    yield Exhibit("extra_q100_sensitivity", sensitivity_figure(palaeo), on=palaeo)

    repooled, printed = stores["cwmdu_repooled"], stores["cwmdu_printed"]
    floods, berms = stores["floods"], stores["berms"]
    redrawn = printed_inputs()["cwmdu"]["redrawn"]
    yield Exhibit("fig09_cwmdu_descriptors", descriptors_figure(repooled, UNPUBLISHED), on=repooled)
    yield Exhibit("fig10_cwmdu_pooled", pooled_figure(printed, CWMDU, LONGEST), on=printed)
    yield Exhibit("fig11_cwmdu_berms", berm_series_figure(floods), on=floods)
    yield Exhibit("fig12_cwmdu_least_squares", berm_figure(berms), on=berms)
    yield Exhibit("fig13_cwmdu_curves", berm_curves_figure(berms, printed, redrawn), on=berms)
