"""How often the annual methods' 95 % limits hold the true flood, which only generated rivers have.

The quantile score favours rigid fits, and says nothing of their limits.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.catchment.methods import METHODS, function
from floodmark.core.layouts import maxima_store
from floodmark.core.variables import FLOW, columns, rows_of
from floodmark.io.provenance import Provenance
from floodmark.pipeline.inputs import RawInput
from floodmark.stats.distributions import GEV
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import COMPARED_PERIOD

YEARS = 50
#: Rivers with a bounded, a usual and a heavy tail.
RIVERS = {shape: GEV(100, 35, shape) for shape in (-0.1, 0.1, 0.3)}
GENERATED = RawInput(Provenance("synthetic", ("generated GEV rivers",)))

_FITS = {
    "record": ("1", "number of the generated record"),
    "shape": ("1", "true shape of the GEV"),
    "method": ("1", "method"),
    "truth": (FLOW, "true flood"),
    "discharge": (FLOW, "estimated flood"),
    "lower": (FLOW, "lower 95 % limit"),
    "upper": (FLOW, "upper 95 % limit"),
}


def annual_rows(maxima: xr.Dataset) -> Iterator[pd.DataFrame]:
    """The design floods that a catchment with only these `maxima` gets from its annual methods."""
    for method in METHODS.values():
        if method.annual and method.labels:
            with suppress(SampleError):
                yield function(method.rows)(function(method.stores[method.result])(maxima, None))


def _fits(record: int, seed: int) -> Iterator[pd.DataFrame]:
    rng = np.random.default_rng([seed, record])
    for shape, river in RIVERS.items():
        peaks = np.maximum(river.quantile(rng.random(YEARS)), 0)
        truth = float(river.return_level(COMPARED_PERIOD))
        for rows in annual_rows(maxima_store(range(1, YEARS + 1), peaks)):
            compared = rows[rows["return_period"] == COMPARED_PERIOD]
            yield compared.assign(record=record, shape=shape, truth=truth)


def fit_generated(records: Iterable[int], seed: int) -> xr.Dataset:
    """Each method's 100-year flood and limits on the `records` of these numbers, of each river."""
    fits = pd.concat(rows for record in records for rows in _fits(record, seed))
    return xr.Dataset(columns(fits, "fit", _FITS))


def coverage_table(parts: Iterable[xr.Dataset]) -> pd.DataFrame:
    """By method, for each shape and for "all": the coverage of the limits, and the bias."""
    fits = pd.concat(rows_of(part, "fit") for part in parts)
    fits = fits.assign(
        held=fits["truth"].between(fits["lower"], fits["upper"]),
        ratio=fits["discharge"] / fits["truth"],
    )
    fits = pd.concat([fits.astype({"shape": str}), fits.assign(shape="all")])
    return fits.groupby(["method", "shape"], as_index=False).agg(
        records=("held", "size"), coverage=("held", "mean"), median_over_truth=("ratio", "median")
    )
