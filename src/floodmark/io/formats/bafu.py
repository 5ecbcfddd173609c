"""Exports of the Swiss Federal Office for the Environment (BAFU)."""

import re

from floodmark.io.parse.format import Format, Quality
from floodmark.io.parse.table import Table


def _date_extremes(table: Table) -> None:
    """A month's or year's maximum is dated by when it came, not by the start of its period."""
    kinds = " ".join(set(table.text("Zeitreihe"))) if table.has("Zeitreihe") else ""
    if re.search("(jahres|monats)max", kinds, re.I) and table.has("Zeitpunkt_des_Auftretens"):
        table.roles["date"] = "Zeitpunkt_des_Auftretens"
    if re.search("jahresmax", kinds, re.I):
        table.facts["water_year_start"] = "1"


FORMATS = (
    Format(
        "BAFU",
        has=("Zeitstempel", "Wert", "Parametereinheit"),
        finish=_date_extremes,
        date=("Zeitstempel",),
        station=("Stationsnummer",),
        value=("Wert",),
        quality=(
            Quality(
                "Freigabestatus",
                good="Freigegeben.*validiert.*",
                noted={".*(provisorisch|ungepr|roh|nicht ).*": "provisional"},
            ),
        ),
        decimal=".",
    ),
)
