"""Outputs of earlier runs, which must not pass for new."""

import shutil
from collections.abc import Collection
from pathlib import Path

FOLDER = Path("results/catchments")
#: The table of the catchments that finished, after a run in which others stopped.
PARTIAL = Path("results/catchments_partial.csv")


def withdraw(name: str) -> None:
    """Remove a catchment's outputs, and the tables of all, before an analysis that may stop."""
    for table in (FOLDER.with_suffix(".csv"), PARTIAL):
        table.unlink(missing_ok=True)
    for file in ("index.html", "design_floods.csv"):
        (FOLDER / name / file).unlink(missing_ok=True)
    for folder in ("figures", "tables"):
        shutil.rmtree(FOLDER / name / folder, ignore_errors=True)


def left_over(names: Collection[str]) -> list[str]:
    """A line that names the catchments with results that are not among `names`, if any."""
    others = sorted({page.parent.name for page in FOLDER.glob("*/index.html")} - set(names))
    listed = ", ".join(map(repr, others[:10])) + " and more" * (len(others) > 10)
    return [f"Not in the config, and so not updated, in {FOLDER}/: {listed}."] if others else []
