"""A catchment's page. Its folder can be sent on its own."""

from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

import pandas as pd

from floodmark.io.provenance import Provenance
from floodmark.report.pages import Listing, Picture, write_page


def write_catchment_page(
    path: str | Path,
    name: str,
    sections: Mapping[str, Any],
    design: pd.DataFrame,
    provenance: Provenance,
    quick: bool,
) -> None:
    """The design floods first, then each method's section, then what the others lack."""
    folder = Path(path).parent
    shown = {
        key: asdict(section)
        | {
            "key": key,
            "figures": [Picture.read(folder, *item) for item in section.figures.items()],
            "tables": [Listing.read(folder, *item) for item in section.tables.items()],
        }
        for key, section in sections.items()
    }
    write_page(
        path,
        "catchment.html",
        title=name,
        summary=shown.pop("design"),
        sections=list(shown.values()),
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
