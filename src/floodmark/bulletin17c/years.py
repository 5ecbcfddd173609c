"""A record as Bulletin 17C sees it: each year has a flow interval and perception thresholds."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from math import inf
from typing import Self

import numpy as np

from floodmark.stats.arrays import Bools, Floats, Ints
from floodmark.stats.history import FloodRecord

# Flows that differ by less than this share are one flow, converted in two ways.
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Years:
    """For each `year`, its peak lay from `lower` to `upper`, which are equal if it was measured.

    A peak would have been measured between `seen_from` and `seen_to`. Flows are in m³/s.
    """

    year: Ints
    lower: Floats
    upper: Floats
    seen_from: Floats
    seen_to: Floats
    historical: Bools

    @classmethod
    def of(
        cls,
        record: FloodRecord,
        at_most: Collection[int] = (),
        at_least: Collection[int] = (),
        left_out: Collection[int] = (),
    ) -> Self:
        """The gauged peaks of the years `at_most` and `at_least` are bounds, and thresholds too.

        A period's threshold holds for the gauged years in it only if none lies below: it is then
        the lowest flow that the gauge could record.
        """
        gauged = dict(zip(record.years.tolist(), record.peaks.tolist(), strict=True))
        floods = {flood.year: record.bounds(flood) for flood in record.floods}
        rows: dict[int, tuple[float, ...]] = {}
        base: dict[int, float] = {}
        for period in record.periods:
            level, span = period.threshold, range(period.start, period.end + 1)
            for year in span:
                rows[year] = (*floods.get(year, (0, level)), level, inf, year in floods)
            if all(gauged.get(year, inf) >= level * (1 - _ROUNDING) for year in span):
                base |= dict.fromkeys(span, level)
        for year, peak in gauged.items():
            if year in at_most:
                rows[year] = (0, peak, peak, inf, False)
            elif year in at_least:
                rows[year] = (peak, inf, base.get(year, 0), peak, False)
            else:
                rows[year] = (peak, peak, base.get(year, 0), inf, False)
        years = sorted(set(rows) - set(left_out))
        lower, upper, low, high, old = np.array([rows[y] for y in years], float).reshape(-1, 5).T
        return cls(np.array(years, np.int64), lower, upper, low, high, old.astype(bool))

    @property
    def exact(self) -> Bools:
        """The years whose peak is known."""
        return self.lower == self.upper

    def below(self, flow: float) -> Bools:
        """The years whose peak is known to lie below `flow`."""
        return self.upper < flow * (1 - _ROUNDING)

    def censored(self, cut: float, threshold: float) -> Self:
        """With the years below `cut` known only to lie below `threshold`, and none seen lower."""
        low = self.below(cut)
        return replace(
            self,
            lower=np.where(low, 0, self.lower),
            upper=np.where(low, threshold, self.upper),
            seen_from=np.maximum(self.seen_from, cut),
            seen_to=np.maximum(self.seen_to, cut),
        )


def plotting_positions(years: Years) -> tuple[Floats, Floats]:
    """Each year's flow and its annual exceedance probability, by Hirsch and Stedinger's rule.

    An interval stands at its geometric middle, or at its lower end if it has no upper one. A year
    known only to lie below a flow has NaN for both.
    """
    unseen = (years.lower == 0) & (years.upper > 0)
    middle = np.sqrt(years.lower * np.where(np.isinf(years.upper), years.lower, years.upper))
    flows = np.where(unseen, np.nan, np.where(years.exact, years.lower, middle))
    seen_from = np.where(unseen, years.upper, np.fmin(years.seen_from, flows))
    positions, above, ceiling = np.full(flows.size, np.nan), 0.0, inf
    for level in np.unique(seen_from)[::-1]:
        band = np.flatnonzero((flows >= level) & (flows < ceiling))
        lesser = ((flows < level) | (unseen & (seen_from <= level))).sum()
        share = (1 - above) * band.size / max(band.size + lesser, 1)
        ranked = band[np.argsort(-flows[band], kind="stable")]
        positions[ranked] = above + share * np.arange(1, band.size + 1) / (band.size + 1)
        above, ceiling = above + share, level
    return flows, positions
