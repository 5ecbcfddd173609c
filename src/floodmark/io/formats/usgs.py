"""US Geological Survey files: daily and peak RDB tables, and WATSTORE peak cards."""

import re

import numpy as np

from floodmark.io.errors import InputError
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath

_PEAK_CARD = re.compile(r"3\d[\d ]{14}\d{4}[\d ]{4}")
_PEAK_COLUMNS = ["site_no", "peak_dt", "peak_va", "peak_cd", "year_last_pk"]
_PARAMETERS = {"00060": ("discharge", "ft3/s"), "00045": ("precipitation", "inch")}
_WIDTH = re.compile(r"\d+[sdn]", re.IGNORECASE)


def describe(table: Table) -> None:
    """Name the columns and units of an NWIS table; leave any other as it is."""
    table.units = {p: unit for p, unit in table.units.items() if not _WIDTH.fullmatch(unit)}
    if table.has("peak_dt") and table.has("peak_va"):
        table.format = table.format if table.format == "WATSTORE peaks" else "USGS peaks"
        table.roles |= {"date": "peak_dt", "discharge": "peak_va"}
        table.units[table.position("peak_va")] = table.unit("peak_va") or "ft3/s"
        table.facts["water_year_start"] = "10"
    elif table.has("agency_cd") and table.has("site_no"):
        table.format = "USGS RDB"
        for code, (quantity, unit) in _PARAMETERS.items():
            series = [
                name for name in table.columns if re.search(rf"(^|_){code}(_\d{{5}}|_Mean)?$", name)
            ]
            table.units |= {table.columns.index(name): unit for name in series}
            means = [name for name in series if name.endswith("_00003")] or series
            if len(means) == 1:
                table.roles[quantity] = means[0]
                _note_provisional(table, f"{means[0]}_cd")


def _note_provisional(table: Table, flags: str) -> None:
    if table.has(flags) and (count := sum(flag[:1] == "P" for flag in table.text(flags))):
        table.note("provisional values", f"Rows that the USGS marks as provisional, kept: {count}.")


def read_watstore(lines: list[str], path: FilePath) -> Table | None:
    """The peak cards of a WATSTORE file, under the names of a peak RDB; None for other text."""
    head = [line for line in lines[:200] if line.strip()]
    headed = any(re.match(r"Z\d{8}\S* +USGS", line) for line in head)
    if not headed and not any(_PEAK_CARD.match(line) and line[15] == " " for line in head):
        return None
    rows: list[list[str]] = []
    numbers = []
    for number, line in enumerate(lines, 1):
        if not line.strip() or line[0] in "ZHNYI24*#" or (not rows and line[0].isalpha()):
            continue
        card = line.ljust(80)
        if (
            not _PEAK_CARD.match(card)
            or "\t" in card
            or card[30] == " " != card[24:31].strip()[:1].ljust(1)
        ):
            raise InputError(
                "not a whole WATSTORE peak card: cut off, or its columns moved", path, number
            )
        date = "-".join(card[a:b].replace(" ", "0") for a, b in ((16, 20), (20, 22), (22, 24)))
        codes = ",".join(re.findall(r"B[dm]|\S", card[31:43]))
        since = re.search(r"\b\d{4}\b", card[55:63])
        rows.append(
            [card[1:16].strip(), date, card[24:31].strip(), codes, since[0] if since else ""]
        )
        numbers.append(number)
    if not rows:
        raise InputError("the file holds no values, only station cards", path)
    if numbers[-1] == len(lines) and len(lines[-1]) < 31:
        raise InputError("the file is cut off inside its last card", path, len(lines))
    cells = [list(column) for column in zip(*rows, strict=True)]
    return Table(path, list(_PEAK_COLUMNS), cells, np.array(numbers), "WATSTORE peaks", decimal=".")
