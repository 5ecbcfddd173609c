"""A gauged record together with what is known of the years outside it. Flows are in m3/s."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import inf

import numpy as np
from numpy.typing import ArrayLike

from floodmark.core.notices import Notice
from floodmark.stats.distributions import floats
from floodmark.stats.errors import SampleError
from floodmark.stats.likelihood import CensoredSample


@dataclass(frozen=True)
class Period:
    """The years `start` to `end`, inclusive, in which every flood above `threshold` left a trace.

    `undated` counts floods above it that are known by neither year nor size, as in a sediment core.
    `type_thresholds` replaces the threshold for the flood types that it names.
    """

    start: int
    end: int
    threshold: float
    undated: int = 0
    type_thresholds: Mapping[str, float] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        if self.end < self.start:
            raise SampleError(f"{self} ends before it starts")
        thresholds = (self.threshold, *self.type_thresholds.values())
        if not all(0 < value < inf for value in thresholds) or self.undated < 0:
            raise SampleError(f"{self} needs a threshold above zero and no negative flood count")

    def threshold_for(self, kind: str | None) -> float:
        """The perception threshold of floods of this type."""
        return self.type_thresholds.get(kind or "", self.threshold)

    def __str__(self) -> str:
        return f"the historical period {self.start} to {self.end}"


@dataclass(frozen=True)
class Flood:
    """A historical annual maximum: its `peak`, or bounds, or neither if it is a bare exceedance.

    A missing lower bound is the threshold of its period; a missing upper one is infinite.
    """

    year: int
    peak: float | None = None
    lower: float | None = None
    upper: float | None = None
    type: str | None = None

    def __post_init__(self) -> None:
        given = [value for value in (self.peak, self.lower, self.upper) if value is not None]
        if self.peak is not None and len(given) > 1:
            raise SampleError(f"{self} has a peak and bounds; give one or the other")
        if (self.lower or 0) > (self.upper or inf):
            raise SampleError(f"{self} has a lower bound of {self.lower:g}, above its upper one")
        if not all(0 < value < inf for value in given):
            raise SampleError(f"{self} needs flows that are finite and above zero")

    def __str__(self) -> str:
        return f"the historical flood of {self.year}"


def period_of(flood: Flood, periods: Iterable[Period]) -> Period:
    """The period in which `flood` happened."""
    for period in periods:
        if period.start <= flood.year <= period.end:
            return period
    raise SampleError(f"{flood} lies outside every historical period")


def annual_floods(periods: Iterable[Period], floods: Iterable[Flood]) -> list[Flood]:
    """The floods that count as annual maxima, where types have their own thresholds and years.

    Of a year's typed floods the largest counts. One that is known only because its type has a
    lower threshold leaves a quiet year, since other floods of its size went unrecorded.
    """
    periods, untyped, typed = list(periods), [], []
    for flood in floods:
        period = period_of(flood, periods)
        own = period.threshold_for(flood.type)
        if flood.type is None:
            untyped.append(flood)
        elif not own <= (flood.peak or flood.upper or inf) < period.threshold:
            typed.append(flood if flood.peak else replace(flood, lower=flood.lower or own))
    by_size = sorted(typed, key=lambda flood: flood.peak or flood.lower or 0)
    return [*untyped, *{flood.year: flood for flood in by_size}.values()]


class FloodRecord:
    """Gauged annual maxima, historical periods and their floods, checked against each other.

    Each year counts once: a gauged year inside a period counts as gauged. A missing peak is a gap.
    """

    def __init__(
        self,
        years: ArrayLike,
        peaks: ArrayLike,
        periods: Iterable[Period] = (),
        floods: Iterable[Flood] = (),
    ) -> None:
        gauged = ~np.isnan(floats(peaks))
        if np.isnan(floats(years)[gauged]).any():
            raise SampleError("a gauged peak has no year")
        self.years, self.peaks = np.asarray(years, dtype=np.int64)[gauged], floats(peaks)[gauged]
        self.periods = sorted(periods, key=lambda period: period.start)
        self.floods = sorted(floods, key=lambda flood: flood.year)
        self._check()

    def _check(self) -> None:
        for first, second in pairwise(self.periods):
            if second.start <= first.end:
                raise SampleError(f"{first} overlaps {second}")
        for year, count in Counter([*self.years, *(flood.year for flood in self.floods)]).items():
            if count > 1:
                raise SampleError(
                    f"{year} has {count} annual maxima, gauged or historical; a historical flood "
                    "needs a year of its own that is not gauged"
                )
        for flood in self.floods:
            lower, upper = self.bounds(flood)
            if lower > upper:
                raise SampleError(f"{flood} has a lower bound of {lower:g}, above its upper one")
        for period in self.periods:
            if self.quiet_years(period) < 0:
                raise SampleError(f"{period} has more floods than ungauged years")

    def period_of(self, flood: Flood) -> Period:
        """The period in which `flood` happened."""
        return period_of(flood, self.periods)

    def bounds(self, flood: Flood) -> tuple[float, float]:
        """The least and most that `flood` can have been. They are equal if its peak is known."""
        threshold = self.period_of(flood).threshold
        return flood.peak or flood.lower or threshold, flood.peak or flood.upper or inf

    def quiet_years(self, period: Period) -> int:
        """The years of `period` that are known only to have stayed below its threshold."""
        known = [*self.years, *(flood.year for flood in self.floods)]
        inside = sum(period.start <= year <= period.end for year in known)
        return int(period.end - period.start + 1 - inside - period.undated)

    def sample(self) -> CensoredSample:
        """What the record says, in the form that the likelihood takes."""
        bounds = [self.bounds(flood) for flood in self.floods]
        groups = [(lower, upper, 1) for lower, upper in bounds if lower < upper]
        for period in self.periods:
            groups.append((-inf, period.threshold, self.quiet_years(period)))
            groups.append((period.threshold, inf, period.undated))
        exact = [lower for lower, upper in bounds if lower == upper]
        return CensoredSample([*self.peaks, *exact], groups)

    def warnings(self) -> list[Notice]:
        """Warnings of floods that lie below the threshold of their period."""
        return [
            Notice(
                "flood below threshold",
                f"The historical flood of {flood.year} is below its period's threshold of "
                f"{threshold:g} m³/s; it is used as given.",
            )
            for flood in self.floods
            if self.bounds(flood)[1] < (threshold := self.period_of(flood).threshold)
        ]
