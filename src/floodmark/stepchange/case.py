"""The step-change analysis of one sample of maxima, and of one gauge and season with PHEV."""

import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Self

import numpy as np
import xarray as xr

from floodmark.core.notices import Notice, attach, note
from floodmark.core.units import MM_PER_DAY
from floodmark.core.variables import Variable, variable
from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError
from floodmark.stats.seasons import Season
from floodmark.stepchange import false_alarms
from floodmark.stepchange.detector import (
    Criteria,
    Scan,
    observed_return_periods,
    scan_model,
    scan_observed,
)
from floodmark.stepchange.fit import Case, PhevFit, fit_phev, select_case
from floodmark.stepchange.quantities import DEPTH, as_variables

# The paper leaves out cases that PHEV fits less well (section 2.1).
MAX_RMSE = 0.3
_CURVE_PERIODS = 1 + np.geomspace(0.01, 999, 200)

CaseMetrics = dict[str, Any]


@dataclass(frozen=True)
class Settings:
    """How one case is analysed; config/schema/miniussi.yaml describes each setting."""

    min_completeness: float = 1.0
    wet_day_mm: float = 0.0
    criteria: Criteria = field(default_factory=Criteria)
    smooth_records: int = 500
    seed: int = 1

    @classmethod
    def from_config(cls, section: Mapping[str, Any]) -> Self:
        """From a mapping that has `significance` and `min_effect` in place of `criteria`."""
        plain = ("min_completeness", "wet_day_mm", "smooth_records", "seed")
        criteria = Criteria(section["significance"], section["min_effect"])
        return cls(criteria=criteria, **{key: section[key] for key in plain})

    def rng(self, name: str) -> np.random.Generator:
        """A stream that depends on the seed and `name` alone, not on other cases."""
        return np.random.default_rng([self.seed, zlib.crc32(name.encode())])


@dataclass(frozen=True)
class PhevCase:
    """PHEV fitted to a case, and the detector's scans of both curves."""

    case: Case
    fit: PhevFit
    observed: Scan
    model: Scan

    @classmethod
    def of(cls, case: Case, wet_day_mm: float) -> Self:
        fit = fit_phev(case, wet_day_mm)
        observed = scan_observed(case.flow.maxima() / fit.mean_flow_mm)
        return cls(case, fit, observed, scan_model(fit.model.log_return_period))

    @property
    def relative_maxima(self) -> Floats:
        return self.case.flow.maxima() / self.fit.mean_flow_mm

    @property
    def rmse(self) -> float:
        """Between PHEV's ln T and the observed one, at the observed maxima."""
        maxima = self.relative_maxima
        misfit = self.fit.model.log_return_period(maxima) - np.log(observed_return_periods(maxima))
        return float(np.sqrt(np.mean(misfit**2)))

    def numbers(self, settings: Settings, name: str) -> CaseMetrics:
        """The case's QUANTITIES, apart from the shortenings. `name` seeds the smooth records."""
        fit, criteria, rng = self.fit, settings.criteria, settings.rng(name)
        trend, trend_p = fit.recessions.trend()
        observed = observed_numbers(self.relative_maxima, fit.mean_flow_mm, settings, rng)
        from_phev = false_alarms.null_p_values(
            lambda probability: fit.model.return_level(1 / (1 - probability)).clip(max=1e18),
            observed["n_years"],
            criteria,
            settings.smooth_records,
            rng,
        )
        return {
            "mean_flow": fit.mean_flow_mm,
            "rain_depth": fit.rain_depth_mm,
            "pulse_rate": fit.pulse_rate,
            "exponent": fit.model.exponent,
            "coefficient": fit.coefficient,
            "persistency": fit.model.persistency,
            "recession_coefficient": fit.recessions.coefficient,
            "recession_persistency": fit.recession_persistency,
            "n_recessions": fit.recessions.peaks.size,
            "recession_trend": trend,
            "recession_trend_p": trend_p,
            "at_bound": fit.at_bound,
            "rmse": self.rmse,
            **observed,
            **step_numbers("model", self.model, criteria, fit.mean_flow_mm),
            **false_alarms.firing_rates("phev", from_phev),
        }

    def curves(self) -> xr.Dataset:
        """The observed maxima and PHEV's curve, in mm/day."""
        maxima = self.case.flow.maxima()
        periods = observed_return_periods(maxima)
        levels = self.fit.mean_flow_mm * self.fit.model.return_level(_CURVE_PERIODS)
        return xr.Dataset(
            {
                "maximum": variable("year", maxima, DEPTH, "seasonal maximum of daily flow"),
                "observed_period": variable("year", periods, "year", "Weibull return period"),
                "return_level": variable("return_period", levels, DEPTH, "PHEV seasonal maximum"),
            },
            {
                "year": variable("year", self.case.flow.years, "1", "year that ends the season"),
                "return_period": variable("return_period", _CURVE_PERIODS, "year", "return period"),
            },
        )

    def notices(self, max_rmse: float = MAX_RMSE) -> Iterator[Notice]:
        """Reasons to distrust the fit. Those that most rivers give are notes."""
        fit = self.fit
        if fit.at_bound:
            yield note(
                "K not identified",
                "The likelihood peaks at an end of its range, so K is not identified.",
            )
        if self.rmse >= max_rmse:
            yield note(
                "poor fit",
                f"PHEV fits poorly: the RMSE of ln T is {self.rmse:.2f}, not below {max_rmse}.",
            )
        if fit.mean_flow_mm > fit.mean_rain_mm:
            yield Notice(
                "flow exceeds rain",
                "The season's flow exceeds its rain: check the units and the area, or suspect "
                "snow.",
            )
        if fit.model.exponent >= 2:
            yield note(
                "power-law tail",
                f"The recession exponent is {fit.model.exponent:.2f}. From 2 upwards PHEV has a "
                "power-law tail: do not read design floods off it beyond the record.",
            )


