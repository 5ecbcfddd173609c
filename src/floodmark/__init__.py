"""Flood-frequency methods. Packages re-export nothing, so a job imports only what it uses."""

from floodmark.pipeline.layout import ROOT

__version__ = "0.1.0"

__all__ = ["SNAKEFILE", "__version__"]

#: The workflow, for another Snakefile's `module` statement.
SNAKEFILE = str(ROOT / "Snakefile")
