"""A fingerprint of the code that a job runs, so that an edit reruns what depends on it."""

import hashlib
import re
from functools import cache
from pathlib import Path

from floodmark.pipeline.paths import PACKAGE

# Parsing every module would take a third of a dry run. A test holds this against the parser.
_IMPORT = re.compile(
    r"^[ \t]*(?:import|from) floodmark((?:\.\w+)*)(?: import (\([^)]*\)|.*))?", re.MULTILINE
)


@cache
def imported_files(path: Path) -> frozenset[Path]:
    """The floodmark modules that the file at `path` imports directly."""
    files = set()
    for module, names in _IMPORT.findall(path.read_text(encoding="utf-8")):
        place = PACKAGE.joinpath(*module.split("."))
        if place.is_dir():
            files |= {place / f"{name}.py" for name in re.findall(r"\w+", names)}
        else:
            files.add(place.with_suffix(".py"))
    return frozenset(file for file in files if file.is_file())


@cache
def _digest(path: Path) -> bytes:
    return hashlib.sha256(path.read_bytes()).digest()


@cache
def fingerprint(script: Path, *modules: str) -> str:
    """A digest of `script`, every floodmark module that it reaches, and their templates.

    `modules`, such as "stats.frequency", are those that it loads by name.
    """
    pending = [script, *(PACKAGE / f"{name.replace('.', '/')}.py" for name in modules)]
    seen = set(pending)
    while pending:
        new = imported_files(pending.pop()) - seen
        seen |= new
        pending += new
    seen |= {file for folder in {m.parent for m in seen} for file in folder.glob("templates/*")}
    return hashlib.sha256(b"".join(sorted(map(_digest, seen)))).hexdigest()[:16]
