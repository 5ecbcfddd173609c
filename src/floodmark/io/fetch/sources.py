"""Finding a public record: the raw folder, then the mirror, then its URL."""

import os
import shutil
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self
from urllib.parse import urlsplit

from floodmark.io.atomic import atomic_path
from floodmark.io.errors import InputError
from floodmark.io.fetch.registry import Entry, find, verify

RAW_FOLDER = Path("resources/raw")


@dataclass
class SearchPath:
    """Where records may be had. Each server is asked once whether it answers."""

    raw: Path = RAW_FOLDER
    mirror: Path | None = None
    offline: bool = False
    _servers: dict[str, bool] = field(default_factory=dict, init=False)

    @classmethod
    def from_environment(cls) -> Self:
        """Follow FLOODMARK_DATA_MIRROR and FLOODMARK_OFFLINE."""
        mirror = os.environ.get("FLOODMARK_DATA_MIRROR")
        offline = os.environ.get("FLOODMARK_OFFLINE", "").lower() not in ("", "0", "false", "no")
        return cls(mirror=Path(mirror).expanduser() if mirror else None, offline=offline)

    def unreachable(self, entries: Sequence[Entry]) -> list[str]:
        """The names of the entries that no place can serve."""
        return [
            entry.name
            for entry in entries
            if not (find(entry, self.raw) or self._mirrored(entry) or self._online(entry))
        ]

    def obtain(self, entry: Entry) -> tuple[Path, str]:
        """A checked copy in the raw folder (perhaps gzipped), and the place that served it.

        A mirrored file is copied, so that a later run without the mirror keeps its real data.
        """
        if path := find(entry, self.raw):
            verify(entry, path)
            return path, str(RAW_FOLDER)
        if path := self._mirrored(entry):
            verify(entry, path)
            copy = (self.raw / entry.name).with_name(path.name)
            with atomic_path(copy) as partial:
                shutil.copyfile(path, partial)
            return copy, "mirror"
        if self.offline:
            raise InputError(
                "not in the raw folder or a mirror, and the run is offline", entry.name
            )
        # Imported late: most runs download nothing, and every job imports this module.
        from floodmark.io.fetch.download import download

        return download(entry, self.raw), "download"

    def _mirrored(self, entry: Entry) -> Path | None:
        return find(entry, self.mirror) if self.mirror else None

    def _online(self, entry: Entry) -> bool:
        if self.offline:
            return False
        server = urlsplit(entry.url).netloc
        if server not in self._servers:
            from floodmark.io.fetch.download import answers

            self._servers[server] = answers(entry.url)
        return self._servers[server]
