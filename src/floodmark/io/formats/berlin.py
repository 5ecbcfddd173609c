"""Exports of Berlin's Wasserportal, whose header goes on with facts about the station."""

from floodmark.io.parse.format import Format
from floodmark.io.parse.numbers import declared_codes
from floodmark.io.parse.table import Table


def _two_columns(table: Table) -> None:
    table.missing += declared_codes(table.columns)
    table.columns, table.cells = table.columns[:2], table.cells[:2]
    table.roles["value"] = table.columns[1]


FORMATS = (
    Format(
        "Wasserportal Berlin",
        signature=r"^\W?Datum\W.*Stationsnummer: *\d",
        finish=_two_columns,
        facts={
            "station": r"Stationsnummer: *(\d+)",
            "parameter": r'Gew.{1,2}sser:[^;\t]*[;,\t]"?([^;,\t"]+) in ',
            "unit": r'Gew.{1,2}sser:.* in ([^;,\t"\n]+)',
        },
        missing=(-777,),
        decimal=",",
    ),
)
