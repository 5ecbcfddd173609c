"""Station files of the Global Runoff Data Centre. Header fields are found by label."""

import re

from floodmark.io.parse.format import Format
from floodmark.io.parse.table import Table

_LABELS = {
    "station": "GRDC-No",
    "river": "River",
    "name": "Station",
    "area_km2": "Catchment area",
    "unit": "Unit",
    "content": "Data Set Content",
    "rows": "Data lines",
}


def _describe(table: Table) -> None:
    """Check a GRDC table and name its discharge column."""
    header = "\n".join(table.preamble)
    fields = {
        key: found[1].strip(' ;,\t"')
        for key, label in _LABELS.items()
        if (found := re.search(rf"^{label}[^:\n]*:(.*)$", header, re.IGNORECASE | re.MULTILINE))
    }
    content = fields.pop("content", "")
    if "monthly" in content.casefold() or not table.has("calculated", "value"):
        raise table.error(
            f"not a GRDC daily export ({content!r}, with the header {table.listing()})"
        )
    promised = fields.pop("rows", "")
    if promised.isdecimal() and int(promised) > len(table):
        raise table.error(
            f"the file is cut off: {len(table)} rows, but its `# Data lines` says {promised}",
            -1,
        )
    position = table.position("calculated", "value")
    if not any("," in cell for cell in table.cells[position]):
        table.decimal = table.decimal or "."
    table.roles["discharge"] = table.columns[position]
    # Copies that went through another code page have lost the superscript of m³/s.
    unit = re.sub(r"^m[^\x00-\x7f]{0,3}\??/s$", "m3/s", fields.pop("unit", ""))
    for name in ("calculated", "value", "original"):
        if unit and table.has(name):
            table.units[table.position(name)] = unit
    table.facts |= {key: text for key, text in fields.items() if text and not text.startswith("-")}
    if table.has("flag") and (doubted := table.text("flag").count("99")):
        table.warn(
            "doubtful values",
            f"Values whose use the provider does not recommend (flag 99), kept: {doubted}.",
        )


FORMATS = (Format("GRDC daily", signature=r"^[^\w\n]*GRDC-No[^:\n]*:", finish=_describe),)
