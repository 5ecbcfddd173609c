"""WaterML 1.1, as XML and as the USGS's JSON, and WaterML 2.0. A file may hold several series."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from floodmark.io.errors import InputError
from floodmark.io.formats.usgs import DAILY_CODES
from floodmark.io.parse.documents import load_json, table_of, xml_elements
from floodmark.io.parse.format import Format, Quality
from floodmark.io.parse.numbers import to_number
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath

_NAMES = ("station", "parameter", "statistic", "unit", "method", "time", "value", "qualifier")


def _series(name: str, known: dict[str, str]) -> list[str]:
    """Station, parameter and statistic, from the name agency:site:parameter:statistic or parts."""
    named = [*name.split(":")[1:], "", "", ""]
    keys = ("siteCode", "variableCode", "optionCode")
    station, code, statistic = (
        part or known.get(key, "") for part, key in zip(named, keys, strict=False)
    )
    return [station, code if code.isdecimal() else known.get("variableName", code), statistic]


def _value(text: object, gap: object) -> object:
    return "" if to_number(str(text), ".") == to_number(str(gap), ".") is not None else text


def _json_rows(document: Any) -> Iterator[list[Any]]:
    for series in document["value"]["timeSeries"]:
        variable = series["variable"]
        about = [*_series(series["name"], {}), variable["unit"]["unitCode"]]
        for method, block in enumerate(series["values"], 1):
            for point in block["value"]:
                value = _value(point["value"], variable.get("noDataValue"))
                yield [*about, method, point["dateTime"], value, point.get("qualifiers")]


def _read_json(text: str, path: FilePath) -> Table:
    try:
        return table_of(_NAMES, _json_rows(load_json(text, path)), path, "WaterML")
    except (KeyError, TypeError, AttributeError) as error:
        raise InputError(f"not WaterML as the USGS writes it ({error})", path) from None


def _first_rows(text: str, path: FilePath) -> Iterator[list[Any]]:
    known: dict[str, str] = {}
    points, method = [], 1
    for element in xml_elements(text, path):
        if element.tag == "value" and "dateTime" in element.attrib:
            codes = element.get("qualifiers", "").replace(" ", ",")
            points.append((method, element.get("dateTime"), element.text or "", codes))
        elif element.tag == "values":
            method += 1
        elif element.tag == "timeSeries":
            unit = known.get("unitCode") or known.get("unitAbbreviation") or known.get("units")
            about = [*_series(element.get("name", ""), known), unit]
            for number, time, value, codes in points:
                yield [*about, number, time, _value(value, known.get("noDataValue")), codes]
            known, points, method = {}, [], 1
        elif "optionCode" in element.attrib:
            known["optionCode"] = element.attrib["optionCode"]
        else:
            known.setdefault(element.tag, (element.text or "").strip())
        element.clear()


def _second_rows(text: str, path: FilePath) -> Iterator[list[Any]]:
    known: dict[str, str] = {}
    point: dict[str, str] = {}
    points = []
    for element in xml_elements(text, path):
        tag, link = element.tag, re.split("[/#=]", element.get("href", "").rstrip("/"))[-1]
        if tag in ("time", "value", "qualifier"):
            point[tag] = (element.text or "").strip() or element.get("title") or link
        elif tag == "MeasurementTVP":
            points.append((point.get("time"), point.get("value"), point.get("qualifier")))
            point = {}
        elif tag == "OM_Observation":
            keys = (
                "featureOfInterest",
                "observedProperty",
                "interpolationType",
                "uom",
                "procedure",
            )
            yield from ([*map(known.get, keys), *fields] for fields in points)
            known, points = {}, []
        elif tag == "uom":
            known[tag] = element.get("code") or element.get("title") or link
        elif tag == "featureOfInterest":
            known[tag] = known.get("identifier") or link or element.get("title", "")
        elif tag == "identifier":
            known[tag] = (element.text or "").strip()
        elif tag in ("observedProperty", "interpolationType", "procedure"):
            known[tag] = element.get("title") or link
            known.pop("identifier", None)
        elif tag in ("NamedValue", "DefaultTVPMeasurementMetadata"):
            point = {}
        element.clear()


_WATERML = Format(
    "WaterML",
    date=("time",),
    station=("station",),
    value=("value",),
    quality=(Quality("qualifier", "A|Approved.*", DAILY_CODES, code="[^,]+"),),
)

FORMATS = (
    replace(_WATERML, signature=r'\A\s*\{(?s:.*?)"timeSeries" *: *\[', read=_read_json),
    replace(
        _WATERML,
        signature=r"\A\s*<(?s:.*?)timeSeriesResponse\b",
        read=lambda text, path: table_of(_NAMES, _first_rows(text, path), path, "WaterML"),
    ),
    replace(
        _WATERML,
        name="WaterML 2.0",
        signature=r"\A\s*<(?s:.*?)opengis\.net/waterml/2",
        read=lambda text, path: table_of(_NAMES, _second_rows(text, path), path, "WaterML"),
        quality=(),
    ),
)
