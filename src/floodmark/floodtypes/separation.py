"""Flood events in daily discharge, by a moving variance (section 3.1; Fischer et al., 2021).

Days are positions in the series, and flows are in m3/s.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import scipy
from numpy.lib.stride_tricks import sliding_window_view

from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError

Span = tuple[int, int]

SECONDS_A_DAY = 86_400
FEWEST_DAYS = 365

_WINDOW_DAYS = 3
# A flood begins where the variance is this many standard deviations above its mean.
_VARIANCE_MARGIN = 0.25
# Shares of the whole rise: a day that gains less is not yet the flood, and a wave just before
# it that gains more belongs to it.
_SLOW_RISE, _PRE_FLOOD = 0.1, 0.4
# A flood lasts while the flow is above this multiple of its start, or while the fall of the next
# two days is above this multiple of the fall so far.
_HIGH_FLOW, _STEEP_FALL = 2.0, 1.2
# Two waves are independent if the lower is this share of the higher, and the trough is no more
# than these shares of the higher and the lower.
_MAJOR_PEAK, _TROUGH_OF_HIGHER, _TROUGH_OF_LOWER = 0.2, 0.4, 0.7
# An event this long is a chain of floods, cut where peaks are far apart and the flow halves.
_CHAIN_DAYS, _APART_DAYS, _CHAIN_TROUGH = 40, 7, 0.5


@dataclass(frozen=True)
class Wave:
    """One flood's own `flow` from day `start`, over a straight baseflow between its ends."""

    start: int
    flow: Floats

    @property
    def end(self) -> int:
        return self.start + self.flow.size - 1

    @property
    def peak_day(self) -> int:
        return self.start + int(self.flow.argmax())

    @property
    def _baseflow(self) -> Floats:
        """It stays level under a wave that a gap cuts off while it rises."""
        last = self.flow[-1] if self.flow[-1] < self.flow.max() else self.flow[0]
        return np.linspace(self.flow[0], last, self.flow.size)

    @property
    def direct_peak(self) -> float:
        """The peak above the baseflow."""
        return float((self.flow - self._baseflow)[self.flow.argmax()])

    @property
    def direct_volume(self) -> float:
        """In m3: the flow of all its days, less the baseflow between the first and the last."""
        baseflow = self._baseflow.mean() * (self.flow.size - 1)
        return float(max(self.flow.sum() - baseflow, self.direct_peak) * SECONDS_A_DAY)


def _rise(flow: Floats, peak: int, earliest: int) -> int:
    """The day on which the rise to `peak` starts."""
    start = peak - 1
    while start > earliest and flow[start] >= flow[start - 1]:
        start -= 1
    while start < peak - 1 and (
        flow[start + 1] - flow[start] < _SLOW_RISE * (flow[peak] - flow[start])
    ):
        start += 1
    if start - 2 >= earliest and flow[start - 2] < flow[peak]:
        before = flow[start - 1] - flow[start - 2]
        start -= 2 * int(before > _PRE_FLOOD * (flow[peak] - flow[start]))
    return start + int(flow[start] > flow[start + 1])


def _lasts(flow: Floats, start: int, peak: int, end: int) -> bool:
    if flow[end] > _HIGH_FLOW * flow[start]:
        return True
    fall_ahead = flow[end] - flow[min(end + 2, flow.size - 1)]
    baseflow = np.linspace(flow[start], flow[end], end - start + 1)
    return bool(
        fall_ahead > _STEEP_FALL * (flow[peak] - flow[end])
        or (baseflow > flow[start : end + 1] * (1 + 1e-9)).any()
    )


def _recession(flow: Floats, start: int, peak: int) -> int:
    """The day on which the flood ends."""
    last = flow.size - 1
    while peak < last and flow[peak + 1] >= flow[peak]:
        peak += 1
    end = min(peak + 1, last)
    while end < last and _lasts(flow, start, peak, end):
        end += 1
    end += int(end < last and flow[end + 1] < flow[end])
    while end > peak + 1 and flow[end] < flow[start]:
        end -= 1
    return end


def _variance(flow: Floats) -> Floats:
    padded = np.concatenate([np.full(_WINDOW_DAYS - 1, np.nan), flow])
    return sliding_window_view(padded, _WINDOW_DAYS).var(axis=1, ddof=1)


def _spans(flow: Floats, limit: float) -> Iterator[Span]:
    """The first and last day of each event in a series without gaps. They share at most an end."""
    variance, end = _variance(flow), 0
    for day in np.flatnonzero(variance > limit).tolist():
        if day <= end:
            continue
        calm = day
        while calm < flow.size and variance[calm] > limit:
            calm += 1
        peak = day + int(variance[day:calm].argmax())
        while peak > end and flow[peak - 1] > flow[peak]:
            peak -= 1
        if peak == end:  # the fall of the last event
            continue
        start = _rise(flow, peak, end)
        if flow[peak] > flow[start]:
            end = _recession(flow, start, peak)
            yield start, end


