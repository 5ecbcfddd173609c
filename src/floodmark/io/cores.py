"""XRF scans of sediment cores, and their age–depth tables."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from floodmark.io.parse.column_units import FACTOR
from floodmark.io.parse.columns import Spec
from floodmark.io.parse.detect import open_table
from floodmark.io.parse.measures import listed_lines, measure
from floodmark.io.parse.table import Table, name_key

#: The year from which ages before present (BP) count.
PRESENT = 1950

_ORIGINS = {"BP": PRESENT, "b2k": 2000}
_CENTIMETRES = {"cm": 1.0, "mm": 0.1, "m": 100.0}
_DEPTH = ("depth", "strat depth", "composite depth", "position")
_VALID = ("validity", "valid")
_AGE = ("age", "year", "age cal bp", "age bp", "cal bp", "year ce", "year ad", "mean")


def _depths(table: Table) -> NDArray[np.float64]:
    depth = measure(table, _DEPTH, _CENTIMETRES)
    table.refuse_first(np.isnan(depth), "this row has no depth", depth)
    table.refuse_first(pd.Series(depth).duplicated().to_numpy(), "depth {} cm occurs twice", depth)
    if len(table) < 2:
        raise table.error("a core needs at least two depths")
    return depth


def _counts(table: Table, element: str) -> NDArray[np.float64]:
    counts = table.numbers(element, f"{element} counts", f"{element} cps", f"{element} ppm")
    table.refuse_first(counts < 0, f"the {element} count {{}} is negative", counts)
    return counts


def read_scan(spec: Spec) -> pd.DataFrame:
    """`depth` (cm, rising), `zirconium` and `rubidium` counts, and the scanner's `valid` flag.

    `attrs["notes"]` names the lines that can give no ratio.
    """
    table = open_table(spec)
    scan = pd.DataFrame(
        {
            "depth": _depths(table),
            "zirconium": _counts(table, "Zr"),
            "rubidium": _counts(table, "Rb"),
            "valid": table.numbers(*_VALID) == 1 if table.has(*_VALID) else True,
        }
    )
    counted = ((scan["zirconium"] > 0) & (scan["rubidium"] > 0)).to_numpy()
    faults = {"a zero or missing Zr or Rb count": ~counted, "no validity": ~scan["valid"].values}
    if not (counted & scan["valid"]).any():
        raise table.error("no valid row has both a Zr and an Rb count above zero")
    for fault, rows in faults.items():
        if rows.any():
            table.warn("scan rows left out", f"Left out for {fault}: {listed_lines(table, rows)}.")
    return table.noted(scan.sort_values("depth", ignore_index=True))


def _years(table: Table, spec: Spec) -> NDArray[np.float64]:
    names = (spec["column"],) if "column" in spec else _AGE
    if "column" not in spec and not table.has(*names):
        raise table.error(f"set `column` to the one with the ages: {table.listing()}")
    column = table.columns[table.position(*names)]
    stated, given = column, spec.get("units", "")
    if (unit := table.unit(*names)) and unit not in column:
        stated += f" ({unit})"
    if re.search(r"14 ?c|\bc ?14|radiocarbon|uncal", name_key(f"{stated} {given}")):
        raise table.error(f"column {column!r} holds radiocarbon ages; calibrate them first")
    (era, factor), (given_era, given_factor) = _reckoning(table, stated), _reckoning(table, given)
    if given and ((era and era != given_era) or ((era or factor != 1) and factor != given_factor)):
        raise table.error(
            f"the header says {stated.strip()!r}, but `units` says {given}; correct one"
        )
    if given:
        era, factor = given_era, given_factor
    if era is None and name_key(given or stated) != "year":
        raise table.error(
            f"column {column!r} does not say from when it counts; "
            "set `units` to its era (BP, b2k or CE), with any factor"
        )
    unit = f"{'thousands of ' * (factor > 1)}years {era or 'CE'}"
    table.note("column read", f"Column {column!r} is read as {unit}.")
    values = table.numbers(*names) * factor
    return _ORIGINS[era] - values if era in _ORIGINS else values


def _reckoning(table: Table, text: str) -> tuple[str | None, int]:
    """The era that a name or unit speaks of, and the years in one of its steps."""
    words = re.sub(r"(?<=[a-z])(?=bp\b)|(?<=\bcal)(?=[kya])", " ", name_key(text))
    eras = {"BP": r"bp|before present", "b2k": "b2k", "CE": "ce|ad"}
    era = next((era for era, form in eras.items() if re.search(rf"\b({form})\b", words)), None)
    thousands = (
        r"\b(k ?(a|y|yrs?|years?|cal)|kilo ?(years?|annum)|thousands?|x?(10 ?3|1 ?000|1e3))\b"
    )
    rest = re.sub(thousands, "", words)
    if re.search(r"\b(ma|myrs?)\b", rest) or (rest == words and FACTOR.search(text)):
        raise table.error(f"{text.strip()!r} counts in steps other than years or thousands of them")
    return era, 1 if rest == words else 1000


def read_ages(spec: Spec) -> pd.DataFrame:
    """`depth` (cm, rising) and calendar `year`, where 0 is 1 BC. An age reversal is refused."""
    table = open_table(spec)
    ages = pd.DataFrame({"depth": _depths(table), "year": _years(table, spec)})
    ages = ages.dropna().sort_values("depth")
    if len(ages) < 2:
        raise table.error("an age–depth model needs at least two ages")
    if (younger := np.flatnonzero(np.diff(ages["year"]) > 0)).size:
        above, below = ages.iloc[younger[0]], ages.iloc[younger[0] + 1]
        raise table.error(
            f"age reversal: {below['depth']:g} cm is {below['year'] - above['year']:g} years "
            f"younger than {above['depth']:g} cm above it; remove the date that you trust less",
            ages.index[younger[0] + 1],
        )
    return table.noted(ages.reset_index(drop=True))
