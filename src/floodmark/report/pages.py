"""Rendering a page, and the figures and tables on it."""

import csv
import io
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Self
from urllib.parse import quote

import jinja2
from markupsafe import Markup, escape
from PIL import Image

from floodmark import __version__
from floodmark.io.atomic import write_text
from floodmark.report.manual import abbreviations_in

SHOWN_ROWS = 300
FOLDED_ROWS = 14
_LONG_TEXT = 110


def read_rows(path: Path) -> list[dict[str, str]]:
    """The rows of one of our CSV files."""
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@dataclass(frozen=True)
class Picture:
    """A figure in a page's `figures` folder, or the text that stands `instead` of it."""

    name: str
    caption: str
    size: tuple[int, int]
    warnings: list[str]
    bases: frozenset[str]
    reduced: bool
    instead: str

    @classmethod
    def read(cls, folder: Path, name: str, caption: str) -> Self:
        with Image.open(folder / "figures" / f"{name}.png") as image:
            bases, reduced = frozenset([image.info["basis"]]), image.info["scale"] == "reduced"
            warnings = list(filter(None, image.info["warnings"].splitlines()))
            instead = image.info.get("instead", "")
            return cls(name, caption, image.size, warnings, bases, reduced, instead)


@dataclass(frozen=True)
class Listing:
    """A table in a page's `tables` folder. Long texts become notes below it."""

    name: str
    caption: str
    columns: list[str]
    rows: list[dict[str, str]]
    notes: list[str]
    bases: frozenset[str]
    reduced: bool

    @classmethod
    def read(cls, folder: Path, name: str, caption: str) -> Self:
        return cls.parse(name, caption, (folder / "tables" / f"{name}.csv").read_text("utf-8"))

    @classmethod
    def parse(cls, name: str, caption: str, text: str, reword: Callable[[str], str] = str) -> Self:
        """From the `text` of a CSV file, with each cell passed through `reword`."""
        rows = [{key: reword(row[key]) for key in row} for row in csv.DictReader(io.StringIO(text))]
        bases = frozenset(row["basis"] for row in rows)
        hidden = {"scale"} if len(bases) > 1 else {"scale", "basis"}
        columns = [column for column in next(iter(rows), ()) if column not in hidden]
        reduced = any(row["scale"] == "reduced" for row in rows)
        cells = [(row, column) for row in rows[:SHOWN_ROWS] for column in columns]
        wordy = {column for row, column in cells if len(row[column]) > _LONG_TEXT}
        notes: dict[str, int] = {}
        for row, column in cells:
            if column in wordy and row[column]:
                row[column] = f"note {notes.setdefault(row[column], len(notes) + 1)}"
        return cls(name, caption, columns, rows, list(notes), bases, reduced)


def rounded(cell: Any, digits: int = 4) -> str:
    """A fraction to a few digits, never in powers of ten. Whole numbers and words stay."""
    text = str(cell)
    try:
        value = float(text)
    except ValueError:
        return text
    if math.isnan(value):
        return ""
    if math.isinf(value) or not {".", "e"} & set(text) or not 1e-5 < abs(value) < 1e9:
        return f"{value:.3g}" if {".", "e"} & set(text) else text
    decimals = max(digits - 1 - math.floor(math.log10(abs(value))), 0)
    return f"{value:.{decimals}f}".rstrip("0").rstrip(".") if decimals else f"{value:.0f}"


def significant(value: float) -> str:
    """A flood to three significant digits, as more would pretend to a precision that it lacks."""
    return rounded(float(f"{value:.3g}"), 3)


def _change(ratio: float) -> str:
    percent = round(100 * (ratio - 1))
    return f"{percent:{'+' * bool(percent)}d}\N{NO-BREAK SPACE}%".replace("-", "−")


def _with_code(text: str) -> Markup:
    """Escaped text in which `keys` are set as code."""
    parts = text.split("`") if text.count("`") % 2 == 0 else [text]
    return Markup().join(
        Markup("<code>{}</code>").format(part) if at % 2 else escape(part)
        for at, part in enumerate(parts)
    )


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("floodmark.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"rounded": rounded, "code": _with_code, "quote": quote}
    environment.filters |= {"significant": significant, "change": _change}
    environment.filters["abbreviations"] = abbreviations_in
    environment.globals |= {"version": __version__, "SHOWN": SHOWN_ROWS, "FOLDED": FOLDED_ROWS}
    return environment


def write_page(path: str | Path, template: str, **values: Any) -> None:
    """Render `template`. Each needs a `title`, and the `synthetic` and `reduced` flags."""
    write_text(path, _environment().get_template(template).render(values))
