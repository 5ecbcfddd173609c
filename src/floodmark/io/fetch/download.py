"""Downloading a registered file."""

import threading
import time
from pathlib import Path

import pooch
import requests

from floodmark.io.errors import InputError
from floodmark.io.fetch.registry import Entry

PROBE_S = 4.0
TIMEOUT_S = 15.0
ATTEMPTS = 3
PAUSE_S = 0.5


def answers(url: str, timeout_s: float = PROBE_S) -> bool:
    """Whether the server behind `url` can be reached.

    A 404 is an answer; a refusal by a proxy or a server fault is not. The request runs in a
    thread because no time-out of `requests` covers a name lookup that hangs.
    """
    statuses: list[int] = []

    def ask() -> None:
        try:
            with requests.get(url, timeout=timeout_s, stream=True) as response:
                statuses.append(response.status_code)
        except requests.RequestException:
            return

    thread = threading.Thread(target=ask, daemon=True)
    thread.start()
    thread.join(timeout_s)
    return any(status < 400 or status == 404 for status in statuses)


def download(entry: Entry, folder: Path, timeout_s: float = TIMEOUT_S) -> Path:
    """Fetch `entry` into `folder` and check it. A failure leaves no file behind."""
    target = folder / entry.name
    downloader = pooch.HTTPDownloader(progressbar=True, timeout=timeout_s, chunk_size=1 << 16)
    for attempt in range(ATTEMPTS):
        time.sleep(PAUSE_S * attempt)
        try:
            pooch.retrieve(
                entry.url, entry.sha256, target.name, target.parent, downloader=downloader
            )
        except requests.HTTPError as error:
            status = error.response.status_code
            cause = f"the server answered {status}"
            if status < 500 and status != 429:
                break
        except requests.RequestException as error:
            cause = f"the connection failed {ATTEMPTS} times ({type(error).__name__})"
        except ValueError:
            cause = "checksum mismatch, so the server's file is not the registered one"
            break
        else:
            return target
    raise InputError(
        f"cannot download {entry.url}: {cause}. Put the file at {target} or in "
        "FLOODMARK_DATA_MIRROR, or set FLOODMARK_OFFLINE=1 to run on a stand-in",
        entry.name,
    )
