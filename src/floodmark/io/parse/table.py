"""A table as it was written: named columns of text, with the file line of every row."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import compress
from typing import TypeVar

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from floodmark.core.notices import Level, Notice
from floodmark.io.errors import InputError
from floodmark.io.parse import numbers
from floodmark.io.parse.format import Format
from floodmark.io.parse.text import FilePath

PLAIN = Format("plain table")
Result = TypeVar("Result", pd.Series, pd.DataFrame)

BRACKETS = re.compile(r"\s*[(\[{\uff08]([^()\[\]{}\uff08\uff09]*)[)\]}\uff09]")


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """A name as lower-case words without accents, so that spellings of it compare equal."""
    letters = "".join(
        c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c)
    )
    return " ".join(re.findall(r"[^\W_]+", letters.casefold()))


@lru_cache(maxsize=4096)
def bare_key(name: str) -> str:
    """`name_key` of a name without its bracketed parts."""
    return name_key(BRACKETS.sub(" ", name))


@dataclass
class Table:
    """Cells by column. Names match in any letter case, with or without a bracketed unit."""

    path: FilePath
    columns: list[str]
    cells: list[list[str]] = field(default_factory=list)
    lines: NDArray[np.int64] = field(default_factory=lambda: np.empty(0, np.int64))
    format: str = "delimited text"
    encoding: str = ""
    separator: str = ""
    header_line: int | None = None
    #: How many columns the file has without a header. They also go by `column 1` and so on.
    unnamed: int = 0
    preamble: list[str] = field(default_factory=list)
    #: Units from a units row or from the format, by column position.
    units: dict[int, str] = field(default_factory=dict)
    #: What the format declares.
    form: Format = PLAIN
    #: What the format says that a column holds, by the column's name.
    meanings: dict[str, str] = field(default_factory=dict)
    #: The column that the format gives to a quantity, or to `date`, `station`, `value`, `codes`.
    roles: dict[str, str] = field(default_factory=dict)
    #: What the header says of the station, such as `station` and `area_km2`.
    facts: dict[str, str] = field(default_factory=dict)
    decimal: str | None = None
    missing: list[float | str] = field(default_factory=list)
    #: What lies between readings at uneven steps, "linear" or "held", if the format says so.
    interpolation: str | None = None
    #: The last line has no line end, so its last cell may be cut short.
    open_end: bool = False
    notes: list[Notice] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.lines)

    def has(self, name: str, *aliases: str) -> bool:
        """Whether a column goes by one of these names."""
        return bool(self._matches((name, *aliases)))

    def position(self, name: str, *aliases: str) -> int:
        """The position of the column with the first of these names that occurs."""
        found = self._matches((name, *aliases))
        if len(found) == 1:
            return found[0]
        cause = f"{len(found)} columns are called" if found else "no column is called"
        wanted = " or ".join(map(repr, (name, *aliases)))
        raise self.error(f"{cause} {wanted}; the header has {self.listing()}")

    def text(self, name: str, *aliases: str) -> list[str]:
        """The cells of a column, trimmed."""
        return list(self.cells[self.position(name, *aliases)])

    def meaning(self, position: int) -> str:
        """What the format says that a column holds, or else its name."""
        return self.meanings.get(self.columns[position], self.columns[position])

    def add(self, name: str, cells: list[str]) -> None:
        """Put a column that is made from others first, so that the file's last stays last."""
        self.columns, self.cells = [name, *self.columns], [cells, *self.cells]
        self.units = {position + 1: unit for position, unit in self.units.items()}

    def labels(self, name: str, *aliases: str) -> list[str]:
        """A column's cells in capitals and in one spelling, so that like labels are equal."""
        self._check_open_end(self.position(name, *aliases))
        cells = (unicodedata.normalize("NFKC", cell) for cell in self.text(name, *aliases))
        return [" ".join(cell.upper().split()) for cell in cells]

    def numbers(self, name: str, *aliases: str) -> NDArray[np.float64]:
        """The values of a column, NaN where one is missing."""
        return self.numbers_at(self.position(name, *aliases))

    def unit(self, name: str, *aliases: str) -> str | None:
        """The unit of a column as the units row, the format or its bracket gives it."""
        position = self.position(name, *aliases)
        brackets = BRACKETS.findall(self.columns[position])
        return self.units.get(position) or (brackets[-1].strip() if brackets else None)

    def numbers_at(self, position: int) -> NDArray[np.float64]:
        """The values of the column at a position, NaN where one is missing."""
        cells = self.cells[position]
        words = numbers.MISSING_WORDS | {str(code).casefold() for code in self.missing}
        rows, distinct = pd.factorize(np.array(cells, dtype=object))
        is_written = np.array([cell.casefold() not in words for cell in distinct], dtype=bool)
        written = distinct[is_written].tolist()
        mark = self.decimal or self._decimal_mark(written, position)
        known = np.full(len(distinct), np.nan)
        known[is_written] = np.fromiter((self._number(c, mark, position) for c in written), float)
        self._check_last_cell(position, mark)
        values = known[rows]
        values[np.isin(values, self._codes(values))] = np.nan
        self._note_gaps(position, values)
        return values

    def where(self, keep: Sequence[bool] | NDArray[np.bool_]) -> "Table":
        """The rows for which `keep` is true. The notes stay shared."""
        rows = np.flatnonzero(keep)
        cells = [list(compress(column, keep)) for column in self.cells]
        open_end = self.open_end and bool(keep[-1])
        return replace(self, cells=cells, lines=self.lines[rows], open_end=open_end)

    def error(self, cause: str, row: int | np.integer | None = None) -> InputError:
        """An error that points at a row, or else at the header."""
        line = self.header_line if row is None else int(self.lines[row])
        return InputError(cause, self.path, line)

    def refuse_first(
        self, faulty: ArrayLike, cause: str, values: Sequence[object] | np.ndarray = ()
    ) -> None:
        """Raise InputError at the first `faulty` row. `{}` in `cause` is its one of `values`."""
        if np.any(faulty):
            row = int(np.argmax(faulty))
            if len(values):
                value = values[row]
                cause = cause.replace("{}", repr(value) if isinstance(value, str) else f"{value:g}")
            raise self.error(cause, row)

    def note(self, flag: str, text: str, level: Level = "note") -> None:
        """Record a repair or conversion, once."""
        if text not in self.notes:
            self.notes.append(Notice(flag, text, level))

    def warn(self, flag: str, text: str) -> None:
        """Record a doubt about the values, once."""
        self.note(flag, text, "warning")

    def noted(self, result: Result) -> Result:
        """`result` with this table's notices in `attrs["notes"]`."""
        result.attrs["notes"] = list(self.notes)
        return result

    def listing(self, positions: Sequence[int] | None = None) -> str:
        """Column names for a message."""
        names = self.columns if positions is None else [self.columns[p] for p in positions]
        more = f" and {len(names) - 20} more" if len(names) > 20 else ""
        return ", ".join(repr(name[:60]) for name in names[:20]) + more

    def _matches(self, names: Sequence[str]) -> list[int]:
        for name in names:
            for wanted, key in (
                (name, str),
                (name_key(name), name_key),
                (name_key(name), bare_key),
            ):
                found = [p for p, column in enumerate(self.columns) if key(column) == wanted]
                if found and wanted:
                    return found
            if name in (numbered := [f"column {n + 1}" for n in range(self.unnamed)]):
                return [len(self.columns) - self.unnamed + numbered.index(name)]
        return []

    def _number(self, cell: str, mark: str, position: int) -> float:
        if (value := numbers.to_number(cell, mark)) is not None:
            return value
        if numbers.to_number(cell, ".") in (*numbers.MISSING_CODES, *self.missing):
            return np.nan
        cause = f"{cell[:40]!r} in column {self.columns[position]!r} is not a number"
        if numbers.is_number(cell):
            cause += f" with {mark!r} as the decimal mark, which the others have (`decimal`)"
        else:
            cause += "; if it marks a gap, list it under `missing`"
        raise self.error(cause, self.cells[position].index(cell))

    def _decimal_mark(self, written: list[str], position: int) -> str:
        mark, example = numbers.proven_mark(written), numbers.open_cell(written)
        if mark is None and example is not None:
            others = {numbers.proven_mark(column[:1000]) for column in self.cells} - {None}
            mark = numbers.customary_mark(written, example, self.separator, self.form.decimal)
            if len(others) == 1:
                mark = others.pop() if mark is None or mark in others else None
            if mark is None:
                raise self.error(
                    f"{example!r} could have three decimals or be in thousands; "
                    "set `decimal` to '.' or ','",
                    self.cells[position].index(example),
                )
        if mark == ",":
            self.note("number format", "Commas in numbers are decimal marks.")
        elif any("," in cell for cell in written):
            self.note("number format", "Commas in numbers group thousands.")
        return mark or "."

    def _codes(self, values: NDArray[np.float64]) -> list[float]:
        """Declared codes, and customary ones unless real values reach them, as years BC do."""
        customary: tuple[float, ...] = numbers.MISSING_CODES + numbers.MISSING_CODES_LONG
        # Where another code is declared, -99 is a value, such as tenths of a degree.
        if self.form.missing or numbers.declared_codes(self.preamble):
            customary = tuple(code for code in customary if code < -100)
        declared = [code for code in self.missing if not isinstance(code, str)]
        real = values[~np.isin(values, [*customary, *declared]) & ~np.isnan(values)]
        return declared + [code for code in customary if real.min(initial=0) > 0.8 * code]

    def _note_gaps(self, position: int, values: NDArray[np.float64]) -> None:
        gaps = list(compress(self.cells[position], np.isnan(values).tolist()))
        if gaps:
            written = ", ".join(repr(cell) if cell else "empty" for cell in sorted(set(gaps))[:8])
            self.note(
                "missing values",
                f"Cells of {self.columns[position]!r} read as missing: {len(gaps)} ({written}).",
            )

    def _check_last_cell(self, position: int, mark: str) -> None:
        if not self.open_end or position != len(self.columns) - 1:
            return
        *before, last = self.cells[position][-50:]
        decimals = {len(cell.partition(mark)[2]) for cell in before}
        short = (
            len(before) >= 10
            and len(decimals) == 1
            and len(last.partition(mark)[2]) < min(decimals)
        )
        if short and (not last or numbers.is_number(last)) and not last.startswith("-99"):
            raise self.error(
                f"the file seems cut off inside its last value, {last!r}; "
                "if it is whole, end the line with a line break",
                -1,
            )
        self._check_open_end(position)

    def _check_open_end(self, position: int) -> None:
        if self.open_end and position == len(self.columns) - 1:
            self.warn_of_open_end()

    def warn_of_open_end(self) -> None:
        """Say that a value on the last line may be cut short."""
        self.warn(
            "file may be cut off",
            "The last line has no line end: check that the file is not cut off.",
        )
