"""Downloading a registered file."""

import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import pooch
import requests

from floodmark.io.errors import InputError
from floodmark.io.fetch import waiting
from floodmark.io.fetch.registry import Entry

#: The time-outs of the tries to reach a server.
PROBES_S = (4.0, 10.0)
TIMEOUT_S = 15.0
#: A broken connection is tried so often, and a server that asks to wait so often.
ATTEMPTS, PATIENT_ATTEMPTS = 3, 7
#: The first pause between tries, which doubles with each.
PAUSE_S = 0.5

Result = TypeVar("Result")


def probe(url: str, timeout_s: float) -> int | str:
    """The status with which `url` is answered (429 for any "later"), or else what went wrong.

    The request runs in a thread, because no time-out of `requests` covers a name lookup.
    """
    found: list[int | str] = []

    def ask() -> None:
        try:
            with requests.get(url, timeout=timeout_s, stream=True) as response:
                found.append(429 if waiting.asks_to_wait(response) else response.status_code)
        except requests.Timeout:
            return
        except requests.RequestException as error:
            found.append(f"cannot be reached ({type(error).__name__})")

    thread = threading.Thread(target=ask, daemon=True)
    thread.start()
    thread.join(timeout_s)
    return found[0] if found else f"gave no answer in {timeout_s:g} seconds"


def patiently(transfer: Callable[[], Result], url: str, folder: Path) -> Result:
    """Try a `transfer` from `url` again while that may help, as late as the server asks."""
    failures = refusals = 0
    while True:
        waiting.wait_for(url, folder)
        try:
            return transfer()
        except requests.RequestException as error:
            response = error.response if isinstance(error, requests.HTTPError) else None
            if response is not None and waiting.asks_to_wait(response):
                refusals += 1
                wait = waiting.stated_wait(response) or PAUSE_S * 2**refusals
                if refusals >= PATIENT_ATTEMPTS:
                    wait = max(wait, waiting.UNSTATED_WAIT_S)
                waiting.postpone(url, folder, wait)
                continue
            failures += 1
            if failures >= ATTEMPTS or (response is not None and response.status_code < 500):
                raise
            time.sleep(PAUSE_S * 2**failures)


def download(entry: Entry, folder: Path, timeout_s: float = TIMEOUT_S) -> Path:
    """Fetch `entry` into `folder` and check it. A failure leaves no file behind."""
    target = folder / entry.name
    downloader = pooch.HTTPDownloader(timeout=timeout_s, chunk_size=1 << 16)
    pooch.get_logger().setLevel("WARNING")

    def transfer() -> None:
        pooch.retrieve(entry.url, entry.sha256, target.name, target.parent, downloader=downloader)

    try:
        patiently(transfer, entry.url, folder)
    except waiting.ComeBackLater:
        raise
    except requests.HTTPError as error:
        cause = f"the server answered {error.response.status_code}"
    except requests.RequestException as error:
        cause = f"the connection failed {ATTEMPTS} times ({type(error).__name__})"
    except ValueError:
        cause = "checksum mismatch, so the server's file is not the registered one"
    else:
        return target
    raise InputError(
        f"cannot download {entry.url}: {cause}. Put the file at {target} or in "
        "FLOODMARK_DATA_MIRROR, or set FLOODMARK_OFFLINE=1 to run on a stand-in",
        entry.name,
    )
