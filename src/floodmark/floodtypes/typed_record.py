"""What a site's stores say of its floods, arranged for the type-based fits."""

from collections.abc import Container
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.notices import Level, Notice
from floodmark.core.variables import FLOW, Variable, variable
from floodmark.floodtypes.arrivals import Arrivals, highest_threshold
from floodmark.floodtypes.curves import ANNUAL
from floodmark.floodtypes.samples import TypeSample, gauged_samples, with_history
from floodmark.stats.errors import SampleError
from floodmark.stats.history import Flood, FloodRecord, Period, period_of
from floodmark.stats.positions import WEIBULL, historical_positions, plotting_positions
from floodmark.stats.record_stores import flood_record, stored_history


@dataclass(frozen=True)
class FitSamples:
    """The samples of the types, and the annual maxima, that one fit stands on."""

    types: list[TypeSample]
    record: FloodRecord

    @property
    def n_years(self) -> int:
        """Gauged and historical years of the type samples."""
        return round(self.types[0].years + sum(period.years for period in self.types[0].history))


@dataclass(frozen=True)
class TypedRecord:
    """A site's samples: `gauged`, and with history at the types' own or a common threshold.

    `floods` lists the `year`, least `peak` and `type` of every flood that is known to have come.
    """

    gauged: FitSamples
    type_thresholds: FitSamples | None
    common_threshold: FitSamples | None
    floods: pd.DataFrame
    warnings: list[Notice]
    arrivals: Arrivals | None = None

    @property
    def misfit_level(self) -> Level:
        """For design, no row stands on a single set of parameters, so their misfits are notes."""
        return "note" if self.arrivals else "warning"

    @classmethod
    def from_stores(
        cls,
        events: xr.Dataset,
        maxima: xr.Dataset,
        history: xr.Dataset | None = None,
        *,
        for_design: bool = False,
    ) -> Self:
        """A history that lacks types is left out with a warning; a faulty one is refused.

        `for_design` departs from the paper: it caps the thresholds, and measures the `arrivals`.
        """
        types, pooling = gauged_samples(events, highest_threshold(events) if for_design else np.inf)
        record = flood_record(maxima, history)
        periods, floods = ([], []) if history is None else stored_history(history)
        _check_ungauged(floods, events)
        pools = {kind: sample.name for sample in types for kind in sample.members}
        warnings = [*pooling, *_history_warnings(periods, floods, pools)]
        own = common = None
        try:
            if periods:
                own, common = (
                    FitSamples(with_history(types, events, periods, floods, shared), record)
                    for shared in (False, True)
                )
        except SampleError as error:
            warnings.append(
                Notice("history not used", f"The type-based fits use no history, since {error}.")
            )
        known = _known_floods(events, record, floods).replace({"type": pools})
        arrivals = Arrivals.of(events) if for_design else None
        return cls(FitSamples(types, flood_record(maxima)), own, common, known, warnings, arrivals)


def _known_floods(events: xr.Dataset, record: FloodRecord, floods: list[Flood]) -> pd.DataFrame:
    rows = [
        *zip(*(events[key].values for key in ("water_year", "peak", "flood_type")), strict=True),
        *((year, peak, ANNUAL) for year, peak in zip(record.years, record.peaks, strict=True)),
        *((flood.year, record.bounds(flood)[0], ANNUAL) for flood in record.floods),
        *(
            (f.year, f.peak or f.lower or record.period_of(f).threshold_for(f.type), f.type)
            for f in floods
        ),
    ]
    return pd.DataFrame(rows, columns=["year", "peak", "type"])


def _history_warnings(
    periods: list[Period], floods: list[Flood], kinds: Container[str]
) -> list[Notice]:
    return [
        Notice(
            "flood below threshold",
            f"The historical flood of {flood.year} is below its threshold of {level:g} m³/s; it is "
            "used as given.",
        )
        for flood in floods
        if (flood.peak or flood.upper or np.inf)
        < (level := period_of(flood, periods).threshold_for(flood.type))
    ] + [
        Notice(
            "threshold not used",
            f"No event has the type {kind}, so its threshold in {period} is not used.",
        )
        for period in periods
        for kind in period.type_thresholds
        if kind not in kinds
    ]


def _check_ungauged(floods: list[Flood], events: xr.Dataset) -> None:
    complete = events["year"].values[events["coverage"].values == 1]
    for flood in floods:
        if flood.year in complete:
            raise SampleError(f"{flood} lies in a gauged year, whose floods are events already")


def observed_points(fits: dict[str, FitSamples]) -> dict[str, Variable]:
    """Annual maxima at their return periods in each fit, and the gauged peaks of each type.

    Positions are Weibull's, or Hirsch's with history. A type's are annual, as its curve is.
    """
    found = [historical_positions(fit.record, WEIBULL) for fit in fits.values()]
    peaks = max((peaks for peaks, _ in found), key=len)
    periods = [np.pad(1 / q, (0, peaks.size - q.size), constant_values=np.nan) for _, q in found]
    first = next(iter(fits.values()))
    risks = [
        -np.expm1(-kind.above.size / kind.years * plotting_positions(kind.above, WEIBULL))
        for kind in first.types
    ]
    above = np.concatenate([kind.above for kind in first.types])
    names = [kind.name for kind in first.types for _ in kind.above]
    historical = np.arange(peaks.size) >= first.record.peaks.size
    return {
        "peak": variable("flood", peaks, FLOW, "annual maximum"),
        "peak_period": variable(("fit", "flood"), periods, "year", "empirical return period"),
        "historical": variable("flood", historical, "1", "whether the flood was not gauged"),
        "event_peak": variable("event", above, FLOW, "peak above its type's threshold"),
        "event_period": variable("event", 1 / np.concatenate(risks), "year", "return period"),
        "event_type": variable("event", names, "1", "flood type"),
        "n_years": variable("fit", [fit.n_years for fit in fits.values()], "year", "years used"),
    }
