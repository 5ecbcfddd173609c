"""Floods per year, decade and century. NaN marks a gap in the record."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from floodmark.stats.arrays import Floats, Ints, unmasked
from floodmark.stats.errors import SampleError

DECADE, CENTURY = 10, 100
RESOLUTIONS = {"year": 1, "decade": DECADE, "century": CENTURY}


def yearly_counts(
    event_years: ArrayLike, first: int, last: int, gaps: Iterable[Sequence[int]] = ()
) -> Floats:
    """Events in each year from `first` to `last`. A gap is its first and last missing year."""
    events = np.asarray(unmasked(event_years), dtype=float)
    years = np.arange(first, last + 1)
    missing = np.zeros(len(years), dtype=bool)
    for start, end in gaps:
        missing |= (years >= min(start, end)) & (years <= max(start, end))
    stray = events[~np.isin(events, years[~missing])]
    if stray.size:
        raise SampleError(
            f"the event at {stray[0]:g} is in a gap or is not one of the years {first} to {last}"
        )
    counts = np.bincount(events.astype(int) - first, minlength=len(years))
    return np.where(missing, np.nan, counts)


def block_sums(counts: Floats, years: int) -> Floats:
    """Sums over blocks of `years` from the start. A block that touches a gap is missing."""
    counts = unmasked(counts)
    blocks = counts.shape[-1] // years
    return counts[..., : blocks * years].reshape(*counts.shape[:-1], blocks, years).sum(axis=-1)


def present(counts: Floats) -> Floats:
    """The series with its gaps closed."""
    return counts[~np.isnan(counts)]


def histogram(counts: Floats, bins: int) -> Ints:
    """How many values, along the last axis, equal 0, 1, … `bins` − 1."""
    return np.stack([(counts == value).sum(axis=-1) for value in range(bins)], axis=-1)


def largest_peaks(daily: Floats, number: int, separation: int) -> Ints:
    """The days of the `number` highest flows that lie at least `separation` days apart (Fig. 1d).

    Days are taken from the highest flow down, and the earlier of two equal flows first.
    """
    free = np.isfinite(daily)
    kept: list[int] = []
    for day in np.argsort(-daily, kind="stable"):
        if free[day]:
            kept.append(day)
            free[max(day - separation + 1, 0) : day + separation] = False
            if len(kept) == number:
                return np.sort(kept)
    raise SampleError(f"{number} peaks are asked for, but only {len(kept)} lie far enough apart")
