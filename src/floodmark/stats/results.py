"""Building blocks of the xarray results that methods return."""

from typing import Any

from numpy.typing import ArrayLike

Variable = tuple[Any, ArrayLike, dict[str, str]]


def variable(dims: str | tuple[str, ...], values: ArrayLike, units: str, name: str) -> Variable:
    """A variable or coordinate for `xarray.Dataset`. Units "1" mean none; dims () a scalar."""
    return dims, values, {"units": units, "long_name": name}
