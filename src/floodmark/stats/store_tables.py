"""Tables that a store holds as variables named `<dimension>_<column>`."""

import pandas as pd
import xarray as xr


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
