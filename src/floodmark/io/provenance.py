"""What an output stands on."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Self

FORMAT_VERSION = 1

# An output takes the last of these that any of its inputs has.
BASES = ("printed", "original", "substitute", "synthetic")


@dataclass(frozen=True)
class Provenance:
    """The basis, sources and raw-file checksums of an output, and whether it was scaled down."""

    basis: str = "printed"
    sources: tuple[str, ...] = ()
    checksums: tuple[str, ...] = ()
    reduced: bool = False

    @classmethod
    def combine(cls, parts: Iterable[Self]) -> Self:
        """The provenance of something made from all of `parts`."""
        parts = list(parts)
        return cls(
            max((part.basis for part in parts), key=BASES.index, default=BASES[0]),
            tuple(dict.fromkeys(source for part in parts for source in part.sources)),
            tuple(dict.fromkeys(checksum for part in parts for checksum in part.checksums)),
            any(part.reduced for part in parts),
        )

    @classmethod
    def from_attrs(cls, attrs: Mapping[str, Any]) -> Self:
        """Read the global attributes of a store."""
        return cls(
            attrs["basis"],
            tuple(attrs["source"].splitlines()),
            tuple(word for word in attrs["input_sha256"].split() if word != "none"),
            attrs["scale"] == "reduced",
        )

    @property
    def scale(self) -> str:
        """Whether an ensemble, grid or sample is smaller than the full one, as a word."""
        return "reduced" if self.reduced else "full"

    def attrs(self) -> dict[str, str | int]:
        """The global attributes of a store."""
        return {
            "Conventions": "CF-1.11",
            "source": "\n".join(self.sources) or "parameters printed in the paper",
            "basis": self.basis,
            "scale": self.scale,
            "input_sha256": " ".join(self.checksums) or "none",
            "format_version": FORMAT_VERSION,
        }
