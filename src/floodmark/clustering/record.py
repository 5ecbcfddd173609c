"""The whole analysis of one record (Sect. 4), as far as the record can carry it."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
import xarray as xr

from floodmark.clustering import cycles, occurrence, persistence
from floodmark.clustering.model import DFA_SCALES
from floodmark.core.notices import Notice, attach, notices_of
from floodmark.stats.errors import SampleError

Part = Callable[[xr.DataArray, np.random.Generator], xr.Dataset]


def analyse_record(
    counts: xr.DataArray,
    dfa_scales: Sequence[int] = DFA_SCALES,
    bandwidth: float = 250,
    periods: Mapping[str, Any] | None = None,
    seed: int = 1,
) -> xr.Dataset:
    """Every measure of `counts`: floods a year over consecutive `year`s, with NaN in gaps.

    `dfa_scales` are in decades; `bandwidth` and `periods` (start, stop, step) in years. The
    attribute `parts` names what was computed, and `warnings` says what each other part needs.
    """
    if counts.size == 0 or (np.diff(counts["year"]) != 1).any():
        raise SampleError("the counts must cover consecutive years, with NaN in the gaps")
    parts: dict[str, Part] = {
        "counts": occurrence.describe_counts,
        "intervals": occurrence.describe_intervals,
        "correlation": persistence.describe_correlation,
        "dfa": partial(persistence.describe_fluctuation, scales=dfa_scales),
        "spectrum": persistence.describe_spectrum,
        "rate": partial(cycles.describe_rate, bandwidth=bandwidth),
        "cycle": partial(cycles.describe_cycle, periods=periods, bandwidth=bandwidth),
    }
    found, warnings = {}, []
    streams = np.random.default_rng(seed).spawn(len(parts))
    for (name, describe), rng in zip(parts.items(), streams, strict=True):
        try:
            found[name] = describe(counts, rng)
        except SampleError as error:
            warnings.append(Notice("not computed", f"Not computed: {error}."))
    result = xr.merge(
        [counts.to_dataset(name="count"), *found.values()], join="exact", compat="equals"
    )
    result.attrs = {"parts": " ".join(found), "seed": seed}
    return attach(result, [*notices_of(*found.values()), *warnings])
