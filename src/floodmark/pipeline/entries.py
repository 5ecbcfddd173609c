"""Entries of the config that may name several files, or none."""

from collections.abc import Iterator, Mapping
from typing import Any

from floodmark.io.provenance import Provenance
from floodmark.pipeline.inputs import Source

Entry = Mapping[str, Any]


def entry_files(entry: Any) -> Iterator[Entry]:
    """Every file that an entry names, as `checksums` and `Source.from_user` take them."""
    if isinstance(entry, Mapping) and "file" in entry:
        yield entry
    elif isinstance(entry, Mapping | list):
        for part in entry.values() if isinstance(entry, Mapping) else entry:
            yield from entry_files(part)


def entry_source(entry: Entry) -> Source:
    """What the store of a user's entry stands on, for `Job.save`."""
    files = [Source.from_user(spec).provenance for spec in entry_files(entry)]
    return Source(Provenance.combine(files or [Provenance("original", ("values in the config",))]))
