"""What a section of a catchment's page is made from, and what it can show."""

import re
from collections.abc import Iterator
from typing import NamedTuple, Self

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from floodmark.catchment.entry import Entry
from floodmark.core.display import FLOW_UNITS, SI, FlowUnit
from floodmark.core.variables import FLOW


class Catchment(NamedTuple):
    """Its id, and its entry in the config."""

    name: str
    entry: Entry

    @property
    def unit(self) -> FlowUnit:
        """That in which it shows flows."""
        return FLOW_UNITS[self.entry.get("display_units", "m3/s")]


class Plot(NamedTuple):
    """A figure, which is written to figures/<name>.png and .pdf."""

    name: str
    figure: Figure
    caption: str


class Table(NamedTuple):
    """A table, which is written to tables/<name>.csv unless it has no rows.

    `flows` is a pattern for its columns in m³/s. If it has a column `units`, only the rows that
    give a flow's unit there are flows.
    """

    name: str
    rows: pd.DataFrame
    caption: str
    flows: str = ""

    def in_unit(self, unit: FlowUnit) -> Self:
        """The table as the page shows it."""
        if not self.flows:
            return self
        rows = self.rows.reset_index(drop=True)
        chosen = rows.get("units", pd.Series(FLOW, rows.index)) == FLOW
        scaled = {
            name: rows[name] * np.where(chosen, unit.factor, 1)
            for name in rows
            if re.fullmatch(self.flows, str(name))
        }
        rows = rows.assign(**scaled).replace({"units": {FLOW: unit.label}})
        file = "" if unit.label == SI else f" here, but in {SI} in the CSV file"
        return self._replace(rows=rows, caption=f"{self.caption} Flows are in {unit.label}{file}.")


#: A plain string is a paragraph.
Exhibits = Iterator[Plot | Table | str]
