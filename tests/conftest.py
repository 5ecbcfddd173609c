import os
from pathlib import Path

import pytest
from hypothesis import settings

os.environ["FLOODMARK_OFFLINE"] = "1"

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


def _folder(variable, holds):
    if not os.environ.get(variable):
        pytest.skip(f"needs {holds}: set {variable}")
    return Path(os.environ[variable]).resolve()


@pytest.fixture(scope="session")
def mirror():
    """Look up a real record by its registry name. The file may be gzipped."""
    folder = _folder("FLOODMARK_DATA_MIRROR", "the real records")

    def find(name):
        path = folder / name
        return path if path.exists() else folder / f"{name}.gz"

    return find


@pytest.fixture(scope="session")
def samples():
    """The folder that holds formats/ and reference/."""
    return _folder("FLOODMARK_TEST_SAMPLES", "agency samples and reference results")


def pytest_collection_modifyitems(items):
    """Start the longest file first, so that the others run beside it."""
    items.sort(key=lambda item: item.path.name != "test_quick_run.py")
