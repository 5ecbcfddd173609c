"""The design floods of many catchments in one table."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from floodmark.catchment.outdated import FOLDER, PARTIAL
from floodmark.io.export import write_csv


def gather(names: Sequence[str], path: str | Path) -> None:
    """Write the rows of these catchments to `path`, each with its `id`."""
    PARTIAL.unlink(missing_ok=True)
    files = (FOLDER / name / "design_floods.csv" for name in names)
    parts = [pd.read_csv(file, dtype=str, keep_default_na=False) for file in files]
    write_csv(pd.concat(parts, keys=names, names=["id"]).reset_index("id"), path)
