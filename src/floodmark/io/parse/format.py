"""What a file format declares about itself. The parser does the rest."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from floodmark.io.parse.table import Table
    from floodmark.io.parse.text import FilePath


@dataclass(frozen=True)
class Quality:
    """A column of quality codes. Codes are patterns, and one that is not listed is a warning."""

    #: `{}` stands for the name of the column of values.
    column: str
    #: Codes that need no mention.
    good: str = ""
    #: The meaning of each code whose values are counted in a note, or in a warning.
    noted: Mapping[str, str] = field(default_factory=dict)
    doubted: Mapping[str, str] = field(default_factory=dict)
    #: What one code looks like, where a cell may hold several.
    code: str = ".+"


@dataclass(frozen=True)
class Format:
    """A layout that an agency or a program fixes. Patterns match line by line, in any case.

    A meaning is written in words, as a careful header would be: "daily mean discharge (l/s)".
    """

    name: str

    # It is known by a pattern in the first lines, or by a header that has all of these columns.
    signature: str = ""
    has: tuple[str, ...] = ()

    #: A pattern that ends where the table starts: at its header, or with `names` at its data.
    start: str = ""
    names: tuple[str, ...] = ()
    #: Cells beyond the header are remarks.
    side_notes: bool = False
    #: For text that is not one delimited table: the function that makes a table of it.
    read: Callable[[str, FilePath], Table] | None = None
    #: A last change to the table, for what no other field can say.
    finish: Callable[[Table], Table | None] | None = None

    #: Patterns whose group gives a fact from the first lines. `unit`, `parameter` and `statistic`
    #: describe the values; any other, such as `station`, is only shown.
    facts: Mapping[str, str] = field(default_factory=dict)
    #: Names of the columns of dates, stations and values. The first that a file has is taken.
    date: tuple[str, ...] = ()
    station: tuple[str, ...] = ()
    value: tuple[str, ...] = ()
    #: The meaning of each column of one quantity, the preferred one first.
    columns: Mapping[str, str] = field(default_factory=dict)
    #: Names of the column that says what a row holds, and the meaning of its codes.
    parameter: tuple[str, ...] = ()
    legend: Mapping[str, str] = field(default_factory=dict)
    #: Further columns that tell series apart.
    series: tuple[str, ...] = ()
    quality: tuple[Quality, ...] = ()

    missing: tuple[float | str, ...] = ()
    #: Marks for a trace of precipitation.
    traces: tuple[str, ...] = ("T",)
    #: What holds where the file's own numbers and dates leave it open.
    decimal: str | None = None
    date_order: str | None = None
