"""What a run was made from: versions, seeds, and each input with its checksum and credit."""

import csv
import json
import platform
from collections.abc import Iterable, Iterator, Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

import yaml

from floodmark.io.fetch.registry import Entry, read_registry, sha256
from floodmark.pipeline.config import named_files
from floodmark.pipeline.paths import REGISTRY, ROOT

_PACKAGES = (
    "snakemake", "numpy", "scipy", "pandas", "xarray", "netCDF4", "matplotlib", "numba", "emcee",
)  # fmt: skip


def _seeds(settings: Mapping[str, Any], path: str = "") -> Iterator[tuple[str, int]]:
    for key, value in settings.items():
        if isinstance(value, Mapping):
            yield from _seeds(value, f"{path}{key}.")
        elif key == "seed":
            yield f"{path}{key}", value


def describe_run(config: Mapping[str, Any], manifests: Iterable[str]) -> dict[str, Any]:
    """The values of the provenance page."""
    with (ROOT / "resources" / "credits.tsv").open(encoding="utf-8", newline="") as file:
        credits = {row["credit"]: row for row in csv.DictReader(file, delimiter="\t")}
    fetched = [json.loads(Path(path).read_text(encoding="utf-8")) for path in manifests]
    files = {file["name"]: file for manifest in fetched for file in manifest["files"]}
    own = [(key, entry["file"], sha256(entry["file"])) for key, entry in named_files(config)]
    used = {file["credit"] for file in files.values()}
    used |= {entry.credit for entry in read_registry(REGISTRY).values() if _is_named(entry, own)}
    return {
        "versions": {"Python": platform.python_version()} | {n: version(n) for n in _PACKAGES},
        "seeds": dict(_seeds(config)),
        "config": yaml.safe_dump(
            config, sort_keys=False, allow_unicode=True, default_flow_style=None
        ),
        "credits": [row for key, row in credits.items() if key in used],
        "files": [files[name] for name in sorted(files)],
        "own_files": own,
        "missing": sorted({name for manifest in fetched for name in manifest["missing"]}),
    }


def _is_named(entry: Entry, own: list[tuple[str, str, str]]) -> bool:
    """Whether the config names this registered file, which then keeps its credit."""
    return any(Path(file).as_posix().removesuffix(".gz").endswith(entry.name) for _, file, _ in own)
