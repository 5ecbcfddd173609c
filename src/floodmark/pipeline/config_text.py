"""Writing config.yaml, quick.yaml and docs/config.md from the schema, which holds the defaults."""

import re
import textwrap
from collections.abc import Iterator
from typing import Any

import yaml

from floodmark.io.atomic import write_text
from floodmark.pipeline.config import complete
from floodmark.pipeline.paths import ROOT
from floodmark.pipeline.schema import Schema, load_schema

_WIDTH = 96
# From the key at the start of a line up to the next such key, less the comments that head that one.
_CATCHMENTS = re.compile(
    r"^[\"']?catchments[\"']? *:.*?(?=^(?:#[^\n]*\n|\n)*[^\s#]|\Z)", re.M | re.S
)


def _is_section(schema: Schema) -> bool:
    """Whether a key's settings have their own defaults and lines."""
    return schema.get("default") == {} and "properties" in schema


def _flow(value: Any) -> str:
    text = yaml.safe_dump([value], default_flow_style=True, sort_keys=False, width=1 << 30)
    return text.strip()[1:-1]


def _lines(schema: Schema, indent: str = "") -> Iterator[str]:
    for key, setting in schema["properties"].items():
        if "default" not in setting:
            continue
        if not indent:
            yield ""
        for line in textwrap.wrap(setting["description"], _WIDTH - len(indent)):
            yield f"{indent}# {line}"
        if _is_section(setting):
            yield f"{indent}{key}:"
            yield from _lines(setting, indent + "  ")
        else:
            entry = f"{indent}{key}: {_flow(complete(setting['default'], setting))}"
            yield from textwrap.wrap(
                entry, _WIDTH, subsequent_indent=indent + "    ", break_on_hyphens=False
            )


def default_config(existing: str = "") -> str:
    """Every setting with its description and default; `catchments` as in an `existing` file."""
    heading = "# The settings of a run in this folder. A key that is left out keeps its default."
    text = "\n".join([heading, *_lines(load_schema())]) + "\n"
    own = _CATCHMENTS.findall(existing)
    return _CATCHMENTS.sub(lambda _: "".join(own), text) if own else text


def _quick_values(schema: Schema) -> dict[str, Any]:
    values = {}
    for key, setting in schema.get("properties", {}).items():
        if "quick" in setting:
            values[key] = setting["quick"]
        elif inner := _quick_values(setting):
            values[key] = inner
    return values


def quick_config() -> str:
    """The settings that a quick run changes."""
    values = yaml.safe_dump(_quick_values(load_schema()), sort_keys=False, default_flow_style=None)
    return f"# The same rules and outputs, with small ensembles and few gauges.\n{values}"


def _reference_rows(schema: Schema, table: str, path: str, seen: dict[str, str]) -> Iterator[str]:
    """A row for each key. A set of keys that was listed before is referred to, not repeated."""
    for key, setting in schema.get("properties", {}).items():
        name, inner = f"{path}{key}", setting.get("items", setting)
        own = {k: v for k, v in inner.get("properties", {}).items() if not _is_file_key(k, v)}
        text = setting.get("description", "")
        if "file" in inner.get("properties", {}) and len(own) < len(inner["properties"]):
            text += " A [file](#a-file)."
        if "enum" in setting:
            text += f" One of {', '.join(f'`{choice}`' for choice in setting['enum'])}."
        first = seen.setdefault(repr(own), table + name) if own else table + name
        text += f" Keys as in `{first}`." if first != table + name else ""
        shown = setting.get("default") not in (None, {})
        default = f"`{_flow(setting['default'])}`" if shown else ""
        default += f" (quick: `{_flow(setting['quick'])}`)" if "quick" in setting else ""
        required = key in schema.get("required", ()) and not schema.get("default")
        yield f"| `{name}` | {default or 'required' * required} | {text.strip()} |"
        if first == table + name:
            mark = "[]." if "items" in setting else "."
            yield from _reference_rows(inner | {"properties": own}, table, name + mark, seen)


def _is_file_key(key: str, setting: Schema) -> bool:
    return load_schema("file.yaml")["properties"].get(key) == setting


def reference() -> str:
    """The tables of docs/config.md."""
    sections = dict(load_schema()["properties"])
    del sections["quick"], sections["catchment_table"]
    own = sections.pop("catchments")["additionalProperties"]
    tables = {"`catchments.<id>`": own, "A file": load_schema("file.yaml")}
    tables |= {f"`{name}`": schema for name, schema in sections.items()}
    seen: dict[str, str] = {}
    lines = []
    for heading, schema in tables.items():
        lines += ["", f"## {heading}", "", "| Key | Default | Meaning |", "| --- | --- | --- |"]
        lines += _reference_rows(schema, heading.strip("`") + ".", "", seen)
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    config = ROOT / "config" / "config.yaml"
    write_text(config, default_config(config.read_text(encoding="utf-8")))
    write_text(ROOT / "config" / "quick.yaml", quick_config())
    page = ROOT / "docs" / "config.md"
    write_text(page, page.read_text(encoding="utf-8").partition("\n## ")[0] + reference())
