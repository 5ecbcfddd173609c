"""The registry of public records, and their checksums."""

import csv
import gzip
import hashlib
import re
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from floodmark.io.errors import InputError

_IN_REPOSITORY = re.compile(r"(https?://[^/]+/[^/]+/[^/]+)/([0-9a-f]{40})/(.+)")


class Place(NamedTuple):
    """Where a file lies in a git repository."""

    url: str
    commit: str
    path: str


@dataclass(frozen=True)
class Entry:
    """One public file. `sha256` is that of its unpacked bytes; `credit` keys credits.tsv."""

    name: str
    sha256: str
    url: str
    credit: str

    def repository(self) -> Place | None:
        """Its place, if the URL has the form host/owner/repository/commit/path."""
        if not (found := _IN_REPOSITORY.fullmatch(self.url)):
            return None
        url = found[1].replace("//raw.githubusercontent.com/", "//github.com/")
        return Place(url, found[2], unquote(found[3]))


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
