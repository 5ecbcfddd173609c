"""R data files."""

import warnings
from pathlib import Path
from typing import Any

import rdata

from floodmark.io.errors import InputError


def read_r_objects(path: str | Path) -> dict[str, Any]:
    """The objects of an .rda or .RData file by name. R dates stay days since 1970-01-01."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Missing constructor for R class|Unknown encoding")
        try:
            return rdata.read_rda(Path(path))
        except (OSError, EOFError, ValueError, NotImplementedError) as error:
            raise InputError(f"not a readable R data file ({error})", path) from error
