"""FEH catchment descriptors in XML, from the FEH Web Service, its CD-ROM or the NRFA."""

import re

import numpy as np

from floodmark.io.errors import InputError
from floodmark.io.parse.documents import xml_elements
from floodmark.io.parse.format import Format
from floodmark.io.parse.numbers import MISSING_WORDS, to_number
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath

#: Newer files may add the period to a name.
_FORMER_NAMES = {"SAAR6190": "SAAR"}


def descriptors(text: str, path: FilePath) -> dict[str, float | str | bool]:
    """The descriptors under the names that `nrfa.read_descriptors` gives them."""
    found: dict[str, float | str | bool] = {}
    places = {"CatchmentDescriptors": "IHDTM", "CatchmentCentroid": "CENTROID"}
    for element in xml_elements(text, path):
        given = {}
        if place := places.get(element.tag):
            found[f"{place}_GRID"] = element.get("grid", "GB")
            given = {f"{place}_EASTING": element.get("x"), f"{place}_NORTHING": element.get("y")}
        if element.tag == "CatchmentDescriptors":
            given |= {
                child.tag.upper(): child.text for child in element if not child.attrib.get("x")
            }
        elif element.tag == "GaugingStation":
            for key, label in element.items():
                if re.search("id$|number|station", key, re.IGNORECASE) and label.isdecimal():
                    found.setdefault("STATION", label)
        for name, cell in given.items():
            value = to_number(cell := (cell or "").strip(), ".")
            if value is None and cell.casefold() not in MISSING_WORDS:
                raise InputError(f"{name} has no readable value: {cell[:40]!r}", path)
            found[_FORMER_NAMES.get(name, name)] = np.nan if value is None or value < 0 else value
    if "AREA" not in found:
        raise InputError(
            "no catchment's descriptors: `CatchmentDescriptors` with an area is missing", path
        )
    return found


def as_table(found: dict[str, float | str | bool], path: FilePath) -> Table:
    """Descriptors as a table of one row."""
    cells = [[str(value)] for value in found.values()]
    return Table(path, list(found), cells, np.array([1]), decimal=".")


XML = Format(
    "FEH catchment descriptors",
    signature=r"\A\s*<(?s:.*?)(FEH\w*Descriptors|CatchmentDescriptors)\b",
    read=lambda text, path: as_table(descriptors(text, path), path),
)
FORMATS = (XML,)
