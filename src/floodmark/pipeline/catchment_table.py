"""Catchments from a sheet: a row each, and a column for each key, with dots between its levels."""

import re
from typing import Any

import yaml

from floodmark.io.errors import InputError
from floodmark.io.sheets import plain_rows
from floodmark.pipeline.schema import SAFE_LOADER, Schema, closest, types_of


def _setting(name: str, schema: Schema) -> tuple[list[str], Schema]:
    """The keys that a column's `name` stands for, and the schema of its values."""
    keys = [re.sub(r"[\s-]+", "_", part.strip().casefold()) for part in name.split(".")]
    for depth, key in enumerate(keys):
        known = schema.get("properties", {})
        if key not in known:
            guess = (
                f"; did you mean {'.'.join([*keys[:depth], closest(key, known)])!r}?"
                if known
                else ""
            )
            raise ValueError(f"the column {name!r} is no key of a catchment{guess}")
        schema = known[key]
    return keys, schema


def _value(cell: str, schema: Schema) -> Any:
    """Text stays text. Numbers and truth values are left to the config's own reading."""
    types = set(types_of(schema))
    if types & {"array", "object"} and cell[0] in "[{":
        try:
            return yaml.load(cell, SAFE_LOADER)
        except yaml.YAMLError:
            raise ValueError(
                f"{cell!r} is not a list or mapping as the config writes them"
            ) from None
    if types & {"number", "integer"} and re.fullmatch(r"-?\d+,\d+", cell):
        if re.fullmatch(r"[1-9]\d{0,2},\d{3}", cell):
            raise ValueError(f"{cell!r} may have a decimal comma or not; write it without a comma")
        cell = cell.replace(",", ".")
    if {"number", "string"} <= types and re.fullmatch(r"[\d.]*\d", cell):
        return float(cell)
    return cell


def read_catchment_table(path: str, schema: Schema) -> dict[str, tuple[dict[str, Any], int]]:
    """Each id's entry and line. `schema` is that of one catchment."""
    rows = plain_rows(path, "id")
    line, names = rows[0]
    entries: dict[str, tuple[dict[str, Any], int]] = {}
    at = [name.casefold() for name in names].index("id")
    try:
        settings = {n: _setting(name, schema) for n, name in enumerate(names) if name and n != at}
        if len({tuple(keys) for keys, _ in settings.values()}) < len(settings):
            raise ValueError("two columns have the same name")
        for line, cells in rows[1:]:
            filled = {n: cell for n, cell in enumerate(cells) if cell}
            if not (name := filled.pop(at, "")):
                raise ValueError("this row has no id")
            if name in entries:
                raise ValueError(f"{name!r} is given twice, first on line {entries[name][1]}")
            if stray := set(filled) - set(settings):
                raise ValueError(f"{filled[min(stray)]!r} stands in a column without a name")
            entry: dict[str, Any] = {}
            for n, cell in filled.items():
                (*parents, key), about = settings[n]
                level = entry
                for parent in parents:
                    level = level.setdefault(parent, {})
                    if not isinstance(level, dict):
                        raise ValueError(f"{parent!r} has a value, and keys below it too")
                level[key] = _value(cell, about)
            entries[name] = entry, line
    except ValueError as error:
        raise InputError(str(error), path, line) from None
    return entries
