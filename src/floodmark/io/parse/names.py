"""What the names of columns and series mean, in the languages of the agencies."""

import re

from floodmark.io.parse.table import bare_key, name_key

WATER_YEAR = ("water year", "wateryear", "wy", "hydrological year")
CALENDAR_YEAR = ("year", "yr", "yyyy", "jahr", "annee", "anno", "ano")
YEAR = WATER_YEAR + CALENDAR_YEAR
MONTH = ("month", "mon", "mnth", "mo", "MM", "monat", "mois", "mese", "mes")
DAY = ("day", "dy", "dd", "tag", "jour", "giorno", "dia")
DAY_OF_YEAR = ("doy", "day of year", "yday", "julian day", "jday")
HOUR = ("hour", "hr", "hh", "stunde")
MINUTE = ("minute", "mi", "min")
CLOCK = ("time", "hh mm", "uhrzeit", "zeit", "heure", "hora", "ora")
DATE = {"date", "dates", "datetime", "timestamp", "datum", "fecha", "dt", "yyyy", "yyyymmdd"}
STATION = (
    *("site no", "station", "station id", "station no", "station number", "gauge id", "gauge"),
    *("site", "site id", "site number", "station code", "gauge no", "monitoring location id"),
    *("stationsnummer", "indroea", "id", "station name", "site name", "gauge name"),
)
UNIT = ("unit", "units", "unit of measure", "einheit", "parametereinheit", "unite")
#: Columns that say which of a file's series a row belongs to.
PARAMETER = ("parameter", "param", "parameter code", "parameter cd", "variable", "element")
SERIES = ("statistic", "statistic id", "stat cd", "zeitreihe")

_QUANTITIES = {
    "discharge": r"q|q(obs|sim|mean|max|min)|[hmn]q|\w*flows?|discharge|runoff|peak|amax|00060"
    r"|\w*abfluss|durchfluss|scheitel|debit|caudal|portata|pretok|prutok|przeplyw|vazao"
    r"|vattenforing|vannforing|afvoer",
    "precipitation": r"p|pr|rr|tp|ppt|prcp|prec|precip\w*|rain\w*|00045"
    r"|niederschlag\w*|pluie|chuva|lluvia|pioggia|neerslag|nederbord\w*",
    "temperature": r"t|tg|tas|t2m|t(mean|avg|max|min)|temp|(luft)?temperatur[ea]?|00020",
    "other": r"h|w|stage|levels?|height|ht|depth|velocity|pet|evap\w*|00065|00010|age|since"
    r"|\w*wasserstand|wassertemperatur|hauteur|niveau|altura|cota|vodostaj|vattenstand|vannstand",
}
_WATER = {"water", "wasser", "eau", "agua", "vode", "wody"}
_STATISTICS = {
    "maximum": r"[aqt]?max|max(q|flow|temp)|\w*maxim(a|um|al|ale|o)|peaks?|scheitel\w*|h?hq"
    r"|highest|00001",
    "minimum": r"[qt]?min|min(q|flow|temp)|\w*minim(a|um|al|ale|o)|[mn]?nq|lowest|00002",
    "mean": r"[qt]?(mean|avg)|meanflow|average|\w*mittel(werte?)?|mq|moyen(ne)?|medi(a|o|an)|00003",
}
_PLAIN = re.compile(r"values?|wert|valeur|valor|valore|obs|observed|annual|daily|yearly")


def is_time_name(name: str) -> bool:
    """Whether a name is that of a date, a time or a part of one."""
    key = bare_key(name)
    # Alone, "mm" is millimetres and "min" a minimum.
    parts = {*YEAR, *MONTH, *DAY, *HOUR, *CLOCK, *DAY_OF_YEAR, "minute"}
    return key in parts or (not DATE.isdisjoint(key.split()) and len(key.split()) <= 4)


def quantity_of(name: str) -> str | None:
    """The quantity that a name speaks of; "other" for a stage, a year and the like."""
    words = bare_key(name).split()
    if len(words) == 2 and not {"year", "yr"}.isdisjoint(words) and "peak" in words:
        return "other"
    named = {
        kind: [word for word in words if re.fullmatch(pattern, word)]
        for kind, pattern in _QUANTITIES.items()
    }
    found = [kind for kind, hits in named.items() if hits]
    # "Peak stage" is a stage, but the h of "flow m3/h" is no stage, and "peak rain" is rain.
    long = [kind for kind in found if max(map(len, named[kind])) > 1]
    kind = long[-1] if long else next(iter(found), None)
    return "other" if kind == "temperature" and not _WATER.isdisjoint(words) else kind


def statistic_of(name: str) -> str | None:
    """Whether a name speaks of a "maximum", a "minimum" or a "mean"."""
    name = re.sub(r"(?<=[a-z])(?=M[aei])", " ", name)  # DailyMean
    words = name_key(re.sub(r"(\d[ _.-]?|/ ?|per )min(?![a-z])", " ", name, flags=re.I)).split()
    spoken = (k for k, form in _STATISTICS.items() if any(re.fullmatch(form, w) for w in words))
    return next(spoken, None)


def is_plain(name: str) -> bool:
    """Whether a name says only that these are the values, or which statistic of them."""
    words = bare_key(name).split()
    return bool(words) and all(_PLAIN.fullmatch(word) or statistic_of(word) for word in words)


def misfit(name: str, quantity: str, peaks: bool) -> int:
    """0 if a name's statistic is the wanted one or not given, 1 if it may serve, 2 if it is wrong.

    Daily maxima may serve for daily flows.
    """
    statistic = statistic_of(name)
    if statistic in (None, "maximum" if peaks else "mean"):
        return 0
    return 1 if (statistic, quantity) == ("maximum", "discharge") else 2
