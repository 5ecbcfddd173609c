"""HidroWeb files of Brazil's Agência Nacional de Águas (ANA): a month to a row."""

from floodmark.io.parse.format import Format, Quality
from floodmark.io.parse.table import Table


def _best_rows(table: Table) -> Table:
    """Daily means, and of a month's raw (1) and checked (2) rows the latter."""
    if table.has("MediaDiaria") and "1" in (means := table.text("MediaDiaria")):
        table = table.where([mean == "1" for mean in means])
    if not table.has("Data", "DataHora"):
        return table
    months = list(zip(table.text("EstacaoCodigo"), table.text("Data", "DataHora"), strict=True))
    levels = [level.removesuffix(".0") for level in table.text("NivelConsistencia")]
    checked = {month for month, level in zip(months, levels, strict=True) if level == "2"}
    keep = [
        level == "2" or month not in checked for month, level in zip(months, levels, strict=True)
    ]
    table.note(
        "rows chosen",
        f"Checked months (`NivelConsistencia` 2) replace raw ones: {keep.count(False)}. "
        f"Months that are only raw: {keep.count(True) - levels.count('2')}.",
    )
    return table.where(keep)


FORMATS = (
    Format(
        "ANA HidroWeb",
        signature=r"^[^\w\n]*EstacaoCodigo\W+NivelConsistencia",
        has=("EstacaoCodigo", "NivelConsistencia"),
        start=r"^(?=.?.?.?EstacaoCodigo\W+NivelConsistencia)",
        finish=_best_rows,
        station=("EstacaoCodigo",),
        columns={"Vazao": "discharge (m3/s)", "Chuva": "precipitation (mm)", "Cota": "stage (cm)"},
        quality=(
            Quality(
                "{} Status",
                good="0|1",
                noted={
                    "2": "estimated",
                    "3": "doubtful",
                    "4": "dry gauge, or rain of several days",
                },
            ),
        ),
        decimal=",",
        date_order="day_first",
    ),
)
