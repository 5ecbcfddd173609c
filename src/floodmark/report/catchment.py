"""A catchment's page. Its folder can be sent on its own."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from floodmark.core.notices import Notice, flags
from floodmark.io.provenance import Provenance
from floodmark.report.pages import Listing, Picture, write_page


@dataclass
class Section:
    """One method on the page. Figures and tables are captions by file name."""

    title: str
    lacks: str = ""
    failed: str = ""
    notices: list[Notice] = field(default_factory=list)
    paragraphs: list[str] = field(default_factory=list)
    figures: dict[str, str] = field(default_factory=dict)
    tables: dict[str, str] = field(default_factory=dict)

    def failure(self) -> Notice:
        """That it `failed`, as a warning."""
        return Notice("not computed", f"{self.title} not computed: {self.failed}")


def _shown(folder: Path, section: Section) -> dict[str, Any]:
    return vars(section) | {
        "warnings": [notice for notice in section.notices if notice.level == "warning"],
        "notes": [notice for notice in section.notices if notice.level == "note"],
        "figures": [Picture.read(folder, *item) for item in section.figures.items()],
        "tables": [Listing.read(folder, *item) for item in section.tables.items()],
    }


def write_catchment_page(
    folder: Path,
    name: str,
    summary: Section,
    sections: Mapping[str, Section],
    design: pd.DataFrame,
    provenance: Provenance,
    quick: bool,
) -> None:
    """The design floods first, then each method's section, then what the others lack."""
    design = design.assign(flags=design["notices"].map(flags))
    write_page(
        folder / "index.html",
        "catchment.html",
        title=name,
        summary=_shown(folder, summary),
        sections=[_shown(folder, section) | {"key": key} for key, section in sections.items()],
        periods=sorted(set(design["return_period"])),
        methods={
            method: {row["return_period"]: row for row in rows.to_dict("records")}
            for method, rows in design.groupby("name", sort=False)
        },
        provenance=provenance,
        synthetic=provenance.basis == "synthetic",
        reduced=provenance.reduced,
        quick=quick,
    )
