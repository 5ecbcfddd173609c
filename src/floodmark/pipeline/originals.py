"""Whether a supplied record is the one that a paper used.

A paper's reader passes the user's store through `Original.hold`. A record that does not match gets
a warning, which travels to all that is made from it. `Job.save` gives such a store the basis
`substitute`, and `judge` puts the warning into the note of each claim that stands on it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from floodmark.core.notices import Notice, attach, note, notices_of

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr

MISMATCH = "not the original"


def mismatch(name: str, *faults: str) -> Notice:
    """The warning that makes a store a substitute for the record `name`. Each fault is a clause."""
    return Notice(
        MISMATCH,
        f"The supplied record is not the paper's record of {name}: {'; '.join(faults)}. "
        "Check its station, period and units.",
    )


def mismatches(*stores: xr.Dataset) -> list[Notice]:
    """The warnings of `stores` that say that a supplied record is not the paper's."""
    return [notice for notice in notices_of(*stores) if notice.flag == MISMATCH]


@dataclass(frozen=True)
class Statistic:
    """A printed statistic, such as "mean flow (m³/s)", and how to compute it from a record.

    The `tolerance` is a share of the printed value. It tells one gauge from another, and is wide
    enough for a revised rating curve; a claim on the same number has its own, narrower one.
    """

    name: str
    printed: float
    tolerance: float = 0.03
    compute: Callable[[pd.Series], float] = lambda values: values.mean()

    def fault(self, values: pd.Series) -> str:
        """A clause on how `values` depart from the printed statistic; empty if they agree."""
        found = self.compute(values)
        if abs(found - self.printed) <= self.tolerance * abs(self.printed):
            return ""
        return f"its {self.name} is {found:.4g}, against {self.printed:g}"


@dataclass(frozen=True)
class Original:
    """What a paper prints about one of its records.

    On a `time` axis, years start in `start_month` and are named by the calendar year in which they
    end. On a `year` axis they are taken as they are. A record must have values for `min_coverage`
    of the paper's days, or years.
    """

    name: str
    first_year: int
    last_year: int
    statistics: Sequence[Statistic] = ()
    start_month: int = 1
    min_coverage: float = 0.95

    def hold(self, store: xr.Dataset, variable: str) -> xr.Dataset:
        """`store` cut to the paper's years if its `variable` matches, else whole with a warning."""
        if faults := self.faults(store, variable):
            return attach(store, [mismatch(self.name, *faults)])
        cut = self.cut(store)
        if cut.sizes == store.sizes:
            return store
        text = f"The record is cut to the paper's years, {self.first_year}–{self.last_year}."
        return attach(cut, [note("cut to paper", text)])

    def cut(self, store: xr.Dataset) -> xr.Dataset:
        """The part of `store` that lies in the paper's years."""
        axis = "time" if "time" in store.dims else "year"
        return store.isel({axis: store.get_index(axis).isin(self._steps(axis))})

    def faults(self, store: xr.Dataset, variable: str) -> list[str]:
        """A clause for each way in which `variable` departs from the paper's record."""
        whole = store[variable].to_series().dropna()
        steps = self._steps(str(whole.index.name))
        values, faults = whole[whole.index.isin(steps)], []
        if (coverage := len(values) / len(steps)) < self.min_coverage:
            years = getattr(whole.index, "year", whole.index)
            span = f"runs from {years.min()} to {years.max()} and " if len(whole) else ""
            period = f"{self.first_year}–{self.last_year}"
            faults.append(f"it {span}covers {100 * coverage:.0f} % of {period}")
        if len(values):
            faults += filter(None, (statistic.fault(values) for statistic in self.statistics))
        return faults

    def _steps(self, axis: str) -> pd.Index:
        """The paper's days, or its years."""
        import pandas as pd

        if axis != "time":
            return pd.RangeIndex(self.first_year, self.last_year + 1)
        start, end = (
            pd.Timestamp(year - (self.start_month > 1), self.start_month, 1)
            for year in (self.first_year, self.last_year + 1)
        )
        return pd.date_range(start, end, inclusive="left")
