"""The quality codes beside the values: counted and reported, while the values are kept."""

import re
from collections import Counter
from collections.abc import Mapping
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from floodmark.io.parse.format import Quality
from floodmark.io.parse.table import Table, bare_key

_CODES = re.compile(r"\b(flags?|qc|quality|qualifiers?|sym|symbol|kvalitet|qualitat)\b")


def counted(counts: Mapping[str, int]) -> str:
    """Such as "ice (12), estimated (3)", for a message."""
    listed = [f"{name[:60]} ({count})" for name, count in Counter(counts).most_common(8)]
    return ", ".join(listed) + " and more" * (len(counts) > 8)


def report_quality(table: Table, position: int, present: NDArray[np.bool_]) -> None:
    """Say what the codes of the `present` values mean, or that their meaning is not known."""
    for quality in table.form.quality:
        name = quality.column.format(table.columns[position])
        if table.has(name):
            _report(table, quality, name, Counter(compress(table.text(name), present)))
    for at, name in enumerate(table.columns):
        unread = not table.form.quality and name != table.roles.get("codes")
        flags = unread and at != position and _CODES.search(bare_key(name))
        if flags and (cells := Counter(filter(None, compress(table.cells[at], present)))):
            table.note(
                "quality codes",
                f"The codes under {name!r} are not interpreted, and their values are kept: "
                f"{counted(cells)}.",
            )


def _report(table: Table, quality: Quality, name: str, cells: Mapping[str, int]) -> None:
    noted: Counter[str] = Counter()
    doubted: Counter[str] = Counter()
    unknown: Counter[str] = Counter()
    known = [(code, text, noted) for code, text in quality.noted.items()]
    known += [(code, text, doubted) for code, text in quality.doubted.items()]
    for cell, count in cells.items():
        for code in re.findall(quality.code, cell.removesuffix(".0")):
            if code and not re.fullmatch(f"{quality.good}|NA|nan|None", code, re.IGNORECASE):
                found = (each for each in known if re.fullmatch(each[0], code, re.IGNORECASE))
                _, text, tally = next(found, (code, repr(code), unknown))
                tally[text] += count
    if noted:
        table.note("quality codes", f"Values marked under {name!r}, kept: {counted(noted)}.")
    if doubted:
        table.warn(
            "doubtful values",
            f"The provider doubts some values, which are kept: {counted(doubted)}. "
            f"Check them, or leave them out with `where` on {name!r}.",
        )
    if unknown:
        table.warn(
            "unknown code",
            f"Codes under {name!r} are not known, and their values are kept: {counted(unknown)}. "
            "Look them up in the provider's legend.",
        )
