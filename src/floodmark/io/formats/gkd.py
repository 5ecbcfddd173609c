"""Downloads of Bavaria's Gewässerkundlicher Dienst (GKD)."""

from floodmark.io.parse.format import Format, Quality
from floodmark.io.parse.table import Table


def _name_columns(table: Table) -> None:
    """Older daily files name the quantity in a header cell that has no column below it."""
    titled = [p for p, name in enumerate(table.columns) if "[" in name]
    if table.has("Mittelwert") and titled and not any(table.cells[-1]):
        table.columns.pop(titled[0])
        table.cells.pop()
    elif titled and not table.has("Mittelwert"):
        table.roles["value"] = table.columns[titled[0]]


FORMATS = (
    Format(
        "GKD Bayern",
        signature=r"^\W?Messstellen-Nr\.:",
        start=r'^(?="?Datum\b)',
        finish=_name_columns,
        facts={
            "station": r"^\W?Messstellen-Nr\.:\W*(\d+)",
            "name": r"^\W?Messstellen-Name:(.*)",
            "parameter": r"([^\W\d]+) \[[^\]\n]+\]",
            "unit": r"[^\W\d] \[([^\]\n]+)\]",
        },
        date=("Datum",),
        quality=(
            Quality(
                "Prüfstatus",
                good="Gepr(ue|ü)ft",
                noted={"Rohdaten|Ungepr.*|Vorl.*": "not yet checked"},
            ),
        ),
        decimal=",",
    ),
)
