"""Runs in a series of truth values."""

import numpy as np

from floodmark.stats.arrays import Bools, Ints


def spans(flags: Bools) -> Ints:
    """The first and last index of each run of true values, as rows."""
    edges = np.diff(np.concatenate([[0], flags, [0]]).astype(int))
    return np.column_stack([np.flatnonzero(edges == 1), np.flatnonzero(edges == -1) - 1])
