"""The sweep's grids, and their division into jobs."""

import json
import math
from collections.abc import Mapping
from typing import Any

from floodmark.io.errors import InputError

Settings = Mapping[str, Any]

MAX_CELLS = 1_000_000
# A job's cells travel on its command line, whose length is limited.
_MAX_CELLS_PER_JOB = 4000
_DECIMALS = 6


def steps(span: Settings, key: str) -> list[float]:
    """The values from `start` to `stop`. `key` names the setting in a message."""
    start, stop, step = span["start"], span["stop"], span["step"]
    if stop < start:
        raise InputError(f"'{key}' stops at {stop}, before its start {start}", "config")
    count = math.floor((stop - start) / step + 1e-9) + 1
    return [round(float(start + k * step), _DECIMALS) for k in range(count)]


def grid(sweep: Settings, name: str) -> dict[str, Any]:
    """The axes, ensemble size and seed of the "sweep" or the "refinement"."""
    own, key = (sweep, "sweep") if name == "sweep" else (sweep[name], f"sweep.{name}")
    beta, amplitude = (steps(own[axis], f"{key}.{axis}") for axis in ("beta", "amplitude"))
    if len(beta) * len(amplitude) > MAX_CELLS:
        raise InputError(f"'{key}' has more than {MAX_CELLS:,} cells; take larger steps", "config")
    return {
        "beta": beta,
        "amplitude": amplitude,
        "realisations": own["realisations"],
        "seed": sweep["seed"],
    }


def batches(grid: Settings, cells_per_job: int, code: str) -> dict[str, str]:
    """Each job's name, which is that of its first cell, and its settings as JSON.

    Cells run through beta first. `code` is the fingerprint of the job's code.
    """
    cells = [(beta, amplitude) for amplitude in grid["amplitude"] for beta in grid["beta"]]
    size = min(cells_per_job, _MAX_CELLS_PER_JOB)
    shared = {"realisations": grid["realisations"], "seed": grid["seed"], "code": code}
    return {
        "b{}_a{}".format(*cells[at]): json.dumps(shared | {"cells": cells[at : at + size]})
        for at in range(0, len(cells), size)
    }
