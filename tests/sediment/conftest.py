import jsonschema
import pytest

from floodmark.io.provenance import Provenance
from floodmark.io.sediment_stores import berms_store, sediment_store
from floodmark.io.stores import read_store, write_store
from floodmark.pipeline.config import complete
from floodmark.pipeline.schema import load_schema


@pytest.fixture
def file(tmp_path):
    """Write a table, and return its entry in the config."""

    def write(text, name="table.csv", **keys):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return {"file": str(tmp_path / name), **keys}

    return write


@pytest.fixture
def stored(tmp_path):
    """A result as the next job reads it."""

    def through_disk(dataset):
        write_store(dataset, tmp_path / "store.nc", Provenance())
        return read_store(tmp_path / "store.nc")

    return through_disk


@pytest.fixture
def store_of(stored):
    """The store of a `sediment` or `berms` entry, as the workflow makes it."""

    def build(key, **entry):
        schema = load_schema(f"{key}.yaml")
        entry = complete(entry, schema)
        jsonschema.validate(entry, schema)
        return stored({"sediment": sediment_store, "berms": berms_store}[key](entry))

    return build
