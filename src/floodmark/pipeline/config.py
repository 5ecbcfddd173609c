"""Laying a user's config over the defaults."""

import copy
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from floodmark.io.errors import InputError
from floodmark.io.fetch.registry import read_registry
from floodmark.io.fetch.sources import RAW_FOLDER, SearchPath
from floodmark.pipeline.paths import REGISTRY, ROOT
from floodmark.pipeline.schema import SAFE_LOADER, Schema, key_name, load_schema, types_of, validate

FOLDER_CONFIG = Path("config/config.yaml")


def _refuse_traps(node: yaml.Node | None, path: Path, seen: set[int]) -> None:
    """Without a word, YAML keeps only the last of two equal keys, and reads 0700 as 448."""
    if id(node) in seen:  # an alias
        return
    seen.add(id(node))
    if isinstance(node, yaml.ScalarNode) and node.tag.endswith(":int"):
        if re.fullmatch(r"[+-]?(0+[1-7][0-7_]+|.*:.*)", node.value):
            cause = f"YAML does not read {node.value} as a decimal number"
            advice = "write a number without leading zeros, and an id or a time in quotes"
            raise InputError(f"{cause}; {advice}", path, node.start_mark.line + 1)
    elif isinstance(node, yaml.SequenceNode):
        for item in node.value:
            _refuse_traps(item, path, seen)
    elif isinstance(node, yaml.MappingNode):
        lines: dict[str, int] = {}
        for key, value in node.value:
            name, line = str(key.value), key.start_mark.line + 1
            if name in lines and name != "<<":
                raise InputError(
                    f"{name!r} is given twice, first on line {lines[name]}", path, line
                )
            lines[name] = line
            _refuse_traps(value, path, seen)


def read_yaml(path: Path) -> dict[str, Any]:
    """A YAML mapping; an empty file is an empty one."""
    try:
        text = path.read_bytes()
        content = yaml.load(text, SAFE_LOADER)
        _refuse_traps(yaml.compose(text, SAFE_LOADER), path, set())
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        raise InputError(f"not valid YAML: {error.problem}", path, line) from error
    except yaml.YAMLError as error:
        raise InputError("not readable as YAML; save it as UTF-8", path) from error
    if not isinstance(content, dict | None):
        raise InputError("must hold keys with values", path)
    return content or {}


def merge(base: Mapping[str, Any], overlay: Mapping[str, Any]) -> dict[str, Any]:
    """Lay `overlay` over `base`. Mappings merge, and a heading with nothing under it is ignored."""
    merged = dict(base)
    for key, value in overlay.items():
        if isinstance(merged.get(key), Mapping) and isinstance(value, Mapping | None):
            value = merge(merged[key], value or {})
        merged[key] = value
    return merged


def _typed(value: Any, types: list[str]) -> Any:
    """Read numbers and truth values that arrive as text: from --config, or YAML's 1e9."""
    if isinstance(value, str) and "string" not in types:
        if "boolean" in types:
            return {"true": True, "false": False}.get(value.lower(), value)
        if {"integer", "number"} & set(types):
            with suppress(ValueError):
                value = float(value)
    if "integer" in types and isinstance(value, float) and value.is_integer():
        return int(value)
    return value


def complete(value: Any, schema: Schema) -> Any:
    """`value` with the schema's defaults filled in. What does not fit is left for `validate`."""
    types = types_of(schema)
    if value is None and types == ["object"]:
        value = {}
    if isinstance(value, list | tuple):
        return [complete(item, schema.get("items", {})) for item in value]
    if not isinstance(value, Mapping):
        return _typed(value, types)
    known = schema.get("properties", {})
    defaults = {
        key: copy.deepcopy(sub["default"]) for key, sub in known.items() if "default" in sub
    }
    other = schema.get("additionalProperties") or {}
    return {
        key: complete(item, known.get(key, other)) for key, item in merge(defaults, value).items()
    }


def defaults() -> dict[str, Any]:
    """The config of a full run that changes nothing."""
    return complete({}, load_schema())


def named_files(value: Any, path: tuple[Any, ...] = ()) -> Iterator[tuple[str, Any]]:
    """The key of every `file:` in the config, and the entry that holds it."""
    if isinstance(value, Mapping | list):
        for key, item in value.items() if isinstance(value, Mapping) else enumerate(value):
            if key == "file" and isinstance(item, str):
                yield key_name([*path, key]), value
            elif key != "where":  # its keys are the names of columns
                yield from named_files(item, (*path, key))


def _locate(file: str, key: str) -> str:
    """The path of a named file. A registered one under resources/raw is fetched if need be."""
    path = Path(file).expanduser()
    if not path.is_file() and path.is_relative_to(RAW_FOLDER):
        entry = read_registry(REGISTRY).get(path.relative_to(RAW_FOLDER).as_posix())
        path = SearchPath.from_environment().obtain(entry)[0] if entry else path
    if not path.is_file():
        raise InputError(f"'{key}' names {file}, which is not a file in {Path.cwd()}", "config")
    if found := re.search(r"<[a-z][a-z0-9_]*>", str(path)):
        cause = f"'{key}' names {file}, but Snakemake takes {found[0]} for a variable; rename it"
        raise InputError(cause, "config")
    return str(path)


def _with_table(config: dict[str, Any]) -> dict[str, Any]:
    """`config` with the rows of its `catchment_table` under the entries of its `catchments`."""
    path, entries = config.get("catchment_table"), config.get("catchments") or {}
    if not (path and isinstance(path, str) and isinstance(entries, Mapping)):
        return config
    from floodmark.pipeline.catchment_table import read_catchment_table

    schema = load_schema()["properties"]["catchments"]
    path = _locate(path, "catchment_table")
    rows = read_catchment_table(path, schema["additionalProperties"])
    entries = merge({name: entry for name, (entry, _) in rows.items()}, entries)
    for name, (_, line) in rows.items():
        try:
            validate({"catchments": complete({name: entries[name]}, schema)})
            for key, entry in named_files(entries[name]):
                _locate(entry["file"], key)
        except InputError as error:
            raise InputError(error.cause, path, line) from None
    return config | {"catchments": entries}


def load_config(overrides: Mapping[str, Any], files: Iterable[str | Path] = ()) -> dict[str, Any]:
    """The checked config of a run in the current folder.

    Later layers win: the schema's defaults, the folder's config/config.yaml, quick.yaml if
    `quick` is set, then `overrides` (Snakemake's --configfile and --config). The `files` that
    Snakemake took these from are checked for repeated keys, which it lets pass.
    """
    for file in files:
        read_yaml(Path(file))
    config = read_yaml(FOLDER_CONFIG) if FOLDER_CONFIG.is_file() else {}
    if _typed(merge(config, overrides).get("quick"), ["boolean"]) is True:
        config = merge(config, read_yaml(ROOT / "config" / "quick.yaml"))
    config = complete(_with_table(merge(config, overrides)), load_schema())
    validate(config)
    for key, entry in named_files(config):
        entry["file"] = _locate(entry["file"], key)
    return config
