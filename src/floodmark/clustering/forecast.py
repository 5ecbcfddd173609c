"""Floods in one century given those in the century before (Sect. 5.5, Fig. 16).

The paper's one series of 10⁹ years would need tens of gigabytes. Here it is many independent
blocks, each millions of years long, and centuries are paired only within a block.
"""

from collections.abc import Sequence

import numpy as np
import xarray as xr
from scipy import fft

from floodmark.clustering.counts import CENTURY, DECADE
from floodmark.clustering.model import Model, spectral_weights
from floodmark.core.variables import variable
from floodmark.stats.arrays import Ints, Singles

BINS = 101
GIVEN = (0, 8, 16)
PAIR = ("before", "after")


def _block_floods(
    weights: Singles, cycle: Singles, thresholds: Singles, rng: np.random.Generator
) -> Ints:
    """Floods a decade in one block. The noise is drawn as Fourier coefficients, in float32."""
    coefficients = rng.standard_normal(2 * len(weights), np.float32).view(np.complex64)
    coefficients *= weights
    level = fft.irfft(coefficients, len(cycle), overwrite_x=True)
    level /= np.float32(np.sqrt(np.square(level).mean(dtype=float)))
    level += cycle
    years = np.flatnonzero(level > thresholds[0])
    floods = np.searchsorted(thresholds, level[years])
    return np.bincount(years // DECADE, floods, len(cycle) // DECADE).astype(np.int64)


def tally_blocks(
    beta: float, amplitude: float, block_years: int, blocks: Sequence[int], seed: int
) -> xr.Dataset:
    """For each numbered block: how often each pair of century counts follows, and the top decade.

    A block's stream depends on the seed, its length and its number alone.
    """
    # Ten cycles stand for any number of them when the thresholds are set.
    short = Model(beta, amplitude, years=int(10 * Model.period))
    cycle = np.resize(short.cycle.astype(np.float32), block_years)
    weights = spectral_weights(block_years, beta).astype(np.float32)
    thresholds = short.thresholds.astype(np.float32)
    pairs = np.zeros((len(blocks), BINS, BINS), np.int32)
    richest = np.zeros(len(blocks), np.int32)
    for at, block in enumerate(blocks):
        rng = np.random.Generator(np.random.SFC64([seed, block_years, block]))
        decades = _block_floods(weights, cycle, thresholds, rng)
        centuries = np.minimum(decades.reshape(-1, CENTURY // DECADE).sum(axis=1), BINS - 1)
        np.add.at(pairs[at], (centuries[:-1], centuries[1:]), 1)
        richest[at] = decades.max()
    return xr.Dataset(
        {
            "pairs": variable(("block", *PAIR), pairs, "1", "pairs of successive centuries"),
            "richest_decade": variable("block", richest, "1", "most floods in a decade"),
            "block_years": variable("block", [block_years] * len(blocks), "year", "block length"),
        },
        {
            name: variable(name, np.arange(BINS), "1", f"floods in the century {name}")
            for name in PAIR
        },
    )


def _share(part: xr.DataArray, whole: xr.DataArray) -> tuple[float, float]:
    """A ratio of sums over blocks, and its standard error from the scatter between blocks."""
    if whole.sum() == 0:
        return np.nan, np.nan
    ratio = float(part.sum() / whole.sum())
    if part.size < 2:
        return ratio, np.nan
    scatter = ((part - ratio * whole) ** 2).sum() * part.size / (part.size - 1)
    return ratio, float(np.sqrt(scatter) / whole.sum())


def _statistics(pairs: xr.DataArray) -> dict[str, tuple[float, float]]:
    """Chances in per cent, and mean counts, after a century with a given count."""
    events = {"4": (24, [4]), "24": (4, [24]), "25": (7, [25]), "7": (25, [7])}
    events["below_10"] = 25, list(range(10))
    found = {}
    for name, (before, after) in events.items():
        given = pairs.sel(before=before)
        found[f"percent_{name}_after_{before}"] = _share(
            100.0 * given.sel(after=after).sum("after"), given.sum("after")
        )
    for before in GIVEN:
        given = pairs.sel(before=before)
        found[f"mean_after_{before}"] = _share(given.dot(given["after"]), given.sum("after"))
    return found


def gather_forecast(tallies: Sequence[xr.Dataset]) -> xr.Dataset:
    """The forecast from the shortest blocks, and its statistics at each block length."""
    blocks = xr.concat(tallies, "block")
    groups = dict(blocks.groupby("block_years"))
    statistics = [_statistics(group["pairs"]) for group in groups.values()]
    values = np.array([list(found.values()) for found in statistics])
    main = blocks.isel(block=blocks["block_years"] == blocks["block_years"].min())
    pairs = main["pairs"].sum("block")
    given = pairs.sel(before=list(GIVEN))
    conditional = given / given.sum("after")
    spread = (conditional.dot(given["after"] ** 2) - conditional.dot(given["after"]) ** 2) ** 0.5
    table = ("block_years", "statistic")
    years = [float(group["block_years"].sum()) for group in groups.values()]
    return xr.Dataset(
        {
            "joint": variable(PAIR, (pairs / pairs.sum()).values, "1", "probability of the pair"),
            "marginal": variable("after", (pairs.sum("before") / pairs.sum()).values, "1", "any"),
            "conditional": variable(("given", "after"), conditional.values, "1", "probability"),
            "spread": variable("given", spread.values, "1", "its standard deviation"),
            "richest_decade": variable((), main["richest_decade"].values.max(), "1", "floods"),
            "richest_century": variable((), np.argwhere(pairs.values).max(), "1", "floods"),
            "value": variable(table, values[..., 0], "1", "value of the statistic"),
            "error": variable(table, values[..., 1], "1", "its standard error"),
            "years": variable("block_years", years, "year", "model years simulated"),
        },
        {
            **{name: blocks[name] for name in PAIR},
            "given": variable("given", list(GIVEN), "1", "floods in the century before"),
            "block_years": variable("block_years", list(groups), "year", "block length"),
            "statistic": list(statistics[0]),
        },
    )
