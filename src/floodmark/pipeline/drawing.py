"""Saving figures, each stamped with what it stands on."""

import re
import textwrap
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import xarray as xr
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from floodmark.core.notices import warnings_of
from floodmark.io.atomic import atomic_path
from floodmark.io.provenance import Provenance
from floodmark.pipeline.inputs import RawInput
from floodmark.pipeline.job import log, provenance_of
from floodmark.plots.style import ALERT, DPI, GREY, literal

_CHARACTERS_PER_INCH = 18
_LINE_INCHES = 0.125
_PAD_INCHES = 0.04


def stamp(figure: Figure, provenance: Provenance) -> Bbox:
    """Add a footer with the basis and sources, and a watermark on synthetic data.

    The footer lies below the figure, where no layout can reach it. Returns the area to save.
    """
    sources = "; ".join(
        re.sub(r" \((from|named in) [^()]*\)$", "", text) for text in provenance.sources
    )
    footer = f"Basis: {provenance.basis}" + (f" ({sources})." if sources else ".")
    if provenance.reduced:
        footer = f"REDUCED SCALE (quick run or small ensemble). {footer}"
    width, height = figure.get_size_inches()
    lines = textwrap.wrap(footer, int(width * _CHARACTERS_PER_INCH), max_lines=3)
    margin = _LINE_INCHES * (len(lines) + 0.4)
    synthetic = provenance.basis == "synthetic"
    colour = ALERT if synthetic or provenance.reduced else GREY
    figure.text(0.006, -0.03 / height, literal("\n".join(lines)), size=6.5, color=colour, va="top")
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
    return Bbox.from_extents(-_PAD_INCHES, -margin, width + _PAD_INCHES, height + _PAD_INCHES)


def _freeze_layout(figure: Figure) -> None:
    """Lay out once, which is half a figure's cost, and keep legends from following the footer."""
    figure.set_dpi(DPI)
    if engine := figure.get_layout_engine():
        engine.execute(figure)
    figure.set_layout_engine(None)
    for legend in figure.legends:
        anchor = legend.get_bbox_to_anchor().transformed(figure.transFigure.inverted())
        legend.set_bbox_to_anchor(anchor.frozen(), figure.transFigure)


def write_figure(figure: Figure, paths: Iterable[str | Path], *on: RawInput | xr.Dataset) -> None:
    """Stamp `figure` with what it stands `on`, and write it to each path.

    The PNG carries those results' warnings to the report. No date is written, so reruns agree.
    """
    provenance = provenance_of(*on)
    warnings = "\n".join(warnings_of(*(item for item in on if isinstance(item, xr.Dataset))))
    _freeze_layout(figure)
    area = stamp(figure, provenance)
    stamps = {"basis": provenance.basis, "scale": provenance.scale, "warnings": warnings}
    stamps |= {} if figure.axes else {"instead": str(figure.get_label())}
    options: dict[str, dict[str, Any]] = {
        ".png": {"metadata": stamps, "pil_kwargs": {"compress_level": 3}},
        ".pdf": {"metadata": {"CreationDate": None, "Subject": f"basis: {provenance.basis}"}},
    }
    for path in paths:
        with atomic_path(path) as partial:
            figure.savefig(partial, bbox_inches=area, **options[partial.suffix])
        log.info("wrote %s", path)
