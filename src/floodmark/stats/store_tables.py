"""Tables that a store holds as variables named `<dimension>_<column>`."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.stats.results import Variable, variable

#: The units and the long name of each column.
About = Mapping[str, tuple[str, str]]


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
