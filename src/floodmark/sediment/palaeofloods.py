"""GLO fits to gauged maxima and a count of palaeofloods above a threshold (Longfield Eq. 7).

Cores give no flows, so the equation's last factor, on the floods' sizes, is left out.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import xarray as xr

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GLO
from floodmark.stats.frequency import CURVE_PERIODS, likelihood_curve
from floodmark.stats.history import FloodRecord, Period
from floodmark.stats.maximum_likelihood import fit_likelihood
from floodmark.stats.record_stores import FLOW
from floodmark.stats.results import variable

#: The changes of Fig. 8: to the threshold and the count in per cent, to the span in years.
PERCENT_CHANGES = (-20, -10, 0, 10, 20)
YEAR_CHANGES = (-200, -100, 0, 100, 200)


def evidence_store(start: int, end: int, threshold: float, counts: Sequence[int]) -> xr.Dataset:
    """What cores say of the years `start` to `end`, with each plausible count of floods."""
    return xr.Dataset(
        {
            "start": variable((), start, "year", "first year of the sediment record"),
            "end": variable((), end, "year", "last year of the sediment record"),
            "threshold": variable((), threshold, FLOW, "perception threshold"),
        },
        {"events": variable("events", sorted(set(counts)), "1", "floods above the threshold")},
    )


def _record(maxima: xr.Dataset, period: Period) -> FloodRecord:
    return FloodRecord(maxima["year"], maxima["peak"], [period])


def _levels(maxima: xr.Dataset, period: Period) -> Floats:
    fit = fit_likelihood(GLO, _record(maxima, period).sample())
    return fit.distribution.return_level(CURVE_PERIODS)


def _sensitivity(maxima: xr.Dataset, base: Period) -> xr.Dataset:
    factors = 1 + np.array(PERCENT_CHANGES) / 100
    # A short record cannot lose more years than it has without a flood.
    years = [n for n in YEAR_CHANGES if _record(maxima, base).quiet_years(base) + n > 0]
    varied = {
        "threshold": ("percent", [replace(base, threshold=base.threshold * f) for f in factors]),
        "count": ("percent", [replace(base, undated=round(base.undated * f)) for f in factors]),
        "span": ("added_years", [replace(base, start=base.start - n) for n in years]),
    }
    return xr.Dataset(
        {
            f"by_{name}": variable(
                (change, "return_period"),
                np.reshape([_levels(maxima, p) for p in periods], (-1, CURVE_PERIODS.size)),
                FLOW,
                f"flood quantile with the highest count, as the {name} changes",
            )
            for name, (change, periods) in varied.items()
        },
        {
            "percent": variable("percent", list(PERCENT_CHANGES), "percent", "change"),
            "added_years": variable("added_years", years, "year", "change of the span"),
        },
    )


def palaeoflood_curves(maxima: xr.Dataset, evidence: xr.Dataset) -> xr.Dataset:
    """A curve with limits for each count of `events`, and Fig. 8's changes to the highest."""
    start, end, threshold = (evidence[name].item() for name in ("start", "end", "threshold"))
    periods = [Period(start, end, threshold, int(count)) for count in evidence["events"]]
    curves = [likelihood_curve(GLO, _record(maxima, period)) for period in periods]
    warnings = dict.fromkeys(line for c in curves for line in c.attrs["warnings"].splitlines())
    return (
        xr.concat([curve.drop_dims("flood") for curve in curves], "events")
        .merge(evidence)
        .merge(_sensitivity(maxima, periods[-1]))
        .assign(span=variable((), end - start + 1, "year", "length of the sediment record"))
        .assign_attrs(warnings="\n".join(warnings))
    )
