"""Each flood type's threshold, gauged peaks and history (sections 3.2 to 3.4). Flows in m3/s."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf

import numpy as np
import xarray as xr

from floodmark.core.notices import Notice, note
from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError
from floodmark.stats.history import Flood, Period, period_of
from floodmark.stats.likelihood import CensoredSample
from floodmark.stats.partial_pwms import PerceivedSample, middle

#: A type's threshold is this multiple of the mean flow of the months in which its floods come.
MEAN_FLOW_MULTIPLE = 3
#: A type with fewer different peaks above its threshold is pooled with a neighbour.
FEWEST_PEAKS = 8

# A list whose smallest peak is this multiple of every threshold may have been cut higher.
_FAR_ABOVE = 1.25


@dataclass(frozen=True)
class HistoricalPeriod:
    """The ungauged `years` of one period, one type's `threshold` in it, and that type's floods."""

    years: float
    threshold: float
    floods: Sequence[Flood]

    def bounds(self, floor: float) -> list[tuple[Flood, float, float]]:
        """Each flood that can exceed `floor`, with the least and the most it can have been."""
        return [
            (flood, max(flood.peak or flood.lower or self.threshold, floor), upper)
            for flood in self.floods
            if (upper := flood.peak or flood.upper or inf) > floor
        ]


@dataclass(frozen=True)
class TypeSample:
    """The `peaks` of one type, or of several pooled `members`, in so many gauged `years`."""

    members: tuple[str, ...]
    peaks: Floats
    threshold: float
    years: float
    history: Sequence[HistoricalPeriod] = ()

    @property
    def name(self) -> str:
        return "+".join(self.members)

    @property
    def above(self) -> Floats:
        """The gauged peaks above the threshold."""
        return self.peaks[self.peaks > self.threshold]

    def _unrecorded(self, floor: float) -> list[tuple[float, float]]:
        """For each period, its threshold and the m λ − l unrecorded events above `floor`."""
        rate = (self.peaks > floor).sum() / self.years
        return [
            (historical.threshold, max(historical.years * rate - len(historical.bounds(floor)), 0))
            for historical in self.history
            if historical.threshold > floor
        ]

    def smaller(self) -> tuple[Floats, Floats]:
        """The gauged peaks up to the threshold, as `FloodType.smaller`."""
        flows = np.unique([0, *self.peaks[self.peaks < self.threshold], self.threshold])
        between = (self.peaks > flows[:, None]).sum(axis=1) - self.above.size
        return flows, between / self.above.size

    def perceived(self, floor: float) -> PerceivedSample:
        """The excesses over `floor`, for partial moments."""
        floods = [
            (middle(flood, (lower, upper)) - floor, historical.threshold - floor)
            if historical.threshold > floor
            else (middle(flood, (lower, upper)) - floor, -inf)
            for historical in self.history
            for flood, lower, upper in historical.bounds(floor)
        ]
        unrecorded = [(level - floor, count) for level, count in self._unrecorded(floor)]
        return PerceivedSample(self.peaks[self.peaks > floor] - floor, floods, unrecorded)

    def censored(self) -> CensoredSample:
        """The peaks above the threshold, for the likelihood."""
        known = [
            ends for historical in self.history for _, *ends in historical.bounds(self.threshold)
        ]
        return CensoredSample(
            [*self.above, *(lower for lower, upper in known if lower == upper)],
            [
                *((lower, upper, 1) for lower, upper in known if lower != upper),
                *((-inf, level, count) for level, count in self._unrecorded(self.threshold)),
            ],
        )


def _gauged(events: xr.Dataset, members: tuple[str, ...], cap: float) -> TypeSample:
    chosen = np.isin(events["flood_type"].values, members)
    peaks, months = events["peak"].values[chosen], events["date"].dt.month.values[chosen]
    threshold = MEAN_FLOW_MULTIPLE * events["mean_discharge"].values[months - 1].mean()
    if np.isnan(threshold):
        # A GPD falls from its threshold. Fitted to the rising limb too, it would end far too low.
        threshold = np.quantile(peaks, np.clip(1 - 2 * FEWEST_PEAKS / peaks.size, 0.5, 0.75))
    return TypeSample(members, peaks, min(float(threshold), cap), float(events["coverage"].sum()))


def gauged_samples(events: xr.Dataset, cap: float = inf) -> tuple[list[TypeSample], list[Notice]]:
    """The sample of each type in an `events.nc`, and warnings. No threshold is above `cap`.

    Leaving out a rare type would lower the design floods. So it is pooled with a neighbour in the
    order of names, if possible one with the same first letter, and the smaller of two.
    """
    samples = [_gauged(events, (str(kind),), cap) for kind in np.unique(events["flood_type"])]
    warnings = []
    if events["mean_discharge"].isnull().any():
        warnings.append(
            Notice(
                "no mean discharge",
                "Without a mean discharge, a type's threshold is the upper quartile of its peaks, "
                "or as low as their median if they are few.",
            )
        )
    elif (least := float(events["peak"].min())) > _FAR_ABOVE * max(s.threshold for s in samples):
        warnings.append(
            Notice(
                "small floods missing",
                f"No event is below {least:g} m³/s, although the thresholds are. If smaller floods "
                "are missing from the list, the fits are wrong.",
            )
        )
    while min(counts := [np.unique(sample.above).size for sample in samples]) < FEWEST_PEAKS:
        rare = samples[at := int(np.argmin(counts))]
        lack = (
            f"{rare.name} has {counts[at]} different peaks above its threshold of "
            f"{rare.threshold:.4g} m³/s, and a fit needs {FEWEST_PEAKS}"
        )
        if len(samples) == 1:
            raise SampleError(f"flood type {lack}")
        other = min(
            (index for index in (at - 1, at + 1) if 0 <= index < len(samples)),
            key=lambda index: (samples[index].name[0] != rare.name[0], counts[index]),
        )
        warnings.append(
            note("types pooled", f"Flood type {lack}; it is pooled with {samples[other].name}.")
        )
        first = min(at, other)
        pooled = samples[first].members + samples[first + 1].members
        samples[first : first + 2] = [_gauged(events, pooled, cap)]
    return samples, warnings


def _bounded(flood: Flood, period: Period) -> Flood:
    own = period.threshold_for(flood.type)
    return flood if flood.peak else replace(flood, lower=flood.lower or own)


def with_history(
    samples: Sequence[TypeSample],
    events: xr.Dataset,
    periods: Sequence[Period],
    floods: Sequence[Flood],
    common: bool = False,
) -> list[TypeSample]:
    """Give each type its historical years, at its own threshold or at the highest of all types.

    A flood that a raised threshold would have hidden is left out. Gauged years are not counted.
    """
    kinds = [kind for sample in samples for kind in sample.members]
    for flood in floods:
        if flood.type not in kinds:
            raise SampleError(f"{flood} needs one of the gauged types ({', '.join(kinds)})")
    for period in periods:
        if period.undated:
            raise SampleError(f"{period} has floods without a type")

    def historical_period(period: Period, members: Sequence[str]) -> HistoricalPeriod:
        level = max(period.threshold_for(kind) for kind in (kinds if common else members))
        gauged = float(events["coverage"].sel(year=slice(period.start, period.end)).sum())
        seen = [
            _bounded(flood, period)
            for flood in floods
            if flood.type in members
            and period_of(flood, periods) is period
            and not period.threshold_for(flood.type) <= (flood.peak or flood.upper or inf) < level
        ]
        return HistoricalPeriod(period.end - period.start + 1 - gauged, level, seen)

    return [
        replace(sample, history=[historical_period(period, sample.members) for period in periods])
        for sample in samples
    ]
