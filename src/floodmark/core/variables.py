"""Building blocks of stores: variables with units, and tables named `<dimension>_<column>`."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

#: The unit of a discharge in a store.
FLOW = "m3 s-1"

Variable = tuple[Any, ArrayLike, dict[str, str]]
#: The units and the long name of each column.
About = Mapping[str, tuple[str, str]]


def variable(dims: str | tuple[str, ...], values: ArrayLike, units: str, name: str) -> Variable:
    """A variable or coordinate for `xarray.Dataset`. Units "1" mean none; dims () a scalar."""
    return dims, values, {"units": units, "long_name": name}


def columns(rows: pd.DataFrame, dimension: str, about: About) -> dict[str, Variable]:
    """The columns in `about` as variables along `dimension`; NaN for one that `rows` lacks."""
    rows = rows.reindex(columns=list(about))
    return {
        f"{dimension}_{key}": variable(dimension, np.array(rows[key].tolist()), *about[key])
        for key in about
    }


def rows_of(store: xr.Dataset, dimension: str) -> pd.DataFrame:
    """The table along `dimension`, with that prefix taken off its columns."""
    return pd.DataFrame(
        {
            str(name).removeprefix(f"{dimension}_"): values.values
            for name, values in store.data_vars.items()
            if values.dims == (dimension,)
        }
    )


def scalars_of(store: xr.Dataset) -> dict[str, float]:
    """The single numbers of a store."""
    return {str(name): float(values) for name, values in store.data_vars.items() if not values.dims}


def scalars(values: Mapping[str, Any], about: About) -> dict[str, Variable]:
    """The single numbers in `about` as variables; NaN for one that `values` lacks."""
    return {key: variable((), float(values.get(key, np.nan)), *about[key]) for key in about}
