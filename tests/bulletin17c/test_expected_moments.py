"""Closed forms, recovered parameters and refusals, which need no reference files."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, stats

from floodmark.bulletin17c import moments
from floodmark.bulletin17c.fit import fit_bulletin17c
from floodmark.bulletin17c.low_outliers import p_value
from floodmark.bulletin17c.result import bulletin17c_curve
from floodmark.bulletin17c.uncertainty import Perception
from floodmark.bulletin17c.years import Years, plotting_positions
from floodmark.core.layouts import maxima_store
from floodmark.stats.errors import SampleError
from floodmark.stats.history import Flood, FloodRecord, Period

LAW = stats.pearson3(0.4, 2.5, 0.25)


def spread(size):
    return 10 ** LAW.ppf((np.arange(size) + 0.5) / size)


def gauged(peaks, *history):
    return FloodRecord(1950 + np.arange(len(peaks)), peaks, *history)


@pytest.mark.parametrize("skew", [-1.2, -0.001, 0, 0.05, 0.8])
@pytest.mark.parametrize("ends", [(-np.inf, -0.5), (0.3, 1.2), (1.5, np.inf)])
def test_partial_moments_are_the_integrals(skew, ends):
    law = stats.pearson3(skew)
    low, high = np.clip(ends, law.ppf(1e-15), law.isf(1e-15))
    expected = [integrate.quad(lambda z, k=k: z**k * law.pdf(z), low, high)[0] for k in range(4)]
    found = moments.partial_moments(*np.array(ends)[:, None], skew, 3)[:, 0]
    assert found == pytest.approx(expected, rel=1e-5)


def test_the_p_value_is_the_share_of_normal_samples_with_so_low_a_value():
    samples = np.sort(np.random.default_rng(1).normal(size=(40_000, 40)))
    statistics = (samples[:, 4] - samples[:, 5:].mean(axis=1)) / samples[:, 5:].std(axis=1, ddof=1)
    assert p_value(40, 5, np.quantile(statistics, 0.05)) == pytest.approx(0.05, abs=0.01)
    assert p_value(51, 1, -3.78198) == pytest.approx(0.0123, abs=5e-5)  # as PeakFQ prints it


def test_a_long_complete_record_has_the_textbook_variances():
    complete = Perception(np.array([[-np.inf], [np.inf]]), np.array([1e5]))
    found = np.diag(complete.covariance(moments.Moments(3, 0.04, 0.5))) * 1e5
    skew = 6 * (1 + 6 / 4 * 0.5**2 + 5 / 16 * 0.5**4)
    assert found == pytest.approx([0.04, 2 * 0.04**2 * (1 + 3 / 4 * 0.5**2), skew], rel=2e-3)


def test_history_intervals_and_low_outliers_recover_the_parameters():
    peaks, old = spread(300), spread(1500)
    floods = [Flood(year, lower=0.95 * q, upper=1.05 * q) for year, q in enumerate(old) if q > 1500]
    peaks[:20] /= 50
    fit = fit_bulletin17c(gauged(peaks, [Period(0, 1499, 1500)], floods))
    assert fit.low_outliers.tolist() == list(range(1950, 1970))
    assert fit.low_outlier_threshold == peaks[20]
    law = fit.distribution
    assert [law.location, law.scale] == pytest.approx([2.5, 0.25], abs=0.003)
    assert law.shape == pytest.approx(0.4, abs=0.05)  # evenly spread ranks leave out the far tail


def test_without_censoring_the_skews_are_weighted_inversely_to_their_errors():
    peaks = spread(40)
    station = stats.skew(np.log10(peaks), bias=False)
    error = 10 ** (-0.33 + 0.08 * station - (0.94 - 0.26 * station) * np.log10(4))
    for weighting in ("hwn", "inv"):
        fit = fit_bulletin17c(gauged(peaks), -0.2, 0.3, weighting)
        assert fit.distribution.shape == pytest.approx(
            (0.3 * station - 0.2 * error) / (0.3 + error)
        )


def test_with_a_known_skew_of_zero_the_limits_are_near_those_of_the_noncentral_t():
    logs = np.log10(spread(60))
    fit = fit_bulletin17c(gauged(10**logs), 0.0, 1e-6, low_outliers="none")
    factors = stats.nct.ppf([0.05, 0.95], 59, stats.norm.ppf(0.99) * 60**0.5) / 60**0.5
    assert np.ravel(fit.interval([100])) == pytest.approx(
        10 ** (logs.mean() + factors * logs.std(ddof=1)), rel=0.01
    )


@settings(max_examples=8)
@given(st.integers(0, 999), st.integers(16, 80))
def test_floods_and_limits_scale_with_the_unit_and_rise(seed, size):
    peaks, periods = 10 ** LAW.rvs(size, random_state=seed), [1.1, 2, 10, 100, 500]
    first, second = (fit_bulletin17c(gauged(factor * peaks)) for factor in (1, 35.3))
    limits = np.array(first.interval(periods))
    assert np.array(second.interval(periods)) == pytest.approx(35.3 * limits, rel=1e-3)
    assert (
        np.diff([limits[0], first.distribution.return_level(periods), limits[1]], axis=0) > 0
    ).all()
    assert (np.diff(limits) >= 0).all()


@pytest.mark.parametrize("zeros", [3, 30])
@pytest.mark.parametrize("test", ["mgbt", "none"])
def test_dry_years_are_censored_and_their_floods_are_zero(zeros, test):
    maxima = maxima_store(range(20 + zeros), [*np.zeros(zeros), *spread(20)])
    curve = bulletin17c_curve(maxima, None, {"low_outliers": test})
    assert curve["low_outliers"] >= curve["zeros"] == zeros
    assert (curve["discharge"].sel(return_period=2) == 0) == (zeros == 30)


def test_regulated_peaks_count_only_if_asked_for():
    maxima = maxima_store(range(30), spread(30)).assign(codes=("year", ["", "6", "2,C"] * 10))
    assert bulletin17c_curve(maxima)["n_years"] == 10
    assert bulletin17c_curve(maxima, None, {"regulated": True})["n_years"] == 30


def test_a_period_may_lie_before_between_or_after_the_gauged_years():
    periods = [Period(1900, 1949, 900), Period(1951, 1952, 500), Period(1954, 1960, 700)]
    years = Years.of(FloodRecord([1950, 1953], [100, 800], periods, [Flood(1920, 1000)]))
    assert years.year.tolist() == list(range(1900, 1961))
    assert years.seen_from[48:56].tolist() == [900, 900, 0, 500, 500, 0, 700, 700]
    # One flood above 900 in 61 years; then one above 700 in the 11 years that would show it.
    positions = plotting_positions(years)[1]
    assert positions[[20, 53]] == pytest.approx([1 / 61 / 2, 1 / 61 + 60 / 61 / 11 / 2])


def test_too_few_peaks_and_an_iteration_that_does_not_settle_are_refused(monkeypatch):
    with pytest.raises(SampleError, match="needs 10 years"):
        fit_bulletin17c(gauged(spread(9)))
    with pytest.raises(SampleError, match="needed together"):
        fit_bulletin17c(gauged(spread(20)), regional_skew=0.1)
    monkeypatch.setattr(moments, "MOST_PASSES", 3)
    with pytest.raises(SampleError, match="do not settle"):
        fit_bulletin17c(gauged(spread(20), [Period(1000, 1900, 2000)]))
