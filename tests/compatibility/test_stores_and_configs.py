"""Stores and configs of release 0.1.0 still open, and today's stores hold all that those did."""

import json
import subprocess
import sys

import numpy as np
import pytest
from invented_inputs import daily, peaks

from floodmark.core.notices import warnings_of
from floodmark.io.stores import read_store
from floodmark.pipeline.config import complete, load_config, read_yaml
from floodmark.pipeline.schema import load_schema, validate


def leaves(value, path=()):
    if not (isinstance(value, dict | list) and value):
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {at: leaf for key, item in items for at, leaf in leaves(item, (*path, key)).items()}


@pytest.mark.parametrize("name", ["init", "examples", "every_key"])
def test_a_config_is_valid_and_means_what_it_meant(release, recorded, name):
    config = complete(read_yaml(release / f"{name}.yaml"), load_schema())
    validate(config)
    then, now = leaves(json.loads((recorded / f"configs/{name}.json").read_text())), leaves(config)
    if "cells_per_job" not in (read_yaml(release / f"{name}.yaml").get("sweep") or {}):
        del then["sweep", "cells_per_job"]  # its default only batches the work, and has grown
    assert {path: now.get(path, "lost") for path in then} == then


def test_a_config_finds_its_files(release, working_folder, monkeypatch):
    monkeypatch.chdir(working_folder)
    config = load_config(read_yaml(release / "every_key.yaml"))
    assert config["catchments"]["river"]["discharge"]["file"] == "data/daily.csv"


def test_a_store_of_each_kind_reads_as_it_did(recorded):
    paths = sorted(recorded.glob("stores/**/*.nc"))
    assert len({path.name for path in paths}) == 49
    for path in paths:
        store, then = read_store(path), path.with_suffix(".json").read_text()
        assert json.dumps(store.to_dict(), default=str, sort_keys=True) == then, path
        assert set(store.attrs.get("warnings", "").splitlines()) <= set(warnings_of(store)), path


def test_the_stored_records_are_the_invented_ones(recorded):
    river = read_store(recorded / "stores/catchments/river/daily.nc")
    for name, values in daily().head(40).items():
        np.testing.assert_allclose(river[name], values)
    maxima = read_store(recorded / "stores/catchments/gorge/maxima.nc")
    assert maxima["peak"].values.tolist() == peaks()["peak"].head(40).tolist()


@pytest.mark.workflow
def test_todays_catchment_stores_hold_all_that_the_released_ones_did(
    release, recorded, working_folder, monkeypatch
):
    monkeypatch.delenv("FLOODMARK_DATA_MIRROR", raising=False)  # as when they were recorded
    stores = [path.relative_to(recorded) for path in recorded.glob("stores/catchments/*/*.nc")]
    command = [sys.executable, "-m", "floodmark", "run", *(f"results/{path}" for path in stores)]
    options = ["--quick", "--cores", "2", "--configfile", release / "every_key.yaml"]
    run = subprocess.run([*command, *options], cwd=working_folder, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr[-6000:]
    faults = []
    for path in stores:
        then, now = read_store(recorded / path), read_store(working_folder / "results" / path)
        now = now.head(40)
        faults += [f"{path} lost the attribute {key}" for key in then.attrs if key not in now.attrs]
        for name, old in then.variables.items():
            new = now.variables.get(name)
            if new is None or (new.dims, new.attrs.get("units")) != (
                old.dims,
                old.attrs.get("units"),
            ):
                faults.append(f"{path} lost {name}, or changed its dimensions or units")
            # DFA now cuts its segments from both ends, where the release left the remainder out.
            elif path.name == "clustering.nc" and ("dfa" in name or name == "fluctuation"):
                continue
            # The last bit of rounding sends a Markov chain another way.
            elif old.dtype.kind in "fiub" and "bayes" not in path.name and not same(old, new):
                faults.append(f"{path} has other values of {name}")
    assert not faults, "\n".join(faults)


def same(old, new):
    return old.shape == new.shape and np.allclose(new, old, rtol=1e-3, atol=1e-9, equal_nan=True)
