"""A fingerprint of the code that a job runs, so that an edit reruns what depends on it."""

import ast
import hashlib
from functools import cache
from pathlib import Path

from floodmark.pipeline.layout import PACKAGE


@cache
def imported_files(path: Path) -> frozenset[Path]:
    """The floodmark modules that the file at `path` imports directly."""
    names: list[str] = []
    for node in ast.walk(ast.parse(path.read_bytes(), path)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            names += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
    files = (
        PACKAGE.parent.joinpath(*name.split(".")).with_suffix(".py")
        for name in names
        if name.startswith("floodmark.")
    )
    return frozenset(file for file in files if file.is_file())


@cache
def fingerprint(script: Path) -> str:
    """A digest of `script`, every floodmark module that it reaches, and their templates."""
    seen, pending = {script}, [script]
    while pending:
        new = imported_files(pending.pop()) - seen
        seen |= new
        pending += new
    seen |= {file for module in seen for file in module.parent.glob("templates/*")}
    digests = sorted(hashlib.sha256(path.read_bytes()).digest() for path in seen)
    return hashlib.sha256(b"".join(digests)).hexdigest()[:16]
