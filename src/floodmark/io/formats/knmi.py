"""Daily and hourly station files of the Netherlands' KNMI."""

from floodmark.io.parse.format import Format
from floodmark.io.parse.table import Table


def _start_of_hour(table: Table) -> None:
    """Hour 1 is the one that ends at 01:00."""
    if table.has("HH", "H"):
        position = table.position("HH", "H")
        starts = {str(hour + 1): f"{hour}:00" for hour in range(24)}
        table.cells[position] = [starts.get(cell, cell) for cell in table.cells[position]]
        table.columns[position] = "time"


FORMATS = (
    Format(
        "KNMI",
        signature=r"^[^\w\n]*STN\W+YYYYMMDD\b",
        has=("STN", "YYYYMMDD"),
        start=r'^(?=[ "#]*STN\W+YYYYMMDD\b)',
        finish=_start_of_hour,
        date=("YYYYMMDD",),
        station=("STN",),
        columns={
            "RH": "precipitation (0.1 mm)",
            "RD": "precipitation (0.1 mm)",
            "TG": "mean temperature (0.1 degC)",
            "T": "temperature (0.1 degC)",
            "TX": "maximum temperature (0.1 degC)",
            "TN": "minimum temperature (0.1 degC)",
        },
        missing=(-9999,),
        traces=("-1", "-1.0"),
    ),
)
