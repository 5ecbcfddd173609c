"""Which gauges and seasons suit PHEV (Miniussi et al., section 2.1).

The paper's first criterion, low human impact, rests on a list that is not published with it.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np
import pandas as pd

from floodmark.stepchange.case import MAX_RMSE

# In the order in which they are applied. A case is put down to the first that it fails.
CRITERIA = {
    "record": "the record cannot be had or read",
    "snow": "too much of the precipitation is snow",
    "length": "too few complete seasons",
    "fit": "PHEV or the detector cannot be applied",
    "recession": "recessions vary with peak flow",
    "rmse": "PHEV fits the observed curve poorly",
}
_TREND_LEVEL = 0.05


@dataclass(frozen=True)
class Selection:
    """The limits of the criteria. Each test returns its objection, or "" if it has none."""

    max_snow_share: float = 0.1
    min_seasons: int = 30
    max_recession_trend: float = 0.5
    max_rmse: float = MAX_RMSE

    @classmethod
    def from_config(cls, section: Mapping[str, Any]) -> Self:
        """From a mapping that may have other keys too."""
        return cls(**{limit.name: section[limit.name] for limit in fields(cls)})

    def snow(self, share: float) -> str:
        """An unknown (NaN) share passes."""
        text = f"{share:.1%} of the precipitation falls below 0 °C, over {self.max_snow_share:.1%}"
        return text if share > self.max_snow_share else ""

    def length(self, n_seasons: int) -> str:
        text = f"{n_seasons} seasons are complete enough; {self.min_seasons} are needed"
        return text if n_seasons < self.min_seasons else ""

    def recession(self, numbers: Mapping[str, Any]) -> str:
        """Recessions vary "consistently" if the correlation is both strong and significant."""
        trend, p_value = numbers["recession_trend"], numbers["recession_trend_p"]
        text = (
            f"recession exponent and peak flow have a rank correlation of {trend:.2f} "
            f"(p = {p_value:.1g}), beyond ±{self.max_recession_trend:g}"
        )
        return text if abs(trend) > self.max_recession_trend and p_value < _TREND_LEVEL else ""

    def rmse(self, numbers: Mapping[str, Any]) -> str:
        text = f"the RMSE of ln T is {numbers['rmse']:.3f}, not below {self.max_rmse:g}"
        return "" if numbers["rmse"] < self.max_rmse else text


def snow_share(rain: pd.Series, temperature: pd.Series) -> float:
    """Share of the precipitation on days with a mean below 0 °C; NaN without temperatures."""
    total = rain[temperature.notna()].sum()
    return float(rain[temperature < 0].sum() / total) if total > 0 else np.nan
