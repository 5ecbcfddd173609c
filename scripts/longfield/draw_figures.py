"""The figures of the longfield branch."""

from pathlib import Path

from floodmark.pipeline.config import read_yaml
from floodmark.pipeline.drawing import FigureJob
from floodmark.plots.frequency import maxima_figure
from floodmark.plots.pooling import descriptors_figure, pooled_figure
from floodmark.plots.sediment.berms import berm_curves_figure, berm_figure, berm_series_figure
from floodmark.plots.sediment.common import LONGEST, missing_figure
from floodmark.plots.sediment.cores import RATIO_LABEL, layers_figure
from floodmark.plots.sediment.palaeofloods import palaeoflood_figure, sensitivity_figure
from floodmark.plots.style import DISCHARGE_LABEL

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

with FigureJob() as job:
    maxima, single, palaeo, layers = map(job.load, ("maxima", "single", "palaeo", "layers"))
    job.figure("fig04_montford_maxima", maxima_figure(maxima, MONTFORD), maxima)
    job.figure("fig05_montford_single_site", pooled_figure(single, MONTFORD, LONGEST), single)
    job.figure("fig06_flood_layers", layers_figure(layers, CORES[layers.attrs["basis"]]), layers)
    job.figure("fig07_threshold_regression", missing_figure(NO_TIES, RATIO_LABEL, DISCHARGE_LABEL))
    job.figure("fig08_montford_curves", palaeoflood_figure(palaeo, single), palaeo, single)
    job.figure("extra_q100_sensitivity", sensitivity_figure(palaeo), palaeo)

    group, pooled, floods, berms = map(job.load, ("group", "pooled", "floods", "berms"))
    redrawn = read_yaml(Path(job.input.printed))["cwmdu"]["redrawn"]
    job.figure("fig09_cwmdu_descriptors", descriptors_figure(group, UNPUBLISHED), group)
    job.figure("fig10_cwmdu_pooled", pooled_figure(pooled, CWMDU, LONGEST), pooled)
    job.figure("fig11_cwmdu_berms", berm_series_figure(floods), floods)
    job.figure("fig12_cwmdu_least_squares", berm_figure(berms), berms)
    job.figure("fig13_cwmdu_curves", berm_curves_figure(berms, pooled, redrawn), berms)
