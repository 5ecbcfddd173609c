"""A catchment's page: the answer, the evidence, then the cross-checks."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

import pandas as pd

from floodmark.core.display import FlowUnit
from floodmark.core.notices import Notice, flags
from floodmark.io.provenance import Provenance
from floodmark.report.pages import Listing, Picture, write_page


@dataclass
class Section:
    """One part of the page. By file name, a figure has its caption, and a table its text too."""

    title: str
    lacks: str = ""
    evidence: bool = False
    failed: str = ""
    notices: list[Notice] = field(default_factory=list)
    paragraphs: list[str] = field(default_factory=list)
    figures: dict[str, str] = field(default_factory=dict)
    tables: dict[str, tuple[str, str]] = field(default_factory=dict)

    def failure(self) -> Notice:
        """That it `failed`, as a warning."""
        return Notice("not computed", f"{self.title} not computed: {self.failed}")


def _shown(folder: Path, section: Section, unit: FlowUnit) -> dict[str, Any]:
    return vars(section) | {
        "warnings": [notice for notice in section.notices if notice.level == "warning"],
        "notes": [notice for notice in section.notices if notice.level == "note"],
        "figures": [Picture.read(folder, *item) for item in section.figures.items()],
        "tables": [
            Listing.parse(name, caption, text, unit.text)
            for name, (caption, text) in section.tables.items()
        ],
    }


def write_catchment_page(
    folder: Path,
    sections: Mapping[str, Section],
    design: pd.DataFrame,
    provenance: Provenance,
    compared: int,
    unit: FlowUnit,
    **values: Any,
) -> None:
    """Write index.html. Two of the `sections` are the "summary" and the "comparison".

    `design` has the design floods, with each method's `name` and each row's `notices`. The page
    leads with the return period `compared`.
    """
    shown = {key: _shown(folder, section, unit) | {"key": key} for key, section in sections.items()}
    flows = {key: design[key] * unit.factor for key in ("discharge", "lower", "upper")}
    design = design.assign(flags=design["notices"].map(flags), **flows)
    others = design[(design["return_period"] == compared) & ~design["recommended"].astype(bool)]
    write_page(
        folder / "index.html",
        "catchment.html",
        summary=shown.pop("summary"),
        comparison=shown.pop("comparison"),
        sections=list(shown.values()),
        periods=sorted(set(design["return_period"])),
        methods={
            method: {row["return_period"]: row for row in rows.to_dict("records")}
            for method, rows in design.groupby("name", sort=False)
        },
        compared=compared,
        unit=unit,
        others=sorted(others["discharge"]),
        today=date.today().isoformat(),
        provenance=provenance,
        synthetic=provenance.basis == "synthetic",
        reduced=provenance.reduced,
        **values,
    )
