"""What every script does around its one call: log, read, write, and pass on provenance."""

from __future__ import annotations

import logging
import sys
from collections.abc import Mapping
from pathlib import Path
from types import TracebackType
from typing import TYPE_CHECKING, Any, Self

from floodmark.core.notices import attach, notices_of, warnings_of
from floodmark.io.errors import InputError
from floodmark.io.provenance import Provenance
from floodmark.pipeline.config import named_files
from floodmark.pipeline.inputs import RawInput
from floodmark.pipeline.originals import mismatches
from floodmark.stats.errors import SampleError

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr

log = logging.getLogger("floodmark")


class Job:
    """The context of a Snakemake script.

    A fault in the user's data ends the job with one line.
    xarray and pandas are imported on use, since they cost a second of each job's start.
    """

    def __init__(self, snakemake: Any = None) -> None:
        """By default, the job is the one that Snakemake has put into the running script."""
        snakemake = snakemake or sys.modules["__main__"].snakemake
        self.input, self.output = snakemake.input, snakemake.output
        self.params, self.wildcards = snakemake.params, snakemake.wildcards
        self._log_path = Path(snakemake.log[0])
        self._read = [Provenance(reduced=bool(self.params.get("reduced")))]
        self._stores: list[xr.Dataset] = []
        self._saved_on_all = False

    def __enter__(self) -> Self:
        logging.basicConfig(
            filename=self._log_path,
            filemode="w",
            encoding="utf-8",
            format="%(asctime)s %(levelname)s %(message)s",
        )
        logging.captureWarnings(True)
        log.setLevel(logging.INFO)
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        if error is None:
            return
        expected = isinstance(error, InputError | SampleError)
        cause = "it was interrupted" if isinstance(error, KeyboardInterrupt) else error
        log.error("%s", cause, exc_info=None if expected else error)
        if expected:
            catchment = self.wildcards.get("catchment")
            sys.exit(f"floodmark: {f'catchment {catchment!r}: ' if catchment else ''}{error}")

    def _note(self, provenance: Provenance) -> None:
        """Count an input. What an output stands on must not hang on the order of a script."""
        if self._saved_on_all:
            raise RuntimeError("an output was saved before this input: say what it stands `on`")
        self._read.append(provenance)

    def source(
        self, name: str, label: str, basis: str, spec: Mapping[str, Any] | None = None
    ) -> RawInput:
        """The raw input `name`: the user's file if `spec` is set, else what the fetch job got."""
        found = (
            RawInput.from_user(spec)
            if spec
            else RawInput.from_manifest(self.input[name], label, basis)
        )
        self._note(found.provenance)
        return found

    def user_file(self, spec: Mapping[str, Any]) -> Mapping[str, Any]:
        """Note that the outputs stand on the user's file `spec`, and return it."""
        self._note(RawInput.from_user(spec).provenance)
        return spec

    def user_files(self, entry: Any) -> Any:
        """Note that the outputs stand on every file that `entry` names, and return it."""
        for _, spec in named_files(entry):
            self.user_file(spec)
        return entry

    def user_values(self, entry: Any, label: str) -> Any:
        """Note that the outputs stand on values written in the config, and return them."""
        self._note(Provenance("original", (f"{label} (from the config)",)))
        return entry

    def load(self, name: str, *only: str) -> xr.Dataset:
        """The store that is the rule's input `name`: whole, or `only` these variables."""
        return self._load(self.input[name], *only)

    def load_all(self, name: str) -> list[xr.Dataset]:
        """The stores that are the rule's input list `name`."""
        return [self._load(path) for path in self.input[name]]

    def stores(self) -> dict[str, xr.Dataset]:
        """The rule's inputs by name, but for the paper's `printed` files."""
        return {name: self.load(name) for name, _ in self.input.items() if name != "printed"}

    def _load(self, path: str, *only: str) -> xr.Dataset:
        from floodmark.io.stores import read_store

        dataset = read_store(path)
        dataset = dataset[list(only)] if only else dataset
        self._note(Provenance.from_attrs(dataset.attrs))
        self._stores.append(dataset)
        return dataset

    def save(self, name: str, dataset: xr.Dataset, *on: RawInput | xr.Dataset) -> None:
        """Write the output store `name`. It stands `on` these inputs, or else on all of the job.

        It takes over their warnings and notes, so that these reach all that is made from it.
        If one says that a supplied record is not the paper's, the store is a substitute.
        """
        from floodmark.io.stores import write_store

        provenance = Provenance.combine([self._read[0], provenance_of(*on)] if on else self._read)
        self._saved_on_all |= not on
        for warning in warnings_of(dataset):
            log.warning("%s", warning)
        stores = [item for item in on if not isinstance(item, RawInput)] if on else self._stores
        dataset = attach(dataset, notices_of(*stores))
        if mismatches(dataset):
            provenance = Provenance.combine([provenance, Provenance("substitute")])
        write_store(dataset, self.output[name], provenance)
        log.info("wrote %s on %s data", self.output[name], provenance.basis)

    def table(self, name: str, table: pd.DataFrame, *on: RawInput | xr.Dataset) -> None:
        """Write the output table `name`, adding the basis and scale of the results it stands `on`.

        A table whose rows differ in basis brings its own `basis` column.
        """
        from floodmark.io.export import write_csv

        write_csv(with_provenance(table, *on), self.output[name])
        log.info("wrote %s", self.output[name])


def with_provenance(table: pd.DataFrame, *on: RawInput | xr.Dataset) -> pd.DataFrame:
    """`table` with the basis and scale of the results that it stands `on`."""
    if "scale" in table:
        raise ValueError("a table's column 'scale' is kept for the scale of the run")
    provenance = provenance_of(*on)
    return table.assign(basis=table.get("basis", provenance.basis), scale=provenance.scale)


def provenance_of(*inputs: RawInput | xr.Dataset) -> Provenance:
    """The provenance of an output made from `inputs`, which may be PRINTED but not nothing."""
    if not inputs:
        raise TypeError("an output must say what it stands on: its inputs, or PRINTED")
    return Provenance.combine(
        item.provenance if isinstance(item, RawInput) else Provenance.from_attrs(item.attrs)
        for item in inputs
    )
