"""Saving figures, each stamped with what it stands on."""

import re
import textwrap
from collections.abc import Iterable
from pathlib import Path

import xarray as xr
from matplotlib.figure import Figure

from floodmark.io.atomic import atomic_path
from floodmark.io.provenance import Provenance
from floodmark.pipeline.job import Job, log, standing
from floodmark.plots.style import ALERT, GREY, literal

_CHARACTERS_PER_INCH = 18
_LINE_INCHES = 0.125


def stamp(figure: Figure, provenance: Provenance) -> None:
    """Add a footer with the basis and sources, and a watermark on synthetic data."""
    sources = "; ".join(re.sub(r" \(from [^()]*\)$", "", text) for text in provenance.sources)
    footer = f"Basis: {provenance.basis}" + (f" ({sources})." if sources else ".")
    if provenance.reduced:
        footer = f"REDUCED SCALE (quick run or small ensemble). {footer}"
    width, height = figure.get_size_inches()
    lines = textwrap.wrap(footer, int(width * _CHARACTERS_PER_INCH), max_lines=3)
    margin = _LINE_INCHES * (len(lines) + 0.4)
    figure.set_size_inches(width, height + margin)
    share = margin / (height + margin)
    figure.set_layout_engine("constrained", rect=(0, share, 1, 1 - share))
    synthetic = provenance.basis == "synthetic"
    colour = ALERT if synthetic or provenance.reduced else GREY
    figure.text(0.006, 0.2 * share / len(lines), literal("\n".join(lines)), size=6.5, color=colour)
    if synthetic:
        figure.text(
            0.5,
            0.5,
            "SYNTHETIC STAND-IN",
            size=4.5 * width,
            weight="bold",
            color=ALERT,
            alpha=0.2,
            rotation=15,
            ha="center",
            va="center",
        )


def write_figure(figure: Figure, paths: Iterable[str | Path], provenance: Provenance) -> None:
    """Stamp `figure` and write it to each path. The files hold no date, so reruns are identical."""
    stamp(figure, provenance)
    metadata = {
        ".png": {"basis": provenance.basis, "scale": provenance.scale},
        ".pdf": {"CreationDate": None, "Subject": f"basis: {provenance.basis}"},
    }
    for path in paths:
        with atomic_path(path) as partial:
            figure.savefig(partial, metadata=metadata[partial.suffix])
        # Laying out is half the cost of a figure, and once is enough.
        figure.set_layout_engine("none")
        log.info("wrote %s", path)


class FigureJob(Job):
    """A job that draws. It is apart from Job so that a change of style reruns no analysis."""

    def figure(self, name: str, figure: Figure, *on: xr.Dataset) -> None:
        """Write the output figure `name` as PNG and PDF, stamped with what it stands `on`."""
        write_figure(figure, self.output[name], standing(*on))
