"""The config schema, and one-line messages for what breaks it."""

import difflib
import math
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

import jsonschema
import yaml

from floodmark.io.errors import InputError
from floodmark.pipeline.paths import ROOT

Schema = dict[str, Any]
SAFE_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)

_TYPE_WORDS = {
    "array": "a list",
    "boolean": "true or false",
    "integer": "a whole number",
    "null": "empty",
    "number": "a number",
    "object": "a mapping of keys to values",
    "string": "text (put it in quotes)",
}


def _resolve(node: Any) -> Any:
    """Replace each `$ref: file.yaml` by that file; keys beside it win, and properties are added."""
    if not isinstance(node, dict):
        return node
    resolved = {key: _resolve(value) for key, value in node.items() if key != "$ref"}
    if "$ref" not in node:
        return resolved
    base = load_schema(node["$ref"])
    if "properties" in base and "properties" in resolved:
        resolved["properties"] = base["properties"] | resolved["properties"]
    return base | resolved


@cache
def load_schema(name: str = "config.yaml") -> Schema:
    """A file of config/schema with its references resolved."""
    text = (ROOT / "config" / "schema" / name).read_text(encoding="utf-8")
    return _resolve(yaml.load(text, SAFE_LOADER))


def types_of(schema: Schema) -> list[str]:
    """The JSON types that `schema` allows."""
    types = schema.get("type", [])
    return [types] if isinstance(types, str) else types


def key_name(path: Iterable[Any]) -> str:
    """A config key as users see it: sweep.beta.step, or floods[0].year."""
    return "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in path).lstrip(".")


def closest(word: Any, choices: Iterable[Any]) -> str:
    """The choice most like `word`. Shared letters break a tie, as when two are swapped."""
    matchers = {str(c): difflib.SequenceMatcher(None, str(word).lower(), str(c)) for c in choices}
    return max(matchers, key=lambda name: (matchers[name].ratio(), matchers[name].quick_ratio()))


def _explain(error: jsonschema.ValidationError) -> str:
    path = list(error.absolute_path)
    value: Any = error.instance
    key = key_name(path)
    schema: Any = error.schema
    if error.validator == "additionalProperties":
        unknown = next(name for name in value if name not in schema["properties"])
        if isinstance(unknown, int | float) and value[unknown] is None:
            return f"'{key}' has a stray {unknown}; write numbers without commas"
        nearest = key_name([*path, closest(unknown, schema["properties"])])
        return f"unknown key '{key_name([*path, str(unknown)])}'; did you mean '{nearest}'?"
    if "propertyNames" in error.absolute_schema_path:
        if error.validator == "type":
            return (
                f"a name under '{key}' was read as {value!r}; "
                "an id is text, so put it in quotes, which also keeps leading zeros"
            )
        return f"'{key}' has the name {value!r}, but {schema['description']}"
    if error.validator == "type" and value is None:
        return f"'{key}' is empty; give it a value or remove it"
    if error.validator == "required":
        lacking = next(name for name in schema["required"] if name not in value)
        about = schema["properties"][lacking].get("description", "")
        return f"'{key}' needs the key '{lacking}'. {about}".strip()
    if (
        error.validator == "type"
        and isinstance(value, str)
        and "file" in schema.get("properties", ())
    ):
        return f"'{key}' must be a mapping; write {path[-1]}: {{file: {value}}}"
    if error.validator == "type":
        wanted = " or ".join(_TYPE_WORDS[name] for name in types_of(schema))
        return f"'{key}' must be {wanted}, not {value!r}"
    if error.validator == "enum":
        choices = ", ".join(map(str, schema["enum"]))
        nearest = closest(value, schema["enum"])
        return f"'{key}' must be one of {choices}, not {value!r}; did you mean '{nearest}'?"
    return f"'{key}': {error.message}"


def _is_number(_: object, value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)


def validate(config: Mapping[str, Any]) -> None:
    """Raise InputError for the first fault. An unknown key comes first: it explains others."""
    base = jsonschema.Draft202012Validator
    checker = base.TYPE_CHECKER.redefine("number", _is_number)
    validator = jsonschema.validators.extend(base, type_checker=checker)(load_schema())
    errors = list(validator.iter_errors(config))
    if errors:
        first = min(errors, key=lambda error: error.validator != "additionalProperties")
        raise InputError(_explain(first), "config")
