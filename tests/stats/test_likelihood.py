import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, optimize, stats

from floodmark.core.layouts import maxima_store
from floodmark.stats.distributions import GEV, GLO, GPD, Gumbel
from floodmark.stats.errors import SampleError
from floodmark.stats.history import Flood, FloodRecord, Period
from floodmark.stats.likelihood import CensoredSample, log_likelihood
from floodmark.stats.maximum_likelihood import fit_likelihood
from floodmark.stats.pearson import LogPearson3
from floodmark.stats.positions import WEIBULL, historical_positions, plotting_positions
from floodmark.stats.record_stores import flood_record, history_store

YEARS = np.arange(1951, 2001)
PEAKS = GEV(100, 30, 0.1).quantile(np.random.default_rng(1).random(50))
PERIODS = [Period(1700, 1799, 300, undated=2), Period(1800, 1960, 220)]
FLOODS = [Flood(1750, 340), Flood(1810, lower=230, upper=280), Flood(1850), Flood(1900, 200)]
RECORD = FloodRecord(YEARS, PEAKS, PERIODS, FLOODS)


def test_the_likelihood_equals_one_integrated_from_scipys_density():
    sets = np.array([[100, 30, 0.1], [90, 45, -0.05]])
    for ours, (location, scale, shape) in zip(
        log_likelihood(GEV, sets, RECORD.sample()), sets, strict=True
    ):
        pdf = stats.genextreme(-shape, location, scale).pdf
        groups = [(-99, 300, 97), (300, 1e4, 2), (-99, 220, 148), (230, 280, 1), (220, 1e4, 1)]
        expected = np.log(pdf([*PEAKS, 340, 200])).sum() + sum(
            count * np.log(integrate.quad(pdf, low, high)[0]) for low, high, count in groups
        )
        assert ours == pytest.approx(expected, abs=1e-5)


def test_impossible_parameters_give_minus_infinity():
    sets = [[100, -1, 0], [100, 30, -0.5], [np.nan, 30, 0], [100, 0, 0]]
    assert (log_likelihood(GEV, sets, RECORD.sample()) == -np.inf).all()


def test_without_history_the_fits_are_scipys():
    sample = CensoredSample(PEAKS)
    c, *rest = stats.genextreme.fit(PEAKS, -0.1, loc=100, scale=30)
    skew, *moments = stats.pearson3.fit(np.log10(PEAKS))
    shape, *excess = stats.genpareto.fit(PEAKS[PEAKS > 90], 0, floc=90, scale=30)
    for fit, expected in [
        (fit_likelihood(GEV, sample), [*rest, -c]),
        (fit_likelihood(Gumbel, sample), [*stats.gumbel_r.fit(PEAKS), 0]),
        (fit_likelihood(LogPearson3, sample), [*moments, skew]),
        (fit_likelihood(GPD, CensoredSample(PEAKS[PEAKS > 90]), 90), [*excess, shape]),
    ]:
        model = fit.distribution
        assert_allclose([model.location, model.scale, model.shape], expected, rtol=1e-4, atol=1e-3)


@pytest.mark.parametrize("unit", [1e-4, 1e5])
def test_the_fit_does_not_depend_on_the_unit(unit):
    plain, scaled = (fit_likelihood(GLO, CensoredSample(PEAKS * k)) for k in (1, unit))
    assert_allclose(np.divide(scaled.interval(100), unit), plain.interval(100), rtol=1e-4)


@pytest.mark.parametrize("family", [GEV, GLO])
@pytest.mark.parametrize("sample", [CensoredSample(PEAKS), RECORD.sample()])
def test_the_profile_falls_by_half_the_chi_square_point_at_each_limit(family, sample):
    fit = fit_likelihood(family, sample)
    for limit in fit.interval(100):

        def misfit(point, limit=limit):
            scale = (limit - point[0]) / family(0, 1, point[1]).return_level(100)
            return -log_likelihood(family, [point[0], scale, point[1]], sample)

        best = optimize.minimize(misfit, [100, 0.05], method="Nelder-Mead").fun
        assert fit.log_likelihood + best == pytest.approx(stats.chi2.ppf(0.95, 1) / 2, abs=2e-3)


def test_a_long_count_of_exceedances_leaves_no_limit_unfound():
    sample = CensoredSample(PEAKS, [(-np.inf, 260, 3633), (260, np.inf, 54)])
    fit = fit_likelihood(GLO, sample)
    assert np.isfinite(fit.interval([1.5, 2, 10, 70, 1000])).all()
    for median in fit.interval(2):
        best = optimize.minimize(
            lambda point, median=median: -log_likelihood(GLO, [median, *point], sample),
            [25, 0.1],
            method="Nelder-Mead",
        )
        assert fit.log_likelihood + best.fun == pytest.approx(1.9207, abs=2e-3)


