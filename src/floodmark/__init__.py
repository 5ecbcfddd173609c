"""Flood-frequency methods. Packages re-export nothing, so a job imports only what it uses."""

import sys

from floodmark.aliases import MovedModules
from floodmark.pipeline.paths import ROOT
from floodmark.pipeline.startup import collect_seldom_in_jobs

__version__ = "0.1.0"

__all__ = ["SNAKEFILE", "__version__"]

#: The workflow, for another Snakefile's `module` statement.
SNAKEFILE = str(ROOT / "Snakefile")

sys.meta_path.append(MovedModules())
collect_seldom_in_jobs()
