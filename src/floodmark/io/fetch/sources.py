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

# These answers are about one repository, and say nothing of the others on its server.
_FORBIDDEN = (401, 403, 407, 451)
# After so many failures in one data set, the fault is not that of single files.
_MOST_FAILURES = 5


@dataclass
class SearchPath:
    """Where records may be had. A server is asked whether it answers, until it has once."""

    raw: Path = RAW_FOLDER
    mirror: Path | None = None
    offline: bool = False
    #: By server or repository, why it is out of reach; empty if it answers.
    _causes: dict[str, str] = field(default_factory=dict, init=False)

    @classmethod
    def from_environment(cls) -> Self:
        """Follow FLOODMARK_DATA_MIRROR and FLOODMARK_OFFLINE."""
        mirror = os.environ.get("FLOODMARK_DATA_MIRROR")
        offline = os.environ.get("FLOODMARK_OFFLINE", "").lower() not in ("", "0", "false", "no")
        return cls(mirror=Path(mirror).expanduser() if mirror else None, offline=offline)

    def unreachable(self, entries: Sequence[Entry]) -> dict[str, str]:
        """The names of the entries that no place can serve, each with the cause."""
        causes = {
            entry.name: self._obstacle(entry) for entry in entries if not self._at_hand(entry)
        }
        return {name: cause for name, cause in causes.items() if cause}

    def obtain_all(self, entries: Sequence[Entry]) -> dict[str, str]:
        """Obtain each entry, and name the place that served it. One that fails stops no other."""
        absent = [] if self.offline else [entry for entry in entries if not self._at_hand(entry)]
        if absent:
            from floodmark.io.fetch.repositories import fetch_in_bulk

            fetch_in_bulk(absent, self.raw)
        served, errors = {}, []
        for entry in entries:
            try:
                place = self.obtain(entry)[1]
                served[entry.name] = "download" if entry in absent else place
            except InputError as error:
                errors.append(error)
                if len(errors) == _MOST_FAILURES:
                    break
        if errors:
            raise errors[0]
        return served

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

    def _at_hand(self, entry: Entry) -> bool:
        return bool(find(entry, self.raw) or self._mirrored(entry))

    def _obstacle(self, entry: Entry) -> str:
        """A server that asks to wait, or has a fault, is in reach: its downloads say what to do."""
        if self.offline:
            return "FLOODMARK_OFFLINE is set, and no mirror has the files"
        server, place = urlsplit(entry.url).netloc, entry.repository()
        part = place.url if place else entry.url
        if server not in self._causes and part not in self._causes:
            from floodmark.io.fetch import download

            for timeout_s in download.PROBES_S:
                if isinstance(answer := download.probe(entry.url, timeout_s), int):
                    break
            if isinstance(answer, str):
                self._causes[server] = f"{server} {answer}"
            elif answer in _FORBIDDEN:
                self._causes[part] = f"{server} answered {answer} for {entry.name}"
            else:
                self._causes[server] = ""
        return self._causes.get(part) or self._causes[server]
