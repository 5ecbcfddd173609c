"""Event-by-event recession analysis, −dq/dt = K q^a (Miniussi et al., section 2.2.1)."""

from dataclasses import dataclass

import numpy as np
import scipy

from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError

MIN_FALLS = 5
MIN_RECESSIONS = 5
# Daily steps bias an exponent slightly, more so from a high peak. A spread below this is no trend.
_SAME_EXPONENT = 0.05


@dataclass(frozen=True)
class Recessions:
    """Each recession's first flow (mm/day) and exponent, and the median K at the median a."""

    peaks: Floats
    exponents: Floats
    coefficient: float

    @property
    def exponent(self) -> float:
        return float(np.median(self.exponents))

    def trend(self) -> tuple[float, float]:
        """Spearman's correlation of the exponents with the peaks, and its two-sided p."""
        if np.ptp(self.peaks) == 0 or scipy.stats.iqr(self.exponents) < _SAME_EXPONENT:
            return 0.0, 1.0
        correlation, p_value = scipy.stats.spearmanr(self.peaks, self.exponents)
        return float(correlation), float(p_value)


def find_recessions(flow_mm: Floats, min_peak_mm: float) -> list[Floats]:
    """Runs of at least five daily falls from a peak above `min_peak_mm`; one row is one season.

    A zero, a gap, a repeated value or the season's end closes a run. A run that starts on the
    season's first day or just after a gap is left out, as its peak was not seen.
    """
    flow = np.pad(flow_mm, ((0, 0), (1, 1)), constant_values=np.nan).ravel()
    falling = (flow[1:] < flow[:-1]) & (flow[1:] > 0)
    edges = np.diff(falling.astype(np.int8))
    first, last = np.flatnonzero(edges == 1) + 1, np.flatnonzero(edges == -1) + 1
    kept = (last - first >= MIN_FALLS) & (flow[first] > min_peak_mm) & ~np.isnan(flow[first - 1])
    return [flow[i : j + 1] for i, j in zip(first[kept], last[kept], strict=True)]


def fit_recessions(flow_mm: Floats, min_peak_mm: float) -> Recessions:
    """Regress the log of each day's fall on the log of its mean flow, recession by recession."""
    runs = find_recessions(flow_mm, min_peak_mm)
    if len(runs) < MIN_RECESSIONS:
        raise SampleError(
            f"{len(runs)} recessions fall for {MIN_FALLS} days from above {min_peak_mm:.3g} "
            f"mm/day; at least {MIN_RECESSIONS} are needed"
        )
    exponents, mean_log_flow, mean_log_fall = np.array([_regress(run) for run in runs]).T
    coefficients = np.exp(mean_log_fall - np.median(exponents) * mean_log_flow)
    return Recessions(np.array([run[0] for run in runs]), exponents, float(np.median(coefficients)))


def _regress(run: Floats) -> tuple[float, float, float]:
    log_flow, log_fall = np.log((run[:-1] + run[1:]) / 2), np.log(run[:-1] - run[1:])
    centred = log_flow - log_flow.mean()
    return float(centred @ log_fall / (centred @ centred)), log_flow.mean(), log_fall.mean()
