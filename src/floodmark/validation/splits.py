"""Which years of a record a method is fitted to. The others are held out."""

import zlib

import numpy as np

from floodmark.stats.arrays import Bools

TRAINING_YEARS = 25
#: A record must leave at least this many years to hold out.
FEWEST_HELD_OUT = 10
#: The first splits train on the record's first years and on its last.
BLOCKS = ("first years", "last years")


def split_names(random: int) -> list[str]:
    """The names of the two blocks, and of so many `random` splits."""
    return [*BLOCKS, *(f"random {number}" for number in range(1, random + 1))]


def training_years(gauge: str, years: int, random: int, seed: int) -> Bools:
    """Whether each of so many `years` is fitted, over (split, year).

    The draws hang on the `seed` and the gauge's name alone, so not on how gauges share jobs.
    """
    rng, order = np.random.default_rng([seed, zlib.crc32(gauge.encode())]), np.arange(years)
    ranks = [order, order[::-1], *(rng.permutation(years) for _ in range(random))]
    return np.array(ranks) < TRAINING_YEARS
