"""Array types used in annotations, and masked arrays."""

from typing import TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Singles = NDArray[np.float32]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
Values = TypeVar("Values")


def unmasked(values: Values) -> Values:
    """A masked array as a plain one with NaN under its mask; anything else as it is."""
    if isinstance(values, np.ma.MaskedArray):
        return cast(Values, np.ma.filled(values.astype(np.float64), np.nan))
    return values
