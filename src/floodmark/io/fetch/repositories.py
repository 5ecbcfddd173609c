"""Many files of one git repository in one transfer, since their host limits requests."""

import hashlib
import os
import subprocess
import tarfile
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path

import requests
import urllib3

from floodmark.io.atomic import atomic_path
from floodmark.io.fetch.download import TIMEOUT_S, patiently
from floodmark.io.fetch.registry import Entry, find

#: Fewer files than this take fewer requests one by one.
FEWEST_FILES = 8

_GIT_TIMEOUT_S = 1200

#: Entries by their path in the repository.
Wanted = Mapping[str, Entry]


def fetch_in_bulk(entries: Iterable[Entry], folder: Path) -> None:
    """Bring into `folder` what a partial git fetch, or else the repository's archive, can give.

    Each file is held to its checksum. What does not arrive is left for single downloads.
    """
    groups: dict[tuple[str, str], dict[str, Entry]] = defaultdict(dict)
    for entry in entries:
        if place := entry.repository():
            groups[place.url, place.commit][place.path] = entry
    for (url, commit), wanted in groups.items():
        for route in (_by_git, _by_archive):
            wanted = {path: entry for path, entry in wanted.items() if not find(entry, folder)}
            if len(wanted) >= FEWEST_FILES:
                with suppress(
                    OSError,
                    EOFError,
                    subprocess.SubprocessError,
                    tarfile.TarError,
                    urllib3.exceptions.HTTPError,
                ):
                    patiently(partial(route, url, commit, wanted, folder), url, folder)


def _keep(entry: Entry, content: bytes, folder: Path) -> None:
    if hashlib.sha256(content).hexdigest() == entry.sha256:
        with atomic_path(folder / entry.name) as path:
            path.write_bytes(content)


def _by_git(url: str, commit: str, wanted: Wanted, folder: Path) -> None:
    """Fetch the commit without its files, and then only the wanted ones."""
    quiet = {"GIT_TERMINAL_PROMPT": "0", "GIT_ASKPASS": "true", "GIT_NO_LAZY_FETCH": "1"}
    quiet |= {"GIT_HTTP_LOW_SPEED_LIMIT": "100", "GIT_HTTP_LOW_SPEED_TIME": "60"}
    with tempfile.TemporaryDirectory() as clone:

        def git(*arguments: str, given: str = "") -> bytes:
            return subprocess.run(
                ["git", f"--git-dir={clone}", "-c", "credential.helper=", *arguments],
                input=given.encode(),
                env=os.environ | quiet,
                capture_output=True,
                check=True,
                timeout=_GIT_TIMEOUT_S,
            ).stdout

        git("init", "--bare")
        git("remote", "add", "origin", url)
        fetch = ("fetch", "--no-tags", "--filter=blob:none", "origin")
        git(*fetch, "--depth=1", commit)
        listing = git("ls-tree", "-r", "-z", commit).decode(errors="replace").split("\0")[:-1]
        blobs = {path: about.split()[2] for about, path in (x.split("\t", 1) for x in listing)}
        blobs = {path: blobs[path] for path in wanted if path in blobs}
        git(
            "-c",
            "fetch.negotiationAlgorithm=noop",
            *fetch,
            "--stdin",
            given="\n".join(blobs.values()),
        )
        for path, blob in blobs.items():
            _keep(wanted[path], git("cat-file", "blob", blob), folder)


def _by_archive(url: str, commit: str, wanted: Wanted, folder: Path) -> None:
    """Read the archive as it arrives, and stop after the last wanted file."""
    left = dict(wanted)
    with requests.get(f"{url}/archive/{commit}.tar.gz", timeout=TIMEOUT_S, stream=True) as response:
        response.raise_for_status()
        with tarfile.open(fileobj=response.raw, mode="r|*") as archive:
            for member in archive:
                entry = left.pop(member.name.partition("/")[2], None)
                if entry and member.isfile() and (file := archive.extractfile(member)):
                    _keep(entry, file.read(), folder)
                if not left:
                    return
