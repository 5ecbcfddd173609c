"""What the names of columns mean, and which station and column hold the values."""

import re
from collections.abc import Mapping
from typing import Any

from floodmark.io.parse import units
from floodmark.io.parse.column_units import column_unit
from floodmark.io.parse.numbers import MISSING_WORDS, is_number
from floodmark.io.parse.table import Table, bare_key, name_key

#: One file's entry in the config; see config/schema/file.yaml.
Spec = Mapping[str, Any]

YEAR = (
    "water year",
    "wateryear",
    "wy",
    "hydrological year",
    "year",
    "yr",
    "yyyy",
    "jahr",
    "annee",
    "anno",
    "ano",
)
MONTH = ("month", "mon", "mnth", "mo", "mm", "monat", "mois", "mese", "mes")
DAY = ("day", "dy", "dd", "tag", "jour", "giorno", "dia")
HOUR = ("hour", "hr", "hh", "stunde")
MINUTE = ("minute", "mi", "min")
CLOCK = ("time", "hh mm", "uhrzeit", "zeit", "heure", "hora", "ora")
DATE = {"date", "dates", "datetime", "timestamp", "datum", "fecha", "dt", "yyyy", "yyyymmdd"}
_STATION = (
    "site no",
    "station",
    "station id",
    "station no",
    "station number",
    "gauge id",
    "gauge",
    "site",
    "site id",
    "site number",
    "station code",
    "gauge no",
    "monitoring location id",
    "id",
    "station name",
    "site name",
    "gauge name",
)
_NAMES = {
    "discharge": r"q|q(obs|sim|mean|max)|[hm]q|\w*flows?|discharge|runoff"
    r"|abfluss|durchfluss|debit|caudal|portata|peak|amax|00060",
    "precipitation": r"p|pr|rr|tp|ppt|prcp|prec|precip\w*|rain\w*|niederschlag|pluie|00045",
    "temperature": r"t|tg|tas|t2m|t(mean|avg|max|min)|temp|temperatur[ea]?",
    "other": r"h|w|stage|level|height|ht|depth|wasserstand|velocity|pet|evap\w*|00065|00010|age",
}
DAY_OF_YEAR = ("doy", "day of year", "yday", "julian day", "jday")
# A series with one of these in its name is a part or a model of the flow: it outranks no other.
_DERIVED = re.compile(r"sim|model|base|quick|forecast|\bmin")
_ANNOTATION = re.compile(
    r"\b(cd|flags?|qc|quality|codes?|status|qualifier|symbol|id|no|index|rank|tm|type)\b"
)


def is_time_name(name: str) -> bool:
    """Whether a name is that of a date, a time or a part of one."""
    key = bare_key(name)
    # Alone, "mm" is millimetres and "min" a minimum.
    parts = {*YEAR, *MONTH, *DAY, *HOUR, *CLOCK, *DAY_OF_YEAR, "minute"} - {"mm"}
    return key in parts or (not DATE.isdisjoint(key.split()) and len(key.split()) <= 4)


def quantity_of(name: str) -> str | None:
    """The quantity that a column's name speaks of; "other" for stage and the like."""
    words = bare_key(name).split()
    found = [
        kind for kind, pattern in _NAMES.items() if any(re.fullmatch(pattern, w) for w in words)
    ]
    # "Peak stage" is a stage, but the h of "flow m3/h" is no stage, and "peak rain" is rain.
    long = [
        kind for kind in found if any(len(w) > 1 and re.fullmatch(_NAMES[kind], w) for w in words)
    ]
    return long[-1] if long else next(iter(found), None)


def one_station(table: Table, spec: Spec) -> Table:
    """The rows of the station that `spec` names, or of the only one."""
    ids = table.text(*_STATION) if table.has(*_STATION) else []
    present, wanted = list(dict.fromkeys(filter(None, ids))), spec.get("station")
    numeric = len(present) > max(1, len(ids) / 2) and all(map(is_number, present))
    if numeric or (wanted is None and len(present) == len(ids) > 2):
        return table  # labels of rows, or a column of values such as "Gauge [m3/s]"
    listing = ", ".join(present[:10]) + (" and more" if len(present) > 10 else "")
    if wanted is None and len(present) > 1:
        raise table.error(
            f"holds several stations ({listing}); set `station`", ids.index(present[1])
        )
    if wanted is not None and wanted not in (present or [table.facts.get("station", "")]):
        raise table.error(
            f"holds no `station` {wanted!r}" + (f", only {listing}" if listing else "")
        )
    if present:
        table.facts["station"] = wanted or present[0]
    return table.where([name == wanted for name in ids]) if len(present) > 1 else table


def written_sample(cells: list[str]) -> list[str]:
    """A few of a column's cells that are not missing, from all along it."""
    written = [cell for cell in cells if cell.casefold() not in MISSING_WORDS]
    return written[:: max(1, len(written) // 20)]


def value_column(table: Table, spec: Spec, quantity: str, taken: list[int]) -> int:
    """The position of the one column that can hold the quantity."""
    if "column" in spec:
        return table.position(spec["column"])
    if quantity in table.roles:
        return table.position(table.roles[quantity])
    free = [
        p
        for p, name in enumerate(table.columns)
        if p not in taken
        and not is_time_name(name)
        and (
            not _ANNOTATION.search(bare_key(name))
            or units.fits(column_unit(table, p) or "", quantity)
        )
        and name_key(name) not in (*_STATION, "minute", "mi")
    ]
    named = [p for p in free if quantity_of(table.columns[p]) == quantity]
    numeric = [p for p in free if any(map(is_number, written_sample(table.cells[p])))]
    unnamed = [p for p in numeric if quantity_of(table.columns[p]) is None]
    if len(unnamed) > 1:
        unnamed = [p for p in unnamed if table.columns[p]] or unnamed  # not a row counter
    if quantity == "discharge":
        named += [p for p in unnamed if units.kind(column_unit(table, p) or "") == "flow"]
        if all(_DERIVED.search(bare_key(table.columns[p])) for p in named):
            named = sorted({*named, *unnamed})
    candidates = [p for p in named if p in numeric] or named or unnamed
    if len(candidates) == 1:
        return candidates[0]
    if candidates:
        raise table.error(
            f"several columns could hold {quantity} ({table.listing(candidates)}); set `column`"
        )
    if free and not any(written_sample(table.cells[p]) for p in free):
        raise table.error("the file holds no values: every one is missing")
    if len(free) == 1 and quantity_of(table.columns[free[0]]) is None:
        return free[0]
    raise table.error(
        f"no column looks like {quantity} (the header has {table.listing()}); set `column`"
    )
