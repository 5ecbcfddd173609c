"""The least-squares GLO through floods that left boulder berms (Longfield Eqs 8 to 10)."""

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

from floodmark.core.notices import Notice, attach, note, notices_of
from floodmark.core.variables import FLOW, variable
from floodmark.stats import frequency
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GLO, floats
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import (
    CURVE_PERIODS,
    DESIGN_PERIODS,
    LIMITS,
    period_coordinates,
)
from floodmark.stats.history import Flood, FloodRecord, Period
from floodmark.stats.lmoment_fits import fit_lmoments
from floodmark.stats.positions import historical_positions

FEWEST_FLOODS = 3
#: The shortest gauged record from which the shape is taken.
FEWEST_SHAPE_YEARS = 20
SIMULATIONS, SEED = 4000, 1


def least_squares_glo(peaks: Floats, return_periods: Floats, shape: float) -> GLO:
    """The GLO of a fixed `shape` that lies closest to `peaks` (m3/s), by Eq. 10.

    Quantiles are linear in location and scale, so regression gives the exact optimum. A few large
    floods cannot settle the shape too.
    """
    if (distinct := np.unique(peaks).size) < FEWEST_FLOODS:
        raise SampleError(
            f"a least-squares fit needs at least {FEWEST_FLOODS} floods of different size; "
            f"there are {distinct}"
        )
    scale, median = np.polyfit(GLO(0, 1, shape).return_level(return_periods), peaks, 1)
    if median <= 0:
        raise SampleError(
            f"these {peaks.size} floods imply a median annual flood of {median:.3g} m³/s; "
            "the fit needs smaller floods too, or a heavier tail"
        )
    return GLO(median, scale, shape)


def least_squares_limits(
    model: GLO,
    positions: Floats,
    above: int,
    years: int,
    return_periods: ArrayLike,
) -> Floats:
    """95 % limits, lower row first, of a `model` fitted to floods at these rising `positions`.

    The first `above` floods are the largest of so many `years`, and the rest are gauged ones below
    them. With a fixed shape, the error of a quantile over the fitted scale has one distribution for
    any location and scale, which is simulated. The flows and the shape are taken as exact.
    """
    rng, unit = np.random.default_rng(SEED), GLO(0, 1, model.shape)
    sums = rng.exponential(size=(above, SIMULATIONS)).cumsum(axis=0)
    largest = sums / (sums[-1] + rng.gamma(years + 1 - above, size=SIMULATIONS))
    others = rng.uniform(largest[-1], 1, (positions.size - above, SIMULATIONS))
    floods = unit.quantile(1 - np.sort(np.concatenate([largest, others]), axis=0))
    scale, median = np.polyfit(unit.quantile(1 - positions), floods, 1)
    true = unit.return_level(return_periods)[:, None]
    errors = np.quantile((median + scale * true - true) / scale, LIMITS[::-1], axis=1)
    return np.maximum(model.return_level(return_periods) - model.scale * errors, 0)


def _record(floods: xr.Dataset, maxima: xr.Dataset | None, warnings: list[Notice]) -> FloodRecord:
    """The berms as the largest floods of their period. A gauged year counts as gauged."""
    gauged = pd.Series(dtype=float) if maxima is None else maxima["peak"].to_series().dropna()
    berms = pd.Series(floods["flood_peak"].values, floods["flood_year"].values)
    if (shared := berms.index.intersection(gauged.index)).size:
        warnings.append(
            note(
                "berms replaced",
                f"Gauged peaks replace the berms of {', '.join(map(str, shared))}.",
            )
        )
    period = Period(int(floods["start"]), int(floods["end"]), berms.min())
    ungauged = [Flood(int(year), peak) for year, peak in berms.drop(shared).items()]
    return FloodRecord(gauged.index, gauged, [period], ungauged)


def has_own_shape(floods: xr.Dataset) -> bool:
    """Whether an L-skewness was given with the berms, so that their curve needs no pooled one."""
    return not np.isnan(floods.get("l_skewness", np.nan))


