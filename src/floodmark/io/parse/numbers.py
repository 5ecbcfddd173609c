"""Numbers as people write them: decimal commas, grouped thousands and codes for missing values."""

import math
import re
from collections.abc import Iterable

MISSING_WORDS = frozenset(
    {"", "-", "--", "---", "–", "—", ".", "?", "*", "***", "m", "na", "n/a", "n.a.", "n.a", "nan"}
    | {"<na>", "#n/a", "#nv", "nd", "n.d.", "null", "none", "missing", "nodata", "no data", "gap"}
    | {"lücke", "luecke", "fehlt"}
    # The reasons that the USGS writes in place of a value. Dry and ZFl state a fact about the flow
    # but no measurement, and its own software reads them as missing too.
    | {"ice", "eqp", "ssn", "bkw", "dis", "mnt", "rat", "fld", "pr", "tst", "dry", "zfl"}
)
#: Those of them that may as well mean that nothing flowed.
DRY_WORDS = frozenset({"dry", "zfl", "none"})
#: Missing words in a column of labels, in which M or PR may name a flood or its type.
NO_LABEL = frozenset(word for word in MISSING_WORDS if not word.isalpha()) | frozenset(
    {"na", "nan", "nd", "null", "none", "missing", "nodata", "unknown"}
)
MISSING_CODES = (-99.0, -99.9, -99.99, -999.0, -999.9, -999.99, -999.999)
MISSING_CODES_LONG = (-9999.0, -9999.9, -9999.99, -99999.0, -999999.0)

_SPACES = "[ '’\u00a0\u202f\u2009]"
_GROUPED = re.compile(rf"[+-]?\d{{1,3}}(?:{_SPACES}\d{{3}})+(?:[.,]\d*)?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_FORMS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:\{group}\d{{3}})+)(?:\{mark}\d*)?|\{mark}\d+)"
        r"(?:[eE][+-]?\d+)?"
    )
    for mark, group in (".,", ",.")
}


def _plain(cell: str) -> str:
    cell = cell.replace("−", "-")
    return re.sub(_SPACES, "", cell) if _GROUPED.fullmatch(cell) else cell


def to_number(cell: str, mark: str) -> float | None:
    """The value of a cell whose decimal mark is `mark`, or None if it is no finite number."""
    if not _FORMS[mark].fullmatch(cell):
        cell = _plain(cell)
        if not _FORMS[mark].fullmatch(cell):
            return None
    value = float(cell.replace(",", "") if mark == "." else cell.replace(".", "").replace(",", "."))
    return value if math.isfinite(value) else None


def is_number(cell: str) -> bool:
    """Whether a cell is a number under either decimal mark."""
    return to_number(cell, ".") is not None or to_number(cell, ",") is not None


def proven_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark of the first cell that can be read in one way only."""
    for cell in cells:
        if ("." in cell or "," in cell) and not _EITHER.fullmatch(cell):
            point, comma = to_number(cell, "."), to_number(cell, ",")
            if (point is None) != (comma is None) and not _is_code(point):
                return "." if comma is None else ","
    return None


def _is_code(value: float | None) -> bool:
    return value in MISSING_CODES or value in MISSING_CODES_LONG


def open_cell(cells: Iterable[str]) -> str | None:
    """The first cell like 1,234 or 1.234, whose value hangs on the decimal mark."""
    return next((cell for cell in cells if _EITHER.fullmatch(cell)), None)


def customary_mark(
    cells: list[str], example: str, separator: str, declared: str | None = None
) -> str | None:
    """The mark that custom gives to cells which all look like `example`; None if it is open.

    Whole numbers of three digits among them (987, 1.234) suggest that the sign groups thousands,
    even in a format whose own mark is `declared`.
    """
    mixed = any(cell.isdecimal() and len(cell) == 3 for cell in cells)
    if declared and declared in example and not mixed:
        return declared
    if separator == "," or (separator == "" and "." in example):
        return "."
    if "." in example:
        # Semicolons come from where points group thousands, but 123.456 is too much for a flow.
        grouped = separator == ";" and not any(re.match(r"-?\d{3}\.", cell) for cell in cells)
        return None if mixed or grouped else "."
    return "," if separator == ";" and not mixed else None


def declared_codes(preamble: Iterable[str]) -> list[float]:
    """Codes that a header announces, as in `missing-value: 999999`. A count is not a code."""
    pattern = (
        r"(?:(?:missing|no.?data|fill.?value|fehlwert)[^\d\n]{0,40}?(?<![a-z])|RINVAL)"
        r"(-\d+(?:\.\d+)?|9{3,}(?:\.\d+)?)\b(?! ?(?:of|out|days|rows|values)\b)"
    )
    return [float(code) for code in re.findall(pattern, "\n".join(preamble), re.IGNORECASE)]
