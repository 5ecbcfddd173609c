"""The registry of public records, and their checksums."""

import csv
import gzip
import hashlib
import zlib
from dataclasses import dataclass
from pathlib import Path

from floodmark.io.errors import InputError


@dataclass(frozen=True)
class Entry:
    """One public file. `sha256` is that of its unpacked bytes; `credit` keys credits.tsv."""

    name: str
    sha256: str
    url: str
    credit: str


def read_registry(path: Path) -> dict[str, Entry]:
    """The entries of a registry.tsv by name."""
    with path.open(encoding="utf-8", newline="") as file:
        return {
            row["name"]: Entry(row["name"], row["sha256"], row["url"], row["credit"])
            for row in csv.DictReader(file, delimiter="\t")
        }


def sha256(path: str | Path) -> str:
    """The checksum of a file as it is stored."""
    with Path(path).open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def find(entry: Entry, folder: Path) -> Path | None:
    """The file of `entry` in `folder`, under its own name or with .gz added."""
    candidates = (folder / entry.name, folder / f"{entry.name}.gz")
    return next((path for path in candidates if path.is_file()), None)


def verify(entry: Entry, path: Path) -> None:
    """Raise InputError unless `path` holds exactly the registered bytes."""
    if path.name == Path(entry.name).name:
        found = sha256(path)
    else:
        try:
            found = hashlib.sha256(gzip.decompress(path.read_bytes())).hexdigest()
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(f"damaged gzip file ({error}); replace it", path) from error
    if found != entry.sha256:
        raise InputError(
            f"checksum mismatch: sha256 is {found[:12]}…, the registry has {entry.sha256[:12]}…; "
            "replace or delete the file, or name it in the config if it is your own record",
            path,
        )
