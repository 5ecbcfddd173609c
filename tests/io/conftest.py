import pytest


@pytest.fixture
def spec(tmp_path):
    """Write a text to a file, and give its entry for the config."""

    def make(text, **keys):
        (tmp_path / "q.csv").write_text(text, encoding="utf-8")
        return {"file": tmp_path / "q.csv", **keys}

    return make
