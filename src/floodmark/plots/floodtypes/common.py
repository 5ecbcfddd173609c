"""What the figures of flood types share."""

from collections.abc import Iterable
from itertools import cycle

from floodmark.plots import style

_LOOKS = {
    "R1": (style.VERMILION, "o"),
    "R2": (style.ORANGE, "s"),
    "R3": (style.GREEN, "^"),
    "S1": (style.BLUE, "D"),
    "S2": (style.PURPLE, "v"),
}


def type_looks(kinds: Iterable[str]) -> dict[str, tuple[str, str]]:
    """Each type's colour and marker. The paper's keep theirs; a pool takes its first's."""
    leaders = {str(kind): str(kind).split("+")[0] for kind in kinds}
    if set(leaders.values()) <= set(_LOOKS):
        return {kind: _LOOKS[leader] for kind, leader in leaders.items()}
    return dict(zip(leaders, zip(cycle(style.COLOURS[:-1]), cycle("os^Dv")), strict=False))
