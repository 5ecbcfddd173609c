"""A catchment's entry in the config: its keys, and the ids that cannot be used."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from floodmark.io.errors import InputError

Entry = Mapping[str, Any]

DAILY_KEYS = ("discharge", "precipitation", "temperature")
#: The keys that can give annual maxima. The first that an entry has does.
MAXIMA_KEYS = ("annual_maxima", "discharge", "events")


def has_key(entry: Entry, key: str) -> bool:
    """Whether `entry` sets `key`, which may lie deeper, as `sediment.cores` does."""
    first, _, rest = key.partition(".")
    return bool(entry.get(first)) and (not rest or has_key(entry[first], rest))


def maxima_key(entry: Entry) -> str:
    """The key from which the annual maxima come."""
    return next(key for key in MAXIMA_KEYS if entry.get(key))


def check_names(catchments: Mapping[str, Entry]) -> None:
    """Refuse ids that would share a folder on a file system that ignores letter case."""
    seen: dict[str, str] = {}
    for name in catchments:
        if (other := seen.setdefault(name.casefold(), name)) != name:
            raise InputError(f"catchments {other!r} and {name!r} differ only in case", "config")


def check_for_cluster(names: Collection[str], files: Iterable[str]) -> None:
    """Refuse the ids and paths that Snakemake garbles on a submitted job's command line."""
    garbled = [name for name in names if "," in name or name.endswith("'")]
    garbled += [
        text for text in (*names, *files) if set(text) & set('"$`\\') or not text.isprintable()
    ]
    if garbled:
        raise InputError(
            f"{garbled[0]!r} cannot be passed to a cluster job: there, an id or path may hold no "
            "double quote, $, backtick or backslash, and an id no comma or closing apostrophe",
            "config",
        )
