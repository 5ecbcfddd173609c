"""The TMPS by probability weighted moments, without and with history (sections 3.2 and 3.3)."""

from dataclasses import replace

import pandas as pd
import xarray as xr

from floodmark.core.notices import Notice, attach
from floodmark.core.variables import FLOW, variable
from floodmark.floodtypes.curves import ANNUAL, ruled_out, type_curves
from floodmark.floodtypes.samples import TypeSample
from floodmark.floodtypes.typed_record import FitSamples, TypedRecord, observed_points
from floodmark.stats.distributions import Distribution
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import CURVE_PERIODS, RULED_OUT, period_coordinates
from floodmark.stats.history import FloodRecord
from floodmark.stats.lmoment_fits import gpd_from_excess_lmoments
from floodmark.stats.lmoments import LMoments
from floodmark.stats.partial_pwms import (
    Estimator,
    PerceivedSample,
    partial_gev,
    rescaled_pwms,
    wang_pwms,
)


def _gev_columns(gev: Distribution) -> dict[str, float]:
    return {f"gev_{name}": float(getattr(gev, name)) for name in ("shape", "scale", "location")}


def _type_row(sample: TypeSample, estimator: Estimator) -> dict[str, float]:
    """As in the paper, a type with no historical flood keeps its gauged fit."""
    if not any(historical.floods for historical in sample.history):
        sample = replace(sample, history=())
    try:
        moments = LMoments.from_pwms(estimator(sample.perceived(sample.threshold), 2))
        tail = gpd_from_excess_lmoments(moments, sample.threshold)
        body = partial_gev(sample.perceived(0), estimator)
    except SampleError as error:
        raise SampleError(f"for flood type {sample.name}, {error}") from None
    return {
        "gpd_shape": float(tail.shape),
        "gpd_scale": float(tail.scale),
        "threshold": sample.threshold,
        **_gev_columns(body),
        "events": sample.peaks.size,
        "events_above": sample.above.size,
        "years": sample.years,
    }


def moment_parameters(samples: FitSamples, estimator: Estimator = rescaled_pwms) -> pd.DataFrame:
    """One half of Table 2. Without history either estimator gives the ordinary PWMs."""
    annual = partial_gev(PerceivedSample.from_record(samples.record), estimator)
    rows = {sample.name: _type_row(sample, estimator) for sample in samples.types}
    return pd.DataFrame({ANNUAL: _gev_columns(annual), **rows}).T


def moment_curves(site: TypedRecord) -> xr.Dataset:
    """The fit `pwm` and, with history, `ppwm` (rescaled), `ppwm_wang` and `ppwm_common`.

    A fit with history that cannot be made is left out, with a warning.
    """
    used, warnings = {"pwm": site.gauged}, list(site.warnings)
    tables = {"pwm": moment_parameters(site.gauged)}
    for name, samples, estimator in (
        ("ppwm", site.type_thresholds, rescaled_pwms),
        ("ppwm_wang", site.type_thresholds, wang_pwms),
        ("ppwm_common", site.common_threshold, rescaled_pwms),
    ):
        try:
            if samples is not None:
                tables[name], used[name] = moment_parameters(samples, estimator), samples
        except SampleError as error:
            warnings.append(Notice("fit left out", f"The fit {name} is left out: {error}."))
    curves = type_curves(tables, site.floods, site.misfit_level).assign(observed_points(used))
    return attach(curves, warnings)


def annual_moment_curves(record: FloodRecord) -> xr.Dataset:
    """The GEV of annual maxima by `pwm`, from the gauged years, and by both forms of PPWM."""
    sample = PerceivedSample.from_record(record)
    fits = {
        "pwm": partial_gev(PerceivedSample(record.peaks)),
        "ppwm": partial_gev(sample),
        "ppwm_wang": partial_gev(sample, wang_pwms),
    }
    historical = [(flood.year, record.bounds(flood)[0]) for flood in record.floods]
    gauged = zip(record.years, record.peaks, strict=True)
    floods = pd.DataFrame([*historical, *gauged], columns=["year", "peak"])
    warnings = [
        Notice(RULED_OUT, line)
        for name, gev in fits.items()
        for line in ruled_out(name, gev, floods)
    ]
    curves = [gev.return_level(CURVE_PERIODS) for gev in fits.values()]
    years = [record.peaks.size, round(sample.size), round(sample.size)]
    result = xr.Dataset(
        {
            "discharge": variable(("fit", "return_period"), curves, FLOW, "flood quantile"),
            "n_years": variable("fit", years, "year", "years used"),
        },
        {"fit": list(fits), **period_coordinates()},
    )
    return attach(result, [*record.warnings(), *warnings])