def _troughs(flow: Floats, peaks: list[int]) -> Iterator[tuple[int, int, int]]:
    for first, second in pairwise(peaks):
        yield first, first + int(flow[first:second].argmin()), second


def _double_wave(event: Wave) -> list[Wave]:
    """The event, or its two independent waves. The second rides on the recession of the first."""
    flow, cuts = event.flow, {}
    for first, trough, second in _troughs(flow, scipy.signal.find_peaks(flow)[0].tolist()):
        lower, higher = sorted(flow[[first, second]])
        deep = flow[trough] <= min(_TROUGH_OF_HIGHER * higher, _TROUGH_OF_LOWER * lower)
        if deep and lower >= _MAJOR_PEAK * higher:
            cuts[trough] = lower - flow[trough]
    if not cuts:
        return [event]
    cut = max(cuts, key=cuts.__getitem__)
    recession = np.unique(np.minimum.accumulate(flow[cut:]))[::-1]
    second_wave = flow[cut:] - np.pad(recession, (0, flow.size - cut - recession.size), "edge")
    if second_wave.argmax() != flow[cut:].argmax():
        second_wave = flow[cut:]
    return [
        Wave(event.start, np.concatenate([flow[:cut], recession])),
        Wave(event.start + cut, second_wave),
    ]


def _chain(event: Wave) -> list[Wave]:
    """The floods of a long event, which between them hold every day of it."""
    flow = event.flow
    major = scipy.signal.find_peaks(flow, height=_MAJOR_PEAK * flow.max())[0].tolist()
    cuts = [
        trough
        for first, trough, second in _troughs(flow, major)
        if second - first > _APART_DAYS
        and flow[trough] <= _CHAIN_TROUGH * flow[[first, second]].max()
    ]
    return [
        Wave(event.start + first, flow[first : last + 1])
        for first, last in pairwise([0, *cuts, flow.size - 1])
    ]


def _parts(event: Wave) -> list[Wave]:
    return _chain(event) if event.flow.size >= _CHAIN_DAYS else _double_wave(event)


def _runs(flow: Floats) -> list[tuple[int, Floats]]:
    """The first day and the flows of each run without gaps."""
    edges = np.flatnonzero(np.diff(np.isfinite(flow), prepend=False, append=False))
    return [(first, flow[first:after]) for first, after in edges.reshape(-1, 2).tolist()]


def _foot(flow: Floats, peak: int, limit: int) -> int:
    """The day between a peak and the day `limit` on which its flood is over."""
    day, step = peak, 1 if limit > peak else -1
    while day != limit and (
        flow[day] > _TROUGH_OF_LOWER * flow[peak] or flow[day + step] < flow[day]
    ):
        day += step
    return day


def _with_slow_floods(flow: Floats, spans: list[Span], height: float) -> list[Span]:
    """Add the peaks above `height` that the variance missed.

    One with no deep trough between it and an event is a shoulder of that event if it is lower, and
    otherwise becomes its peak.
    """
    peaks = scipy.signal.find_peaks(flow, height=height)[0]
    for peak in peaks[np.argsort(-flow[peaks], kind="stable")].tolist():
        if any(start < peak < end for start, end in spans):
            continue
        first = _foot(flow, peak, max((end for _, end in spans if end <= peak), default=0))
        last = _foot(
            flow, peak, min((day for day, _ in spans if day >= peak), default=flow.size - 1)
        )
        high = [day for day in (first, last) if flow[day] > _TROUGH_OF_LOWER * flow[peak]]
        joined = [span for span in spans if span[0] in high or span[1] in high]
        if all(flow[start : end + 1].max() <= flow[peak] for start, end in joined):
            days = [first, last, *(day for span in joined for day in span)]
            spans = [*(span for span in spans if span not in joined), (min(days), max(days))]
    return sorted(spans)


def _waves(first: int, flow: Floats, spans: list[Span]) -> list[Wave]:
    events = [Wave(first + start, flow[start : end + 1]) for start, end in spans]
    return [wave for event in events for wave in _parts(event)]


def separate(flow: Floats) -> list[Wave]:
    """The floods of a daily series with NaN in gaps, in order of time, each with its own peak.

    A peak that the variance misses is a flood too if it reaches the median of the others.
    """
    variance = _variance(flow)
    if (days := int(np.isfinite(variance).sum())) < FEWEST_DAYS:
        raise SampleError(
            f"finding floods needs {FEWEST_DAYS} days of flow in runs; there are {days}"
        )
    limit = float(np.nanmean(variance) + _VARIANCE_MARGIN * np.nanstd(variance, ddof=1))
    runs = [(first, run, list(_spans(run, limit))) for first, run in _runs(flow)]
    peaks = [flow[wave.peak_day] for run in runs for wave in _waves(*run)]
    height = float(np.median(peaks)) if peaks else np.inf
    return [
        wave
        for first, run, spans in runs
        for wave in _waves(first, run, _with_slow_floods(run, spans, height))
    ]
