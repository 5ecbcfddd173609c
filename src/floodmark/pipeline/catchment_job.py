"""The job that gathers one catchment's figures, tables and design floods, section by section."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd
import xarray as xr
from matplotlib.figure import Figure

from floodmark.io.export import write_csv
from floodmark.io.provenance import Provenance
from floodmark.pipeline.catchments import METHODS
from floodmark.pipeline.drawing import write_figure
from floodmark.pipeline.job import Job, log, with_provenance
from floodmark.stats.errors import SampleError

DESIGN_COLUMNS = ["method", "return_period", "discharge", "lower", "upper", "n_years", "note"]


@dataclass
class Section:
    """One method on the page. Figures and tables are captions by file name."""

    title: str
    lacks: str = ""
    failed: str = ""
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    figures: dict[str, str] = field(default_factory=dict)
    tables: dict[str, str] = field(default_factory=dict)


def own_notes(
    rows: pd.DataFrame, warnings: Sequence[str], cautions: Sequence[str] = ()
) -> pd.Series:
    """A method's notes: those that its rows bring, or else all its `warnings`; then `cautions`."""
    notes = rows.get("note", pd.Series(" ".join(dict.fromkeys(warnings)), rows.index))
    notes = (notes + " ".join(["", *cautions])).str.strip()
    if "converged" not in rows:
        return notes
    return notes.where(rows["converged"].astype(bool), ("not converged; " + notes).str.rstrip("; "))


class CatchmentJob(Job):
    """What is shown goes into the current section, and stands on the stores that it opened."""

    def __init__(self, snakemake: Any = None) -> None:
        super().__init__(snakemake)
        self.name, self.entry = self.wildcards.catchment, self.params.entry
        self.sections: dict[str, Section] = {}
        self._opened: list[xr.Dataset] = []
        self._design: list[pd.DataFrame] = []
        for folder in (self.output.figures, self.output.tables):
            Path(folder).mkdir(parents=True, exist_ok=True)

    @property
    def provenance(self) -> Provenance:
        """What the whole page stands on."""
        return Provenance.combine(self._read)

    def present(self, key: str, show: Callable[..., None]) -> None:
        """Call `show` with the stores of the method `key`, or record why there are none."""
        method = METHODS[key]
        self.section = self.sections[key] = Section(method.title, method.lacks(self.entry))
        if self.section.lacks:
            return
        try:
            self._opened = [self.load(f"{store}_nc") for store in method.stores]
            for store in self._opened:
                self.section.warnings += store.attrs.get("warnings", "").splitlines()
                self.section.notes += store.attrs.get("notes", "").splitlines()
            show(*self._opened)
        except SampleError as error:
            self.section.failed = str(error)
            print(f"floodmark: {self.name}: {method.title} not computed: {error}", file=sys.stderr)
        except (ArithmeticError, LookupError, TypeError, ValueError):
            log.exception("showing %s failed", key)
            self.section.failed = f"an error in floodmark: see {self._log_path}"

    def begin(self, key: str, title: str) -> None:
        """Start a section that stands on everything read so far."""
        self.section = self.sections[key] = Section(title)
        self._opened = [xr.Dataset(attrs=self.provenance.attrs())]

    def show_figure(self, name: str, figure: Figure, caption: str) -> None:
        """Write a figure as PNG and PDF."""
        paths = [Path(self.output.figures, f"{name}.{kind}") for kind in ("png", "pdf")]
        write_figure(figure, paths, *self._opened)
        self.section.figures[name] = caption

    def show_table(self, name: str, table: pd.DataFrame, caption: str) -> None:
        """Write a table, unless it has no rows."""
        if len(table):
            write_csv(
                with_provenance(table, *self._opened), Path(self.output.tables, f"{name}.csv")
            )
            self.section.tables[name] = caption

    def add_design_floods(self, rows: pd.DataFrame, *cautions: str) -> None:
        """Enter a method's rows, noting `cautions` and the warnings of its last store."""
        warnings = self._opened[-1].attrs.get("warnings", "").splitlines()
        rows = rows.assign(note=own_notes(rows, warnings, cautions))
        if unreached := rows["return_period"][rows["discharge"].isna()].tolist():
            self.section.notes.append(f"No flood for these return periods: {unreached}.")
            rows = rows.dropna(subset="discharge")
        self._design.append(with_provenance(rows[DESIGN_COLUMNS], *self._opened))

    def design_floods(self) -> pd.DataFrame:
        """The rows of all methods."""
        if not self._design:
            return pd.DataFrame(columns=[*DESIGN_COLUMNS, "basis", "scale"])
        return pd.concat(self._design, ignore_index=True)
