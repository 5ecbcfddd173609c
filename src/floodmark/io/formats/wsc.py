"""The Water Survey of Canada: downloads, the Data Explorer, and its web services."""

import re
from dataclasses import replace

from floodmark.io.parse.format import Format, Quality
from floodmark.io.parse.table import Table

_FLOW, _LEVEL = "discharge (m3/s)", "level (m)"
_SYMBOLS = {
    "A|Partial Day": "partial day",
    "B|Ice Conditions": "ice",
    "D|Dry": "dry",
    "E|Estimated": "estimated",
    "R|Revised": "revised",
    "S|Sample.*": "sampled",
}


def _extremes(table: Table) -> None:
    """Names come twice: for the year's maximum, then for its minimum."""
    table.facts["water_year_start"] = "1"
    for position, name in enumerate(table.columns):
        if name and name in table.columns[:position]:
            table.columns[position] = f"{name} of the minimum"
    days = (re.findall(r"\d+", cell)[:2] for cell in table.text("MM--DD"))
    table.add(
        "date",
        [
            "-".join([year.removesuffix(".0"), *day])
            for year, day in zip(table.text("Year"), days, strict=True)
        ],
    )
    if not table.has("HH:MM", "HOUR", "TIMEZONE"):
        table.warn(
            "daily means",
            "These maxima are daily means, which lie below the true peaks. The design floods may "
            "be too low; the Water Survey also gives instantaneous extremes.",
        )


def _dates(table: Table) -> None:
    if table.has("MM--DD") and table.has("MAX"):
        _extremes(table)
    elif table.has("DD") and not table.has("MM", "Jan", "Date"):
        table.columns[table.position("DD")] = "day of year"


_SURVEY = Format(
    "Water Survey of Canada",
    station=("ID", "STATION_NUMBER"),
    value=("Value", "Valeur", "Value/Valeur", "Flow", "MAX", "Level"),
    parameter=("PARAM", "Parameter/Paramètre"),
    legend=dict.fromkeys(("1", "6", "47", "discharge/débit"), _FLOW)
    | dict.fromkeys(("2", "3", "46"), _LEVEL),
    quality=tuple(
        Quality(name, noted=_SYMBOLS)
        for name in ("SYM", "SYMBOL", "Symbol/Symbole", "{}_SYMBOL_EN")
    ),
    decimal=".",
)
_HEADER = r'[ "]*ID"?[,;\t] *"?PARAM\b'

FORMATS = (
    replace(
        _SURVEY,
        signature=f"^{_HEADER}",
        has=("ID", "PARAM", "SYM"),
        start=f"^(?={_HEADER})",
        finish=_dates,
        date=("date",),
    ),
    replace(_SURVEY, has=("ID", "Parameter/Paramètre", "Value/Valeur")),
    replace(
        _SURVEY,
        has=("STATION_NUMBER", "DISCHARGE", "DISCHARGE_SYMBOL_EN"),
        date=("DATE", "DATETIME"),
        value=(),
        columns={"DISCHARGE": _FLOW},
    ),
)