@pytest.mark.parametrize(("family", "seed"), [(GLO, 3), (GLO, 20), (GEV, 5), (GEV, 20)])
def test_fifteen_years_give_limits_that_a_global_search_confirms(family, seed):
    sample = CensoredSample(GEV(100, 30, 0.1).quantile(np.random.default_rng(seed).random(15)))
    fit = fit_likelihood(family, sample)
    for limit in fit.interval(100):

        def misfit(point, limit=limit):
            location, shape = point
            scale = (limit - location) / family(0, 1, shape).return_level(100)
            parameters = np.stack([location, scale, shape], axis=-1)
            return np.minimum(-log_likelihood(family, parameters, sample), 1e3)

        options = {"rng": 1, "tol": 1e-7, "vectorized": True, "updating": "deferred"}
        best = optimize.differential_evolution(misfit, [(60, 150), (-1, 1)], popsize=60, **options)
        assert fit.log_likelihood + best.fun == pytest.approx(1.9207, abs=5e-3)


def test_forty_year_records_give_sane_floods_and_intervals_that_cover():
    truth, covered = GEV(1000, 300, 0.1), []
    for peaks in truth.quantile(np.random.default_rng(3).random((40, 40))):
        fit = fit_likelihood(GEV, CensoredSample(peaks))
        lower, upper = fit.interval(100)
        assert 1000 < lower < fit.distribution.return_level(100) < min(upper, 10_000)
        covered.append(lower < truth.return_level(100) < upper)
    assert sum(covered) >= stats.binom.ppf(0.005, 40, 0.95)


def test_kamp_gives_the_published_mode(samples):
    folder = samples / "reference" / "fischer"
    gauged = pd.read_csv(folder / "kamp_annual_maxima.csv")
    old = pd.read_csv(folder / "kamp_historical_floods.csv").itertuples()
    floods = [Flood(row.year, lower=row.lower_m3s, upper=row.upper_m3s) for row in old]
    record = FloodRecord(gauged.year, gauged.peak_m3s, [Period(1600, 1950, 300)], floods)
    fit = fit_likelihood(GEV, record.sample())
    assert fit.distribution.return_level(100) == pytest.approx(244, rel=0.01)


@pytest.mark.parametrize(
    ("peaks", "message"),
    [([1, 2, 2, 3, 4], "at least 5 different"), ([1, 7, 9, 9.8, 9.9, 10], "shape of -1")],
)
def test_a_sample_without_a_maximum_is_refused(peaks, message):
    with pytest.raises(SampleError, match=message):
        fit_likelihood(GEV, CensoredSample(peaks))


@pytest.mark.parametrize(
    ("periods", "floods", "message"),
    [
        ([(1700, 1800, 9), (1800, 1900, 9)], [], "1700 to 1800 overlaps.*1800 to 1900"),
        ([(1700, 1800, 9)], [(1650, 20)], "1650 lies outside"),
        ([(1700, 1990, 9)], [(1960, 20)], "1960 has 2"),
        ([(1700, 1701, 9, 3)], [], "more floods than"),
        ([(1800, 1700, 9)], [], "ends before"),
        ([(1700, 1800, 0)], [], "threshold above zero"),
        ([(1700, 1800, 9)], [(1750, None, 30, 20)], "1750 has a lower bound"),
        ([(1700, 1800, 9)], [(1750, 25, 20, 30)], "1750 has a peak and bounds"),
    ],
)
def test_an_inconsistent_history_is_named(periods, floods, message):
    with pytest.raises(SampleError, match=message):
        FloodRecord(YEARS, PEAKS, [Period(*p) for p in periods], [Flood(*f) for f in floods])


def test_a_flood_below_its_threshold_gets_a_warning():
    (warning,) = RECORD.warnings()
    assert "1900" in warning


def test_a_record_survives_its_stores():
    again = flood_record(maxima_store(YEARS, PEAKS), history_store(PERIODS, FLOODS))
    assert (again.periods, again.floods) == (PERIODS, FLOODS)


def test_positions_without_history_are_the_plain_ones():
    assert_allclose(plotting_positions([5, 9, 1], WEIBULL), [0.5, 0.25, 0.75])
    assert_allclose(historical_positions(FloodRecord(YEARS, PEAKS))[1], plotting_positions(PEAKS))


def test_positions_with_one_threshold_follow_hirsch_and_stedinger():
    record = FloodRecord([98, 99, 100], [3, 12, 5], [Period(1, 97, 10)], [Flood(50, 20)])
    above, below = (np.array([1, 2]) - 0.44) / 2.12 * [[0.02], [0.98]] + [[0], [0.02]]
    assert_allclose(historical_positions(record)[1], [below[1], above[1], below[0], above[0]])


def test_positions_with_several_thresholds_approach_the_true_probabilities():
    peaks = 1 + np.random.default_rng(4).random(3000)
    periods = [Period(0, 999, 1.9), Period(1000, 1999, 1.7)]
    floods = [Flood(y, peaks[y]) for y in range(2000) if peaks[y] > periods[y // 1000].threshold]
    flows, found = historical_positions(
        FloodRecord(range(2000, 3000), peaks[2000:], periods, floods)
    )
    assert_allclose(found, 2 - flows, atol=0.04)
