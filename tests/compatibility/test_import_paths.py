"""Every module of release 0.1.0 can still be imported by its path of then."""

import importlib
from pathlib import Path

import pytest

from floodmark.aliases import MOVED

RELEASED = (Path(__file__).parent / "release_0_1/modules.txt").read_text().split()


def test_every_released_module_imports():
    lost = []
    for name in RELEASED:
        try:
            importlib.import_module(name)
        except ImportError:
            lost.append(name)
    assert not lost, "these need a line in floodmark/aliases.py"


@pytest.mark.parametrize("old", MOVED)
def test_an_alias_gives_the_names_of_its_heirs(old):
    alias = importlib.import_module(f"floodmark.{old}")
    for heir in [MOVED[old]] if isinstance(MOVED[old], str) else MOVED[old]:
        names = vars(importlib.import_module(f"floodmark.{heir}"))
        assert {name for name in names if not name.startswith("_")} <= set(vars(alias))
