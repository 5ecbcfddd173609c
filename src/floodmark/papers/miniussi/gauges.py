"""The gauges that `miniussi.gauges` asks for, divided into jobs."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from floodmark.io.errors import InputError
from floodmark.pipeline.paths import PUBLISHED

# A MOPEX gauge is {"id": ...} alone; a user's own also names its files.
Gauge = Mapping[str, Any]

TUG_FORK = "03214000"
#: The Rott at Kinning, by its Bavarian id and that of CAMELS-DE.
KINNING = ("18801005", "DE213530")
GAUGE_LIST = "mopex/allrfc438.gls"
DEFAULT_GAUGES = PUBLISHED / "miniussi" / "default_gauges.txt"
# Starting a job costs as much as analysing several gauges.
GAUGES_PER_JOB = 41


def daily_file(gauge_id: str) -> str:
    """The registry's name of a MOPEX gauge's record."""
    return f"mopex/{gauge_id}.dly"


def choose_gauges(setting: str | Sequence[str | Gauge], registered: Collection[str]) -> list[Gauge]:
    """The gauges of "default", "all" or a list. `registered` holds the registry's names."""
    if setting == "default":
        setting = DEFAULT_GAUGES.read_text(encoding="utf-8").split()
    elif setting == "all":
        stems = (name.removeprefix("mopex/").removesuffix(".dly") for name in registered)
        setting = sorted(stem for stem in stems if daily_file(stem) in registered)
    gauges: dict[str, Gauge] = {}
    for item in setting:
        gauge = {"id": item} if isinstance(item, str) else item
        if gauges.setdefault(gauge["id"], gauge) is not gauge:
            raise InputError(f"'miniussi.gauges' lists {gauge['id']!r} twice", "config")
    return list(gauges.values())


def is_own(gauge: Gauge) -> bool:
    """Whether the gauge's files are the user's."""
    return "discharge" in gauge


def registered_files(gauges: Sequence[Gauge], registered: Collection[str]) -> list[str]:
    """The files to fetch. An id that the registry lacks is reported when the gauges are read."""
    names = [daily_file(gauge["id"]) for gauge in gauges if not is_own(gauge)]
    return [GAUGE_LIST, *(name for name in names if name in registered)] if names else []


def own_files(gauges: Sequence[Gauge]) -> list[Mapping[str, Any]]:
    """The config entries of the users' files among `gauges`."""
    return [value for gauge in gauges for value in gauge.values() if isinstance(value, Mapping)]


def gauge_jobs(gauges: Sequence[Gauge]) -> dict[str, Sequence[Gauge]]:
    """Each job's number and gauges."""
    starts = range(0, len(gauges), GAUGES_PER_JOB)
    return {str(n): gauges[at : at + GAUGES_PER_JOB] for n, at in enumerate(starts, 1)}
