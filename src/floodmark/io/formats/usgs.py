"""US Geological Survey files: the Water Data API, RDB tables and WATSTORE peak cards."""

import re
from dataclasses import replace
from itertools import takewhile

import numpy as np

from floodmark.io.errors import InputError
from floodmark.io.parse.format import Format, Quality
from floodmark.io.parse.numbers import NO_LABEL
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath

_PEAK_CARD = re.compile(r"3\d[\d ]{14}\d{4}[\d ]{4}")
_PEAK_COLUMNS = ["site_no", "peak_dt", "peak_va", "peak_cd", "year_last_pk"]
_PARAMETERS = {"00060": ("discharge", "ft3/s"), "00045": ("precipitation", "inch")}
_WIDTH = re.compile(r"\d+[sdn]", re.IGNORECASE)

# The qualifiers of the Water Data API that stand for a peak code.
_QUALIFIERS = {
    "MAXDAILYMEAN": "1",
    "ESTIMATED": "2",
    "DAMFAILURE": "3",
    "LESSTHAN": "4",
    "UNKNOWNREGULATION": "5",
    "REGULATED": "6",
    "HISTORIC": "7",
    "GREATERTHAN": "8",
    "EVENT": "9",
    "YEARUNKNOWN": "A",
    "DAYUNKNOWN": "Bd",
    "MONTHUNKNOWN": "Bm",
    "URBAN": "C",
    "OTHERAGENCY": "F",
    "OPPORTUNISTIC": "O",
    "REVISED": "R",
}
_CONDITIONS = (
    *("BACKWATER", "BLWMIN", "DATUMCHANGE", "DEBRIS", "DIFFDATUM", "DISCONTINUED", "DRY"),
    *("EQUIP", "FLOOD", "FORCEINTERPOLATION", "GHNOTASSCPKQ", "ICE", "MAINT", "NOTMAXGH"),
    *("PARTIAL_RECORD", "RATINGDEV", "SEASONAL", "TEST", "TIDE", "UNAVAIL", "ZEROFLOW"),
)
#: Every code that `peak_codes` can give a meaning. B, D and E are those of older files.
PEAK_CODES = frozenset({*_QUALIFIERS.values(), *_CONDITIONS, "B", "D", "E"})
#: The codes of daily and instantaneous values, apart from A for approved.
DAILY_CODES = {
    "P|Provisional": "provisional",
    "e|ESTIMATED": "estimated",
    "<|LESSTHAN": "less than the value",
    ">|GREATERTHAN": "more than the value",
    "R|REVISED": "revised",
    "Ice": "ice",
    "|".join((*_CONDITIONS, *_QUALIFIERS, r"Eqp|Bkw|Fld|Rat|ZFl|Mnt|Ssn|Dis|\[?\d+\]?|[&^]")): (
        "with another remark"
    ),
}
_CODE = r"[^\s,:;'\"\[\]{}()]+"


def peak_codes(cell: str) -> list[str]:
    """The codes in "2,Bd", "7.0" or "['HISTORIC']". A qualifier without a code stays a word."""
    codes = []
    for word in re.findall(_CODE, re.sub(r"\.0\b|^c\(", "", cell).upper()):
        if re.fullmatch(r"(B[DM]|[\dA-FOR])+", word) and word not in _CONDITIONS:
            codes += [code.capitalize() for code in re.findall(r"B[DM]|.", word)]
        elif word.casefold() not in NO_LABEL:
            codes.append(_QUALIFIERS.get(word, word))
    return codes


def _rdb(table: Table) -> None:
    """Drop the row of column widths, and give the series their units."""
    table.units = {p: unit for p, unit in table.units.items() if not _WIDTH.fullmatch(unit)}
    for code, (quantity, unit) in _PARAMETERS.items():
        series = [
            name for name in table.columns if re.search(rf"(^|_){code}(_\d{{5}}|_Mean)?$", name)
        ]
        table.units |= {table.columns.index(name): unit for name in series}
        means = [name for name in series if name.endswith("_00003")] or series
        if len(means) == 1:
            table.roles[quantity] = means[0]


def _peak_rdb(table: Table) -> None:
    _rdb(table)
    table.facts["water_year_start"] = "10"


def _api_peaks(table: Table) -> None:
    """Where the day or month is not known, `time` holds one all the same."""
    table.facts["water_year_start"] = "10"
    table.roles |= {"codes": "qualifier", "water_year": "water_year"}
    blank = [""] * len(table)
    time, qualifiers = (table.text(n) if table.has(n) else blank for n in ("time", "qualifier"))
    dates = [cell.partition("T")[0].partition(" ")[0] for cell in time]
    if all(map(table.has, ("year", "month", "day"))):
        for row, parts in enumerate(zip(*map(table.text, ("year", "month", "day")), strict=True)):
            known = list(takewhile(str.isdecimal, (part.removesuffix(".0") for part in parts)))
            dates[row] = "-".join([part.zfill(2) for part in known]) or dates[row]
    for row, codes in enumerate(map(peak_codes, qualifiers)):
        if re.match(r"\d{4}-", dates[row]):
            dates[row] = dates[row][: 4 if "Bm" in codes else 7 if "Bd" in codes else None]
    table.add("date", dates)


def _read_watstore(text: str, path: FilePath) -> Table:
    """The peak cards of a WATSTORE file, under the names of a peak RDB."""
    lines = text.split("\n")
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
    return Table(path, list(_PEAK_COLUMNS), cells, np.array(numbers), decimal=".")


_PEAKS = Format(
    "USGS peaks",
    has=("peak_dt", "peak_va"),
    finish=_peak_rdb,
    date=("peak_dt",),
    columns={"peak_va": "peak discharge (ft3/s)"},
)
_API = Format(
    "USGS Water Data API",
    date=("date", "time"),
    station=("monitoring_location_id",),
    value=("value",),
    legend={
        "00060": "discharge",
        "00045": "precipitation",
        "00020": "temperature",
        "00065": "stage",
        "00010": "water temperature",
        "00001": "maximum",
        "00002": "minimum",
        "00003": "mean",
    },
)

FORMATS = (
    replace(
        _API,
        name="USGS Water Data API peaks",
        has=("monitoring_location_id", "value", "water_year"),
        finish=_api_peaks,
    ),
    replace(
        _API,
        has=("monitoring_location_id", "value", "time"),
        quality=tuple(
            Quality(name, "Approved", DAILY_CODES, code=_CODE)
            for name in ("approval_status", "approvals_status", "qualifier")
        ),
    ),
    _PEAKS,
    replace(
        _PEAKS,
        name="WATSTORE peaks",
        signature=r"\A(.*\n){0,200}?(Z\d{8}\S* +USGS|3\d[\d ]{13} \d{4}[\d ]{4})",
        has=(),
        read=_read_watstore,
    ),
    Format(
        "USGS RDB",
        has=("agency_cd", "site_no"),
        finish=_rdb,
        quality=(Quality("{}_cd", "A", DAILY_CODES, code=_CODE),),
    ),
)
