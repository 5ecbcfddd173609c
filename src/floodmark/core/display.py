"""The unit in which a page and its figures show flows. Stores and CSV files are always in m³/s."""

import re
from typing import NamedTuple

SI = "m³/s"

_NUMBER = r"[-+]?\d[\d,]*(?:\.\d+)?(?:e[-+]?\d+)?"
_FLOWS = re.compile(rf"(?<![\w.])(?:({_NUMBER})( to | or | ± ))?({_NUMBER})\s{SI}")


class FlowUnit(NamedTuple):
    """Its `label`, and how many of it make 1 m³/s."""

    label: str
    factor: float

    def text(self, sentence: str) -> str:
        """`sentence` with each flow, or pair of flows, that is followed by m³/s in this unit."""

        def number(text: str) -> str:
            # Three digits, as the sentence's own have been rounded to four.
            value = float(f"{float(text.replace(',', '')) * self.factor:.3g}")
            return f"{'+' * text.startswith('+')}{value:,.10g}"

        def flows(found: re.Match[str]) -> str:
            first = number(found[1]) + found[2] if found[1] else ""
            return f"{first}{number(found[3])} {self.label}"

        return sentence if self.label == SI else _FLOWS.sub(flows, sentence)


#: By the value of `display_units`.
FLOW_UNITS = {
    "m3/s": FlowUnit(SI, 1),
    "cfs": FlowUnit("cfs", 0.3048**-3),
    "l/s": FlowUnit("l/s", 1000),
}
