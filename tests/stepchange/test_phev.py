import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from floodmark.stats.errors import SampleError
from floodmark.stepchange.fit import fit_persistency
from floodmark.stepchange.phev import Phev

FLOWS = np.array([0.05, 0.5, 1, 3.3, 20, 200])


@pytest.mark.parametrize("nudge", [0, 1e-10, -1e-10])
@pytest.mark.parametrize("phi", [0.05, 1.5, 3])
@pytest.mark.parametrize("exponent", [1, 2])
def test_closed_forms(exponent, phi, nudge):
    daily, peaks = {
        1: (stats.gamma(phi, scale=1 / phi), stats.gamma(phi + 1, scale=1 / phi)),
        2: (stats.invgamma(phi + 1, scale=phi), stats.invgamma(phi, scale=phi)),
    }[exponent]
    model = Phev(exponent + nudge, phi, 9)
    assert model.daily_density(FLOWS) == pytest.approx(daily.pdf(FLOWS), rel=1e-5, abs=0)
    assert model.daily_exceedance(FLOWS) == pytest.approx(daily.sf(FLOWS), rel=1e-3, abs=0)
    assert model.log_peak_density(FLOWS) == pytest.approx(peaks.logpdf(FLOWS), abs=1e-5)
    assert model.log_peak_exceedance(FLOWS) == pytest.approx(peaks.logsf(FLOWS), abs=1e-3)
    assert model.maximum_cdf(FLOWS) == pytest.approx(np.exp(-9 * peaks.sf(FLOWS)), abs=1e-6)


@pytest.mark.parametrize("exponent", [0.4, 1, 1.5, 2, 2.3, 4])
@pytest.mark.parametrize("phi", [0.5, 4, 900])
def test_densities_integrate_to_one(exponent, phi):
    model = Phev(exponent, phi, 3)
    u = np.linspace(-50, 60, 40_001)
    x = np.exp(u)
    daily, peaks, maxima = integrate.simpson(
        x
        * [
            model.daily_density(x),
            np.exp(model.log_peak_density(x)),
            np.exp(model.log_maximum_density(x)),
        ],
        x=u,
    )
    totals = [daily + model.zero_flow_probability(), peaks, maxima + np.exp(-3)]
    assert totals == pytest.approx([1, 1, 1], abs=1e-4)


@pytest.mark.parametrize("a", [0.5, 1.5])
def test_agrees_with_a_simulated_store(a):
    """20,000 stores with α = λ = 1. Pulses are Poisson, so they see the daily distribution."""
    rng, phi, size = np.random.default_rng(1), 0.8, 20_000
    peak = np.ones(size)
    for _ in range(40):
        drained = peak ** (1 - a) - (1 - a) / phi * rng.exponential(size=size)
        daily = np.maximum(drained, 0) ** (1 / (1 - a))
        peak = (daily ** (2 - a) + (2 - a) / phi * rng.exponential(size=size)) ** (1 / (2 - a))
    model, x = Phev(a, phi, 9), FLOWS[:4]
    assert model.zero_flow_probability() == pytest.approx(np.mean(daily == 0), abs=0.012)
    assert model.daily_exceedance(x) == pytest.approx((daily > x[:, None]).mean(1), abs=0.012)
    peaks_above = np.exp(model.log_peak_exceedance(x))
    assert peaks_above == pytest.approx((peak > x[:, None]).mean(1), abs=0.012)


@given(st.floats(0.1, 10), st.floats(-6, 7), st.floats(1, 60))
def test_curve_is_finite_rising_and_inverted_by_return_level(exponent, log_phi, pulses):
    model = Phev(exponent, np.exp(log_phi), pulses)
    log_period = model.log_return_period(np.linspace(0, 200, 500))
    assert np.isfinite(log_period).all()
    assert np.diff(log_period).min() > -1e-9
    periods = np.array([2.0, 10, 100])
    levels = model.return_level(periods)
    finite = np.isfinite(levels)
    assert np.exp(model.log_return_period(levels[finite])) == pytest.approx(periods[finite], 0.02)


def test_likelihood_recovers_the_persistency_with_dry_seasons_among_the_maxima():
    rng = np.random.default_rng(2)
    peaks = stats.invgamma(1.5, scale=1.5).rvs((3000, 20), random_state=rng)
    maxima = (peaks * (np.arange(20) < rng.poisson(3, (3000, 1)))).max(axis=1)
    model, at_bound = fit_persistency(maxima, 2, 3)
    assert (maxima == 0).any() and not at_bound
    assert model.persistency == pytest.approx(1.5, rel=0.06)


def test_a_fit_at_the_bound_is_flagged():
    assert fit_persistency(np.linspace(1.01, 1.02, 20), 1.5, 9)[1]


@pytest.mark.parametrize("exponent", [-0.2, np.nan, 11])
def test_refuses_an_exponent_of_no_store(exponent):
    with pytest.raises(SampleError, match="recession exponent"):
        Phev(exponent, 1, 9)
