"""What a section of a catchment's page is made from, and what it can show."""

from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd
from matplotlib.figure import Figure

from floodmark.catchment.entry import Entry


class Catchment(NamedTuple):
    """Its id, and its entry in the config."""

    name: str
    entry: Entry


class Plot(NamedTuple):
    """A figure, which is written to figures/<name>.png and .pdf."""

    name: str
    figure: Figure
    caption: str


class Table(NamedTuple):
    """A table, which is written to tables/<name>.csv unless it has no rows."""

    name: str
    rows: pd.DataFrame
    caption: str


#: A plain string is a paragraph.
Exhibits = Iterator[Plot | Table | str]
