"""Snakemake finds its `--logger floodmark` by this package's name."""

from floodmark.pipeline.progress import LogHandler

__all__ = ["LogHandler"]
