"""A flood frequency curve by Bulletin 17C."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from floodmark.bulletin17c.low_outliers import low_outlier_limits
from floodmark.bulletin17c.moments import Moments, expected_moments
from floodmark.bulletin17c.uncertainty import Errors, Perception
from floodmark.bulletin17c.years import Years
from floodmark.stats.arrays import Floats, Ints
from floodmark.stats.distributions import floats
from floodmark.stats.errors import SampleError
from floodmark.stats.history import FloodRecord
from floodmark.stats.pearson import LogPearson3

FEWEST_YEARS, FEWEST_PEAKS = 10, 8


@dataclass(frozen=True)
class Bulletin17CFit:
    """The fitted `distribution`, and the `station`'s without the regional skew.

    `low_outliers` are the years whose peaks lie below `low_outlier_threshold` (m³/s), which is
    zero if there are none. `years` is the record before they were censored.
    """

    distribution: LogPearson3
    station: LogPearson3
    low_outliers: Ints
    low_outlier_threshold: float
    years: Years
    _errors: Errors

    @property
    def station_skew_mse(self) -> float:
        """The mean square error of the station's skew."""
        return self._errors.skew_mse(_moments(self.station))

    def interval(self, return_periods: ArrayLike, level: ArrayLike = 0.90) -> tuple[Floats, Floats]:
        """The lower and upper confidence limits (m³/s) of each return period (years).

        `level` is two-sided. As in PeakFQ, each limit rises with the return period: where the
        formula turns back, going outward from 2 years, the limit stays level.
        """
        periods, levels = np.broadcast_arrays(floats(return_periods), floats(level))
        if not ((levels > 0) & (levels < 1) & (periods > 1)).all():
            raise ValueError("the level must lie between 0 and 1, and return periods above 1")
        flat, levels = periods.ravel(), levels.ravel()
        try:
            limits = self._errors.log_limits(_moments(self.distribution), 1 / flat, levels)
        except np.linalg.LinAlgError:
            raise SampleError("the record is too heavily censored for confidence limits") from None
        # Whether the row's period lies between 2 years and the column's, at the same level.
        inside = ((flat[:, None] - 2) * (flat - flat[:, None]) >= 0) & (levels[:, None] == levels)
        side = np.where(flat >= 2, 1, -1)
        outermost = np.where(inside, side * limits[..., None], -np.inf).max(axis=1)
        lower, upper = 10 ** (side * outermost)
        return lower.reshape(periods.shape), upper.reshape(periods.shape)


def _distribution(fit: Moments) -> LogPearson3:
    return LogPearson3(fit.mean, fit.variance**0.5, fit.skew)


def _moments(law: LogPearson3) -> Moments:
    return Moments(float(law.location), float(law.scale) ** 2, float(law.shape))


def _require_peaks(years: Years) -> None:
    peaks = years.lower[years.exact]
    if years.year.size < FEWEST_YEARS or peaks.size < FEWEST_PEAKS or np.unique(peaks).size < 3:
        raise SampleError(
            f"Bulletin 17C needs {FEWEST_YEARS} years, and {FEWEST_PEAKS} measured peaks that are "
            f"no low outliers and not all alike; there are {years.year.size} years and "
            f"{peaks.size} such peaks"
        )


@np.errstate(divide="ignore")
def fit_bulletin17c(
    record: FloodRecord,
    regional_skew: float | None = None,
    regional_skew_mse: float | None = None,
    weighting: Literal["hwn", "inv"] = "hwn",
    low_outliers: Literal["mgbt", "none"] | float = "mgbt",
    *,
    at_most: Collection[int] = (),
    at_least: Collection[int] = (),
    left_out: Collection[int] = (),
) -> Bulletin17CFit:
    """Fit log-Pearson III to `record` (m³/s) by expected moments (England et al., 2018).

    regional_skew      with its mean square error, it is weighted with the station's skew
    weighting          "hwn" lowers the regional weight under censoring; "inv" is the Bulletin's
    low_outliers       "mgbt" for the multiple Grubbs-Beck test, "none", or a threshold in m³/s.
                       Peaks of zero are always low outliers.
    at_most, at_least  the gauged years whose peak is only a bound
    left_out           years that do not count at all
    """
    if (regional_skew is None) != (regional_skew_mse is None) or (
        regional_skew_mse is not None and not regional_skew_mse > 0
    ):
        raise SampleError(
            "`regional_skew` and a `regional_skew_mse` above zero are needed together"
        )
    if weighting not in ("hwn", "inv") or (
        isinstance(low_outliers, str) and low_outliers not in ("mgbt", "none")
    ):
        raise ValueError('weighting is "hwn" or "inv", and low_outliers "mgbt", "none" or a flow')
    given = Years.of(record, at_most, at_least, left_out)
    _require_peaks(given)
    if low_outliers == "mgbt":
        cut, threshold = low_outlier_limits(given)
    else:
        cut = threshold = 0.0 if low_outliers == "none" else float(low_outliers)
    if not cut and (given.upper == 0).any():
        cut = threshold = float(given.upper[given.upper > 0].min())
    years = given.censored(cut, threshold)
    _require_peaks(years)
    lower, upper = np.log10([years.lower, years.upper])
    seen = np.unique(np.log10([years.seen_from, years.seen_to]), axis=1, return_counts=True)
    tested_out = low_outliers == "mgbt" and cut > 0
    errors = Errors(Perception(seen[0], floats(seen[1])), tested_out, regional_skew_mse)
    fit = station = expected_moments(lower, upper)
    if regional_skew is not None and regional_skew_mse is not None:
        factor = errors.skew_information(station) if weighting == "hwn" else 1.0
        weight = lower.size * factor * errors.skew_mse(station) / regional_skew_mse
        fit = expected_moments(lower, upper, regional_skew, weight)
    low = given.year[given.below(cut)]
    return Bulletin17CFit(_distribution(fit), _distribution(station), low, threshold, given, errors)