def require_inputs(daily: xr.Dataset) -> None:
    """Raise SampleError unless a site's daily store has what PHEV needs."""
    lacking = {"discharge", "precipitation", "area_km2"} - {*daily.data_vars, *daily.attrs}
    if lacking:
        raise SampleError(f"PHEV needs the catchment's {' and '.join(sorted(lacking))}")


def case_of(daily: xr.Dataset, season: Season, min_completeness: float) -> Case:
    """One season of a site's daily store."""
    require_inputs(daily)
    flow_mm = daily["discharge"].to_series() * MM_PER_DAY / daily.attrs["area_km2"]
    return select_case(daily["precipitation"].to_series(), flow_mm, season, min_completeness)


def analyse_case(case: Case, settings: Settings) -> xr.Dataset:
    """All about one case: its numbers, its curves, and the detector's steps on the maxima."""
    analysis, label = PhevCase.of(case, settings.wet_day_mm), case.flow.season.label
    result = (
        analysis.curves()
        .assign(as_variables(analysis.numbers(settings, label)))
        .assign(scan_variables(analysis.observed, settings.criteria))
        .assign_attrs(season=label, flow_axis="Seasonal maximum / mean flow")
    )
    return attach(result, analysis.notices())


def observed_numbers(
    maxima: Floats, unit_flow: float, settings: Settings, rng: np.random.Generator
) -> CaseMetrics:
    """The step in `maxima`, given as multiples of `unit_flow`, and its false-alarm rates."""
    scan, criteria = scan_observed(maxima), settings.criteria
    index = scan.step(criteria)
    numbers = step_numbers("observed", scan, criteria, unit_flow) | {
        "n_years": maxima.size,
        "observed_step_p": np.nan if index is None else scan.p_value[index],
        "observed_step_effect": np.nan if index is None else scan.effect[index],
    }
    draw = partial(
        false_alarms.null_p_values,
        size=maxima.size,
        criteria=criteria,
        n_samples=settings.smooth_records,
        rng=rng,
    )
    nulls = []
    for name, law in false_alarms.smooth_laws(maxima).items():
        nulls.append(draw(law.quantile))
        numbers |= false_alarms.firing_rates(name, nulls[-1])
        numbers[f"{name}_curve_step"] = false_alarms.curve_has_step(law, criteria)
    calibrated = np.nan
    if index is not None:
        # To be unusual, a step has to be so under each smooth law.
        nulls.append(draw(false_alarms.skewed_law(maxima).quantile))
        calibrated = max(false_alarms.calibrated_p(scan.p_value[index], null[0]) for null in nulls)
    rate = numbers[f"{false_alarms.REFERENCE_LAW}_rate"]
    return numbers | {"false_alarm_rate": rate, "calibrated_p": calibrated}


def scan_variables(scan: Scan, criteria: Criteria) -> dict[str, Variable]:
    """The detector's quantities at each distinct maximum, as Fig. 2 shows them."""
    at_points = {
        "relative_flow": (scan.flow, "distinct maximum on the detector's flow axis"),
        "log_return_period": (scan.log_return_period, "ln of the Weibull return period in years"),
        "slope": (scan.slope, "first derivative of ln T"),
        "curvature": (scan.curvature, "curvature of ln T"),
        "p_value": (scan.p_value, "Mann-Whitney p of the slopes on either side"),
        "effect": (scan.effect, "Cohen's d of the slopes on either side"),
        "potential": (scan.potential(criteria), "potential step change"),
        "passing": (scan.passing(criteria), "potential step change with a large enough effect"),
        "chosen": (np.arange(scan.flow.size) == scan.step(criteria), "the step change"),
    }
    return {
        key: variable("point", values, "1", name) for key, (values, name) in at_points.items()
    } | {"noise": variable((), scan.noise.item(), "1", "standard deviation of the curvature")}


def step_numbers(curve: str, scan: Scan, criteria: Criteria, unit_flow: float) -> CaseMetrics:
    """Whether and where `scan` has a step, under names that start with `curve`."""
    index = scan.step(criteria)
    return {
        f"{curve}_step": index is not None,
        f"{curve}_step_rank": scan.step(criteria.rank_test_alone) is not None,
        f"{curve}_step_flow": np.nan if index is None else scan.flow[index] * unit_flow,
        f"{curve}_step_period": np.nan if index is None else np.exp(scan.log_return_period[index]),
    }