def _shape(floods: xr.Dataset, pooled: xr.Dataset | None, gauged: Floats) -> tuple[float, str]:
    if has_own_shape(floods):
        return float(floods["l_skewness"]), "given"
    if pooled is not None:
        return float(pooled["l_skewness"]), "pooled"
    if gauged.size >= FEWEST_SHAPE_YEARS:
        return float(fit_lmoments(GLO, gauged).shape), "gauged"
    raise SampleError(
        "berms cannot settle the shape of a curve; it needs `descriptors`, `l_skewness` under "
        f"`berms`, or {FEWEST_SHAPE_YEARS} gauged years"
    )


def _comparison(models: dict[str, GLO], peaks: Floats, periods: Floats) -> xr.Dataset:
    predicted = floats([model.return_level(periods) for model in models.values()])
    curves = [model.return_level(CURVE_PERIODS) for model in models.values()]
    errors = (peaks - predicted) ** 2
    return xr.Dataset(
        {
            "peak": variable("rank", peaks, FLOW, "reconstructed or gauged peak"),
            "position": variable("rank", 1 / periods, "1", "annual exceedance probability"),
            "variate": variable("rank", np.log(periods - 1), "1", "logistic reduced variate"),
            "predicted": variable(("fit", "rank"), predicted, FLOW, "quantile at the position"),
            "squared_error": variable(("fit", "rank"), errors, "m6 s-2", "squared error"),
            "discharge": variable(("fit", "return_period"), curves, FLOW, "flood quantile"),
            "location": variable("fit", [m.location for m in models.values()], FLOW, "median"),
            "scale": variable("fit", [m.scale for m in models.values()], FLOW, "scale"),
            "shape": variable("fit", [m.shape for m in models.values()], "1", "L-skewness, −κ"),
        },
        {
            "fit": list(models),
            "rank": variable("rank", np.arange(1, peaks.size + 1), "1", "rank from the largest"),
            **period_coordinates(),
        },
    )


def berm_curves(
    floods: xr.Dataset, pooled: xr.Dataset | None = None, maxima: xr.Dataset | None = None
) -> xr.Dataset:
    """The least-squares curve with its limits, and the `pooled` one, each held against the floods.

    The shape is the one given with the berms, or else the pooled one, or else that of the `maxima`.
    """
    warnings = notices_of(floods)
    record = _record(floods, maxima, warnings)
    shape, origin = _shape(floods, pooled, record.peaks)
    peaks, positions = historical_positions(record)
    order, n_years = np.argsort(positions), round(record.sample().size)
    years = np.array([*record.years, *(flood.year for flood in record.floods)])[order]
    peaks, positions = peaks[order], positions[order]
    models = {"berms": least_squares_glo(peaks, 1 / positions, shape)}
    if pooled is not None:
        models = {"pooled": GLO(pooled["qmed"], pooled["scale"], pooled["l_skewness"]), **models}
    above = max(int((peaks >= record.periods[0].threshold).sum()), 1)
    lower, upper = least_squares_limits(models["berms"], positions, above, n_years, DESIGN_PERIODS)
    warnings.append(
        Notice(
            "berms taken as exact",
            f"The limits take the berm discharges and the {origin} shape as exact.",
        )
    )
    if (shortest := 1 / positions[-1]) > DESIGN_PERIODS[0]:
        warnings.append(
            Notice(
                "extrapolated downwards",
                f"The fit is extrapolated below a return period of {shortest:.0f} years.",
            )
        )
    result = _comparison(models, peaks, 1 / positions).assign(
        year=variable("rank", years, "year", "year of the flood"),
        gauged=variable("rank", order < record.peaks.size, "1", "whether it was gauged"),
        lower=variable("design_period", lower, FLOW, "lower 95 % limit of the berm curve"),
        upper=variable("design_period", upper, FLOW, "upper 95 % limit of the berm curve"),
        n_years=variable((), n_years, "year", "years of the berm period and the gauge"),
    )
    return attach(result, warnings)


def design_floods(curves: xr.Dataset) -> pd.DataFrame:
    """The design floods and 95 % limits (m3/s) of `berm_curves`."""
    return frequency.design_floods(curves.sel(fit="berms"), "glo_berms")
