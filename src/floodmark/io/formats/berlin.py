"""Exports of Berlin's Wasserportal, whose header goes on with facts about the station."""

from floodmark.io.parse.format import Format
from floodmark.io.parse.numbers import declared_codes
from floodmark.io.parse.table import Table


def _without_facts(table: Table) -> None:
    table.missing += declared_codes(table.columns)
    filled = [p for p, name in enumerate(table.columns) if p < 2 or any(table.cells[p])]
    table.columns = [table.columns[p] for p in filled]
    table.cells = [table.cells[p] for p in filled]


FORMATS = (
    Format(
        "Wasserportal Berlin",
        signature=r"^\W?Datum\W.*Stationsnummer: *\d",
        finish=_without_facts,
        facts={
            "station": r"Stationsnummer: *(\d+)",
            "parameter": r'Gew.{1,2}sser:[^;\t]*[;,\t]"?([^;,\t"]+) in ',
            "unit": r'Gew.{1,2}sser:.* in ([^;,\t"\n]+)',
        },
        missing=(-777,),
        decimal=",",
    ),
)
