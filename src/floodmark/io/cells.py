"""The files of sweep jobs: zip archives, which carry a checksum and need no lock."""

import zipfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from floodmark.io.atomic import atomic_path
from floodmark.io.errors import InputError


def write_cells(measures: NDArray[np.float32], settings: str, path: str | Path) -> None:
    """Write measures over (cell, realisation, measure), with the settings that made them."""
    with atomic_path(path) as partial:
        np.savez(partial, measures=measures, settings=settings)


def read_cells(path: str | Path, settings: str) -> NDArray[np.float32]:
    """The measures of a file that is whole and was made with `settings`."""
    try:
        with Path(path).open("rb") as file, np.load(file) as archive:
            found, measures = archive["settings"].item(), archive["measures"]
    except (zipfile.BadZipFile, EOFError, KeyError, NotImplementedError, ValueError) as error:
        raise InputError("cut off or damaged", path) from error
    if found != settings:
        raise InputError("made with other settings or code", path)
    return measures
