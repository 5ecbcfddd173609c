"""The public records of a run: which can be had, and how a script gets at them."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Self

from floodmark.io.atomic import write_text
from floodmark.io.errors import InputError
from floodmark.io.fetch.registry import Entry, find, read_registry, sha256, verify
from floodmark.io.fetch.sources import SearchPath
from floodmark.io.provenance import Provenance
from floodmark.pipeline.paths import REGISTRY

MANIFEST = "results/inputs/{dataset}.json"


class PublicDatasets:
    """The data sets that the rules ask for. Places are searched only for those that a run needs."""

    def __init__(self, places: SearchPath, registry: Path = REGISTRY) -> None:
        self.places = places
        self.registry = registry
        #: For each data set that is out of reach, or partly so, the cause.
        self.stand_ins: dict[str, str] = {}
        self.partial: dict[str, str] = {}
        self._datasets: dict[str, tuple[Sequence[str], bool]] = {}

    @cached_property
    def entries(self) -> dict[str, Entry]:
        """The registry by file name."""
        return read_registry(self.registry)

    def declare(self, dataset: str, names: Sequence[str], partial: bool = False) -> str:
        """Name a group of registered files, and return the path of its manifest.

        A stand-in replaces the whole group if any file is out of reach or, if it is `partial`,
        only if all are.
        """
        self._datasets[dataset] = names, partial
        return MANIFEST.format(dataset=dataset)

    def manifests(self) -> list[str]:
        """The manifests of all declared data sets."""
        return [MANIFEST.format(dataset=dataset) for dataset in self._datasets]

    def plan(self, dataset: str) -> dict[str, Any]:
        """The files to fetch and those out of reach.

        This is a parameter of the fetch job, so the job reruns when a record comes into reach.
        """
        names, partial = self._datasets[dataset]
        if unknown := [name for name in names if name not in self.entries]:
            raise InputError(f"{unknown[0]} is not a registered file", self.registry)
        entries = [self.entries[name] for name in names]
        self._check_edited(entries, Path(MANIFEST.format(dataset=dataset)))
        causes = self.places.unreachable(entries)
        missing, cause = list(causes), next(iter(causes.values()), "")
        if missing and (not partial or len(missing) == len(entries)):
            self.stand_ins[dataset], missing = cause, list(names)
        elif missing:
            self.partial[dataset] = f"{len(missing)} of {len(entries)} files are left out: {cause}"
        return {
            "files": [asdict(entry) for entry in entries if entry.name not in missing],
            "missing": missing,
        }

    def _check_edited(self, entries: Sequence[Entry], manifest: Path) -> None:
        """Check raw files that changed after they were fetched, since no rule watches them."""
        if manifest.exists():
            for entry in entries:
                path = find(entry, self.places.raw)
                if path and path.stat().st_ctime > manifest.stat().st_mtime:
                    verify(entry, path)


def fetch(plan: Mapping[str, Any], places: SearchPath, manifest: str | Path) -> None:
    """Bring the planned files into the raw folder, and record which place served each."""
    served = places.obtain_all([Entry(**entry) for entry in plan["files"]])
    files = [entry | {"served_by": served[entry["name"]]} for entry in plan["files"]]
    write_text(manifest, json.dumps({"files": files, "missing": plan["missing"]}, indent=1))


@dataclass(frozen=True)
class RawInput:
    """One input of a reading job: a user's file (`spec`), registered files, or a stand-in."""

    provenance: Provenance
    spec: Mapping[str, Any] | None = None
    entries: Mapping[str, Entry] = field(default_factory=dict)
    missing: Sequence[str] = ()

    @classmethod
    def from_user(cls, spec: Mapping[str, Any]) -> Self:
        """A file named in the config. It counts as original unless its `basis` says otherwise."""
        source = f"{Path(spec['file']).name} (named in the config)"
        return cls(
            Provenance(spec.get("basis", "original"), (source,), (sha256(spec["file"]),)), spec
        )

    @classmethod
    def from_manifest(cls, path: str | Path, label: str, basis: str) -> Self:
        """The outcome of a fetch job. `basis` is that of the real files."""
        manifest = json.loads(Path(path).read_text(encoding="utf-8"))
        files, missing = manifest["files"], manifest["missing"]
        if not files:
            return cls(Provenance("synthetic", (f"stand-in for {label}",)), missing=missing)
        served_by = ", ".join(sorted({file.pop("served_by") for file in files}))
        checksums = tuple(file["sha256"] for file in files)
        return cls(
            Provenance(basis, (f"{label} (from {served_by})",), checksums, reduced=bool(missing)),
            entries={file["name"]: Entry(**file) for file in files},
            missing=missing,
        )

    @property
    def stand_in(self) -> bool:
        """Whether the script has to generate the data."""
        return self.provenance.basis == "synthetic"

    def path(self, name: str | None = None) -> Path:
        """A checked copy of a registered file, perhaps gzipped. A lone file needs no name."""
        (entry,) = self.entries.values() if name is None else (self.entries[name],)
        return SearchPath.from_environment().obtain(entry)[0]


#: What an output stands on if it is made of a paper's printed numbers alone.
PRINTED = RawInput(Provenance())
