"""The model's grids and its forecast, divided into jobs."""

import json
import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from floodmark.io.errors import InputError
from floodmark.pipeline.code import fingerprint
from floodmark.pipeline.config import defaults
from floodmark.pipeline.paths import ROOT

Settings = Mapping[str, Any]

AXES = ("beta", "amplitude")
MAX_CELLS = 1_000_000
# A job's cells travel on its command line, whose length is limited.
_MAX_CELLS_PER_JOB = 4000
_DECIMALS = 6
_YEARS_PER_FORECAST_JOB = 1_000_000_000


def steps(span: Settings, key: str) -> list[float]:
    """The values from `start` to `stop`. `key` names the setting in a message."""
    start, stop, step = span["start"], span["stop"], span["step"]
    if stop < start:
        raise InputError(f"'{key}' stops at {stop}, before its start {start}", "config")
    count = math.floor((stop - start) / step + 1e-9) + 1
    return [round(float(start + k * step), _DECIMALS) for k in range(count)]


class Grid:
    """The "sweep" or the "refinement" of the config's `sweep` section."""

    def __init__(self, sweep: Settings, name: str) -> None:
        self.name = name
        own, key = (sweep, "sweep") if name == "sweep" else (sweep[name], f"sweep.{name}")
        self.layout: dict[str, Any] = {axis: steps(own[axis], f"{key}.{axis}") for axis in AXES} | {
            "realisations": own["realisations"],
            "seed": sweep["seed"],
        }
        cells = len(self.layout["beta"]) * len(self.layout["amplitude"])
        if cells > MAX_CELLS:
            raise InputError(f"'{key}' has over {MAX_CELLS:,} cells; take larger steps", "config")
        self._cells_per_job = min(sweep["cells_per_job"], cells, _MAX_CELLS_PER_JOB)
        self.realisations = cells * own["realisations"]
        self.realisations_per_job = self._cells_per_job * own["realisations"]

    @property
    def reduced(self) -> bool:
        """Whether this grid or its ensembles differ from the paper's, on which its claims stand."""
        full = Grid(defaults()["sweep"], self.name).layout
        return self.layout["realisations"] < full["realisations"] or any(
            self.layout[axis] != full[axis] for axis in AXES
        )

    @cached_property
    def jobs(self) -> dict[str, str]:
        """Each job's name, which is that of its first cell, and its settings as JSON.

        Cells run through beta first.
        """
        cells = [
            (beta, level) for level in self.layout["amplitude"] for beta in self.layout["beta"]
        ]
        shared = {
            "realisations": self.layout["realisations"],
            "seed": self.layout["seed"],
            "code": fingerprint(ROOT / "scripts" / "sweep" / "simulate_cells.py"),
        }
        size = self._cells_per_job
        return {
            "b{}_a{}".format(*cells[at]): json.dumps(shared | {"cells": cells[at : at + size]})
            for at in range(0, len(cells), size)
        }


def forecast_jobs(years: int, block_years: int) -> dict[str, tuple[int, list[int]]]:
    """Each job's block length and block numbers, at `block_years` and at twice that."""
    jobs = {}
    for length in (block_years, 2 * block_years):
        blocks = range(math.ceil(years / length))
        size = _YEARS_PER_FORECAST_JOB // length
        for first in blocks[::size]:
            jobs[f"{length}_{first}"] = length, list(blocks[first : first + size])
    return jobs
