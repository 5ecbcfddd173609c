"""A server's request to come back later, which all jobs of a working folder obey."""

import math
import time
from contextlib import suppress
from email.utils import parsedate_to_datetime
from pathlib import Path
from urllib.parse import quote, urlsplit

import requests

from floodmark.io.atomic import write_text
from floodmark.io.errors import InputError

#: A job waits up to so many seconds. For a longer wait it stops, and says when to run again.
LONGEST_WAIT_S = 60
#: The wait that is advised when a server keeps refusing without naming one.
UNSTATED_WAIT_S = 600


class ComeBackLater(InputError):
    """The server limits requests, or is busy."""


def asks_to_wait(response: requests.Response) -> bool:
    """Whether `response` means "later" and not "no"."""
    limited = response.headers.get("X-RateLimit-Remaining") == "0"
    told = response.status_code >= 400 and ("Retry-After" in response.headers or limited)
    return told or response.status_code in (429, 503)


def stated_wait(response: requests.Response) -> float | None:
    """The seconds of its Retry-After, which may be a number or a date."""
    text = response.headers.get("Retry-After", "").strip()
    if text.isdecimal():
        return float(text)
    with suppress(ValueError):
        return max(parsedate_to_datetime(text).timestamp() - time.time(), 0)
    return None


def _mark(url: str, folder: Path) -> Path:
    return folder / f".wait-{quote(urlsplit(url).netloc, safe='')}"


def postpone(url: str, folder: Path, seconds: float) -> None:
    """Keep every job that downloads into `folder` off the server of `url` for so long."""
    write_text(_mark(url, folder), str(time.time() + seconds))


def wait_for(url: str, folder: Path) -> None:
    """Sit out what is left of a short wait, or raise ComeBackLater."""
    try:
        until = float(_mark(url, folder).read_text())
    except (OSError, ValueError):
        return
    if (left := until - time.time()) > LONGEST_WAIT_S:
        clock = time.strftime("%H:%M", time.localtime(60 * math.ceil(until / 60)))
        raise ComeBackLater(
            f"{urlsplit(url).netloc} limits requests or is busy. What has arrived is kept: run "
            f"again after {clock}, in {math.ceil(left / 60)} minutes"
        )
    time.sleep(max(left, 0))
    _mark(url, folder).unlink(missing_ok=True)
