"""JSON and XML: their records as the rows of a table. A row's "line" is its place, from 1."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any
from xml.etree import ElementTree

from floodmark.io.errors import InputError
from floodmark.io.parse.header import append_rows
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath

#: Parsed whole, a document takes about ten times its size in memory.
MAX_CHARACTERS = 100 * 2**20

JSON = r'\A\s*(\{\s*["}]|\[\s*[\[{\]])'
XML = r"\A\s*<(\?xml|!--|!doctype|[\w:]+[^<>]*>\s*<)"


def _check_size(text: str, path: FilePath) -> None:
    if len(text) > MAX_CHARACTERS:
        limit = MAX_CHARACTERS // 2**20
        raise InputError(f"larger than the limit of {limit} MiB for JSON and XML", path)


def load_json(text: str, path: FilePath) -> Any:
    """The content of a JSON file."""
    _check_size(text, path)
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(
            f"the JSON is cut off or damaged ({error.msg})", path, error.lineno
        ) from None
    except (RecursionError, ValueError):
        raise InputError("the JSON is nested too deeply, or has an endless number", path) from None


def xml_elements(text: str, path: FilePath) -> Iterator[ElementTree.Element]:
    """Each element as it closes, without namespaces in its tag and attributes."""
    _check_size(text, path)
    if re.match(r"\s*(<\?xml[^>]*>\s*)?<(!doctype )?html", text[:500], re.IGNORECASE):
        raise InputError("a web page, not a data file; download the data again", path)
    if "<!DOCTYPE" in text:
        raise InputError("XML with a DOCTYPE is not read; remove that declaration", path)
    parser: Any = ElementTree.XMLPullParser()
    text = text.lstrip()
    try:
        for start in range(0, len(text) + 2**16, 2**16):
            if start < len(text):
                parser.feed(text[start : start + 2**16])
            else:
                parser.close()
            for _, element in parser.read_events():
                element.tag = element.tag.rpartition("}")[2]
                element.attrib = {key.rpartition("}")[2]: v for key, v in element.items()}
                yield element
    except ElementTree.ParseError as error:
        raise InputError("the XML is cut off or damaged", path, error.position[0]) from None


def cell_of(value: Any) -> str:
    """A JSON value as text; a list has commas between its items."""
    if isinstance(value, list):
        return ",".join(map(cell_of, value))
    return "" if value is None or isinstance(value, dict) else str(value).strip()


def table_of(
    names: Sequence[str], rows: Iterable[Sequence[Any]], path: FilePath, kind: str
) -> Table:
    """The table of a document, whose `rows` have a value for each of `names`."""
    table = Table(path, list(names), format=kind, decimal=".")
    append_rows(table, ((n, list(map(cell_of, row))) for n, row in enumerate(rows, 1)))
    if not len(table):
        raise InputError(f"the {kind} file holds no values", path)
    return table


def _records(records: Sequence[Mapping[str, Any]], path: FilePath, kind: str) -> Table:
    names = list(dict.fromkeys(chain.from_iterable(records)))
    return table_of(names, ([record.get(name) for name in names] for record in records), path, kind)


def _lists(node: Any, depth: int = 0) -> Iterator[list[Any]]:
    """The lists of records in a document, also those written column by column."""
    if isinstance(node, list) and node and all(isinstance(item, dict) for item in node):
        yield node
        node = node[0] if len(node) == 1 else None
    if isinstance(node, dict) and depth < 6:
        columns = {k: v for k, v in node.items() if isinstance(v, list) and v and cell_of(v[0])}
        names, rows = node.get("columns"), node.get("data")
        if isinstance(names, list) and isinstance(rows, list):
            yield [dict(zip(map(str, names), r, strict=False)) for r in rows if isinstance(r, list)]
        elif len(columns) > 1 and len(set(map(len, columns.values()))) == 1:
            yield [
                dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)
            ]
        for key, child in node.items():
            if key != "links":
                yield from _lists(child, depth + 1)


def read_json(text: str, path: FilePath) -> Table:
    """The longest list of records. Of GeoJSON features, their properties are read."""
    document = load_json(text, path)
    records: list[Any] = max(_lists(document), key=len, default=[])
    records = [
        record["properties"] if isinstance(record.get("properties"), dict) else record
        for record in records
    ]
    table = _records(records, path, "JSON")
    if isinstance(document, dict):
        links = document["links"] if isinstance(document.get("links"), list) else []
        if document.get("next") or any(
            isinstance(x, dict) and x.get("rel") == "next" for x in links
        ):
            table.warn(
                "file may be cut off",
                "The file is one page of a longer answer: it links to a next one. "
                "Download it again with a higher limit.",
            )
    return table


def read_xml(text: str, path: FilePath) -> Table:
    """The most common element that has several fields, as attributes or as children."""
    found: dict[str, list[dict[str, str]]] = {}
    for element in xml_elements(text, path):
        fields = element.attrib | {child.tag: child.text or "" for child in element}
        if (element.text or "").strip():
            fields[element.tag] = element.text or ""
        if len(fields) > 1:
            found.setdefault(element.tag, []).append(fields)
        del element[:]
    return _records(max(found.values(), key=len, default=[]), path, "XML")
