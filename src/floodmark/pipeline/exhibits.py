"""What a paper's modules yield: claims, tables and figures, each with what it stands on."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Generic, TypeVar

import xarray as xr

from floodmark.pipeline.inputs import RawInput

#: The stores of a job, by the names that its rule gives them.
Stores = Mapping[str, xr.Dataset]
Content = TypeVar("Content")


@dataclass(frozen=True)
class Exhibit(Generic[Content]):
    """A table or figure, named as in exhibits.yaml. It stands `on` stores, or on PRINTED."""

    name: str
    content: Content
    _: KW_ONLY
    on: RawInput | xr.Dataset | Sequence[xr.Dataset]

    @property
    def inputs(self) -> Sequence[RawInput | xr.Dataset]:
        """What it stands on, as a list."""
        return self.on if isinstance(self.on, Sequence) else [self.on]


@dataclass(frozen=True)
class Claim(Exhibit[Any]):
    """The value computed for a printed number, named by its id without the paper's prefix.

    The `remark` is a sentence for its note that is known only at run time.
    """

    _: KW_ONLY
    remark: str = ""
