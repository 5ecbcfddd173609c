import colorednoise
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from MFDFA import MFDFA
from scipy import signal, stats

from floodmark.stats import memory
from floodmark.stats.errors import SampleError

SCALES = [8, 16, 32, 64, 128]


@pytest.mark.parametrize("order", [1, 2, 3, 4])
def test_dfa_agrees_with_mfdfa(order):
    series = np.random.default_rng(order).poisson(0.8, 927).astype(float)
    expected = MFDFA(series, np.array(SCALES), order=order, q=2)[1][:, 0]
    assert memory.dfa(series, SCALES, order, both_ends=True) == pytest.approx(expected, rel=1e-6)
    # From the start alone, the remainder is left out.
    expected = MFDFA(series[:896], np.array([128]), order=order, q=2)[1][:, 0]
    assert memory.dfa(series, [128], order) == pytest.approx(expected, rel=1e-6)


def test_dfa_leaves_out_the_segments_that_touch_a_gap():
    series = np.random.default_rng(0).normal(size=160)
    gapped = series.copy()
    gapped[37] = np.nan
    without = np.delete(series, range(32, 48))
    assert memory.dfa(gapped, [16], 2) == pytest.approx(memory.dfa(without, [16], 2))
    with pytest.raises(SampleError, match="without a gap"):
        memory.dfa(gapped, [128], 2)


@pytest.mark.parametrize("beta", [0, 0.4, 0.8])
def test_both_exponents_recover_beta(beta):
    noise = colorednoise.powerlaw_psd_gaussian(beta, (60, 4096), random_state=1)
    assert memory.beta_spectrum(noise).mean() == pytest.approx(beta, abs=0.02)
    by_dfa = memory.beta_fluctuation(noise, [32, 64, 128, 256, 512], 3)
    assert by_dfa.mean() == pytest.approx(beta, abs=0.04)


@given(st.integers(0, 999), st.integers(20, 80))
def test_correlation_and_variogram_equal_their_sums_over_present_pairs(seed, length):
    rng = np.random.default_rng(seed)
    series = rng.normal(3, 1, length)
    series[rng.choice(length, 4)] = np.nan
    anomaly = series - np.nanmean(series)
    lags = range(1, 10)
    correlation = [np.nansum(anomaly[:-k] * anomaly[k:]) / np.nansum(anomaly**2) for k in lags]
    variogram = [np.nanmean((series[:-k] - series[k:]) ** 2) / 2 for k in lags]
    assert memory.autocorrelation(series, 9)[1:] == pytest.approx(correlation, abs=1e-9)
    assert memory.semivariogram(series, 9)[1:] == pytest.approx(variogram)


@pytest.mark.parametrize("length", [927, 928])
def test_periodogram_and_its_fit_agree_with_scipy(length):
    series = np.random.default_rng(0).normal(size=length)
    frequency, power = memory.periodogram(series)
    assert power == pytest.approx(signal.periodogram(series)[1][1:464] / 2)
    line, law = (
        stats.linregress(np.log(frequency), np.log(power)),
        memory.fit_power_law(frequency, power),
    )
    assert law == pytest.approx((line.slope, np.exp(line.intercept), line.stderr))
