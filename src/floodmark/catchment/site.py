"""What a store is made from. Whatever it takes from here, it stands on."""

from collections.abc import Mapping
from typing import Any

import xarray as xr

from floodmark.catchment.entry import Entry
from floodmark.core.notices import attach, notices_of
from floodmark.io.provenance import Provenance
from floodmark.pipeline.config import named_files
from floodmark.pipeline.inputs import RawInput
from floodmark.stats.errors import SampleError


class Site:
    """A catchment's `entry`, and the `stores` made so far, which a check may look at freely."""

    def __init__(self, entry: Entry, stores: Mapping[str, xr.Dataset]) -> None:
        self.entry, self.stores = entry, stores
        self._used: list[xr.Dataset] = []
        self._given: list[Provenance] = []

    def given(self, key: str, label: str = "") -> Any:
        """The entry's `key`, whose files are about to be read. `label` names its plain values."""
        value = self.entry[key]
        files = [RawInput.from_user(spec).provenance for _, spec in named_files(value)]
        basis = value.get("basis", "original")
        self._given += files or [Provenance(basis, (f"{label or key} (from the config)",))]
        return value

    def store(self, name: str, *only: str) -> xr.Dataset:
        """An earlier store: whole, or `only` these variables. If it failed, so does this one."""
        store = self.stores[name]
        self._used.append(store[list(only)] if only else store)
        if "failed" in store.attrs:
            raise SampleError(store.attrs["failed"])
        return self._used[-1]

    def optional(self, name: str) -> xr.Dataset | None:
        """An earlier store, if the catchment has it."""
        return self.store(name) if name in self.stores else None

    def stamp(self, result: xr.Dataset) -> xr.Dataset:
        """`result` with the provenance, warnings and notes of all that was taken."""
        used = [Provenance.from_attrs(store.attrs) for store in self._used]
        provenance = Provenance.combine([*self._given, *used])
        return attach(result, notices_of(*self._used)).assign_attrs(provenance.attrs())
