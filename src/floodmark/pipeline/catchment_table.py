"""Catchments from a sheet: a row each, and a column for each key, with dots between its levels."""

import re
from typing import Any

import yaml

from floodmark.io.errors import InputError
from floodmark.io.parse.numbers import open_cell, proven_mark, to_number
from floodmark.io.sheets import plain_rows
from floodmark.pipeline.schema import SAFE_LOADER, Schema, closest, types_of

_REMARKS = re.compile(r"name|description|(note|remark|comment)s?", re.IGNORECASE)
_EMPTY = ("-", "–", "na", "n/a")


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
            raise ValueError(
                f"the column {name!r} is no key of a catchment{guess or '.'} A column that is "
                "called 'remarks' is ignored"
            )
        schema = known[key]
    return keys, schema


def _numeric(schema: Schema) -> bool:
    types = set(types_of(schema))
    return "number" in types or ("integer" in types and "string" not in types)


def _value(cell: str, schema: Schema, mark: str | None) -> Any:
    """Text stays text. `mark` is the sheet's decimal mark, if that is known."""
    if set(types_of(schema)) & {"array", "object"} and cell[0] in "[{":
        try:
            return yaml.load(cell, SAFE_LOADER)
        except yaml.YAMLError:
            raise ValueError(
                f"{cell!r} is not a list or mapping as the config writes them"
            ) from None
    if not _numeric(schema):
        return cell
    if open_cell([cell]) and not (mark and mark in cell):
        raise ValueError(
            f"{cell!r} may have a decimal mark or a mark of thousands; write it without the "
            "latter, or with another decimal place"
        )
    numbers = (to_number(cell, each) for each in (mark or ".", ".", ","))
    return next((number for number in numbers if number is not None), cell)


def read_catchment_table(path: str, schema: Schema) -> dict[str, tuple[dict[str, Any], int]]:
    """Each id's entry and line. `schema` is that of one catchment."""
    rows, separator = plain_rows(path, "id")
    line, names = rows[0]
    entries: dict[str, tuple[dict[str, Any], int]] = {}
    at = [name.casefold() for name in names].index("id")
    try:
        remarks = {n for n, name in enumerate(names) if _REMARKS.fullmatch(name)}
        keyed = {n: name for n, name in enumerate(names) if name and n not in {at, *remarks}}
        settings = {n: _setting(name, schema) for n, name in keyed.items()}
        numeric = [n for n, (_, about) in settings.items() if _numeric(about)]
        mark = proven_mark(cells[n] for _, cells in rows[1:] for n in numeric if n < len(cells))
        mark = mark or (None if separator == ";" else ".")
        if len({tuple(keys) for keys, _ in settings.values()}) < len(settings):
            raise ValueError("two columns have the same name")
        for line, cells in rows[1:]:
            filled = {n: cell for n, cell in enumerate(cells) if cell and n not in remarks}
            if not (name := filled.pop(at, "")):
                raise ValueError("this row has no id")
            if name in entries:
                raise ValueError(f"{name!r} is given twice, first on line {entries[name][1]}")
            if stray := set(filled) - set(settings):
                raise ValueError(f"{filled[min(stray)]!r} stands in a column without a name")
            entry: dict[str, Any] = {}
            for n, cell in filled.items():
                (*parents, key), about = settings[n]
                if cell.casefold() in _EMPTY and key != "missing":
                    continue
                level = entry
                for parent in parents:
                    level = level.setdefault(parent, {})
                    if not isinstance(level, dict):
                        raise ValueError(f"{parent!r} has a value, and keys below it too")
                level[key] = _value(cell, about, mark)
            entries[name] = entry, line
    except ValueError as error:
        raise InputError(str(error), path, line) from None
    return entries
