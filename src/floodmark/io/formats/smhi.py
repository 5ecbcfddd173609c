"""Open data of Sweden's SMHI: small tables above the data, and notes down their side."""

from floodmark.io.parse.format import Format, Quality
from floodmark.io.parse.table import Table


def _values(table: Table) -> Table:
    """The values stand before their quality. A row may hold nothing but a note."""
    quality = table.position("Kvalitet")
    table.roles["value"] = table.columns[quality - 1]
    return table.where(list(map(bool, table.cells[0]))) if any(table.cells[0]) else table


FORMATS = (
    Format(
        "SMHI",
        signature=r"^\W?(Parameternamn\W.*Enhet|Datum \(svensk.*Kvalitet)",
        start=r'^(?="?(Fr.{1,2}n )?Datum\b.*Kvalitet)',
        side_notes=True,
        finish=_values,
        facts={
            "station": r"^\W?Stationsnamn.*\n[^;\t\n]*[;\t](\d+)",
            "unit": r"^\W?Parameternamn\W.*Enhet.*\n.*[;,\t]([^;,\t\n]+)[;,\t]*$",
        },
        date=("Representativt dygn", "Datum", "Datum Tid"),
        quality=(Quality("Kvalitet", "G", {"Y": "roughly checked", "O": "unchecked"}),),
        decimal=".",
    ),
)
