"""A quicker start and end for the workflow's own jobs, many of which do little but import."""

import atexit
import gc
import sys
from pathlib import Path

from floodmark.pipeline.paths import ROOT


def collect_seldom_in_jobs() -> None:
    """Python's garbage collector takes a third of a job's imports. No other program is touched."""
    script = getattr(sys.modules.get("__main__"), "__file__", None)
    if script and Path(script).is_relative_to(ROOT / "scripts"):
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
