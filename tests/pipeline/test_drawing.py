import numpy as np
import xarray as xr
from PIL import Image

from floodmark.io.provenance import Provenance
from floodmark.pipeline.drawing import write_figure
from floodmark.plots.style import DPI, new_figure


def test_a_legend_below_the_axes_stays_clear_of_the_footer(tmp_path):
    figure, axes = new_figure(height=3)
    axes.plot([0, 1], color="#00ff00", lw=12, label="line")
    figure.legend(loc="outside lower left", borderpad=0.6, borderaxespad=0)
    result = xr.Dataset(attrs=Provenance("original", ("a river",)).attrs() | {"warnings": "Short."})
    write_figure(figure, [tmp_path / "a.png"], result)
    with Image.open(tmp_path / "a.png") as image:
        assert (image.info["basis"], image.info["warnings"]) == ("original", "Short.")
        footer = np.asarray(image.convert("RGB"))[int(3.05 * DPI) :]
    assert (footer < 200).any()
    assert not (footer == (0, 255, 0)).all(axis=-1).any()
