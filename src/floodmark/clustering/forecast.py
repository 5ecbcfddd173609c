"""Floods in one century given those in the century before (Sect. 5.5, Fig. 16).

The paper's one series of 10⁹ years would need tens of gigabytes. Here it is many independent
blocks, each millions of years long, and centuries are paired only within a block.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import xarray as xr

from floodmark.clustering import kernel, loops
from floodmark.clustering.counts import CENTURY, DECADE
from floodmark.clustering.fourier import Synthesis
from floodmark.clustering.lanes import WIDTH
from floodmark.clustering.model import Model, spectral_weights
from floodmark.core.variables import variable
from floodmark.stats.arrays import Singles

FEWEST_BINS = 101
GIVEN = (0, 8, 16)
PAIR = ("before", "after")


def _decades(model: Model, years: int, blocks: Sequence[int], seed: int) -> Iterator[Singles]:
    """Floods a decade in each block. The kernel makes eight at once."""
    # Ten cycles of whole years stand for any number of them.
    period = round(model.period)
    floods = kernel.Floods(replace(model, period=period, years=DECADE * period), years)
    length = kernel.transform_length(years)
    synthesis, weights = Synthesis(length), spectral_weights(length, model.beta).astype(np.float32)
    bits = np.zeros((WIDTH, length), np.uint16)
    for first in range(0, len(blocks), WIDTH):
        batch = blocks[first : first + WIDTH]
        for block, words in zip(batch, bits.view(np.uint64), strict=False):
            stream = np.random.SeedSequence([seed, years, block])
            loops.fill_random(kernel.random_state(stream), words)
        floods.find(synthesis(kernel.normal_quantiles(), bits, weights))
        yield from floods.decades.T[: len(batch)].copy()


def tally_blocks(model: Model, block_years: int, blocks: Sequence[int], seed: int) -> xr.Dataset:
    """For each numbered block: how often each pair of century counts follows, and the top decade.

    A block's stream depends on the seed, its length and its number alone.
    """
    richest, centuries = [], []
    for decades in _decades(model, block_years, blocks, seed):
        richest.append(int(decades.max()))
        centuries.append(decades.reshape(-1, CENTURY // DECADE).sum(axis=1).astype(np.int32))
    bins = max(FEWEST_BINS, *(int(counts.max()) + 1 for counts in centuries))
    pairs = np.zeros((len(blocks), bins, bins), np.int32)
    for tally, counts in zip(pairs, centuries, strict=True):
        np.add.at(tally, (counts[:-1], counts[1:]), 1)
    return xr.Dataset(
        {
            "pairs": variable(("block", *PAIR), pairs, "1", "pairs of successive centuries"),
            "richest_decade": variable("block", richest, "1", "most floods in a decade"),
            "block_years": variable("block", [block_years] * len(blocks), "year", "block length"),
        },
        {
            name: variable(name, np.arange(bins), "1", f"floods in the century {name}")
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


def gather_forecast(tallies: Sequence[xr.Dataset], counts: Sequence[int] = GIVEN) -> xr.Dataset:
    """The forecast from the shortest blocks, and its statistics at each block length.

    It includes the distribution after a century with each of `counts` floods.
    """
    blocks = xr.concat(tallies, "block", join="outer", fill_value=0)
    groups = dict(blocks.groupby("block_years"))
    statistics = [_statistics(group["pairs"]) for group in groups.values()]
    values = np.array([list(found.values()) for found in statistics])
    main = blocks.isel(block=blocks["block_years"] == blocks["block_years"].min())
    pairs = main["pairs"].sum("block")
    given = pairs.sel(before=list(counts))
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
            "given": variable("given", list(counts), "1", "floods in the century before"),
            "block_years": variable("block_years", list(groups), "year", "block length"),
            "statistic": list(statistics[0]),
        },
    )
