import numpy as np
import pandas as pd
import pytest

from floodmark.stats import hurst
from floodmark.stats.errors import SampleError


def fractional_noise(h, size, rng):
    """Exact, by embedding the autocovariance in a circulant matrix."""
    lag = np.arange(size + 1.0)
    covariance = ((lag + 1) ** (2 * h) - 2 * lag ** (2 * h) + np.abs(lag - 1) ** (2 * h)) / 2
    spectrum = np.fft.rfft(np.concatenate([covariance, covariance[-2:0:-1]])).real
    return np.fft.irfft(np.sqrt(spectrum) * np.fft.rfft(rng.normal(size=2 * size)))[:size]


@pytest.mark.parametrize("h", [0.5, 0.75])
@pytest.mark.parametrize(("name", "bias"), [("rs", 0.06), ("av", 0.04), ("dv", 0.12)])
def test_recovers_the_exponent_of_fractional_noise(h, name, bias):
    rng, sizes = np.random.default_rng(1), hurst.block_sizes(30_000, 10)
    found = [hurst.ESTIMATORS[name](fractional_noise(h, 30_000, rng), sizes) for _ in range(8)]
    assert np.mean(found) == pytest.approx(h, abs=bias)


def test_a_shift_of_the_mean_misleads_only_the_undifferenced_variance():
    values = np.random.default_rng(2).normal(size=30_000) + 0.5 * (np.arange(30_000) > 15_000)
    sizes = hurst.block_sizes(3000, 10)
    assert hurst.aggregated_variance(values, sizes) > 0.8
    assert hurst.differenced_variance(values, sizes) == pytest.approx(0.5, abs=0.15)


def test_separates_a_line_from_a_cycle_across_a_gap():
    step = np.arange(1200)
    line, cycle = 0.01 * step, np.sin(2 * np.pi * step / 12)
    values = np.where((step > 500) & (step < 520), np.nan, line + cycle)
    trend, found = hurst.decompose(values, step % 12, hurst.MONTHLY_WINDOW)
    assert trend[6:-6] == pytest.approx(line[6:-6])
    assert found == pytest.approx(cycle, abs=1e-3)


def test_the_leap_day_joins_the_day_before():
    dates = pd.to_datetime(["2000-02-28", "2000-02-29", "2000-03-01", "2001-03-01", "2000-12-31"])
    assert hurst.calendar_days(dates).tolist() == [59, 59, 60, 60, 365]


def test_refuses_short_gappy_and_constant_series():
    with pytest.raises(SampleError, match="at least 100"):
        hurst.block_sizes(99, 5)
    with pytest.raises(SampleError, match="90%"):
        hurst.fill_gaps(np.array([1, np.nan, 3]))
    with pytest.raises(SampleError, match="2 years"):
        hurst.decompose(np.ones(20), np.arange(20) % 12, hurst.MONTHLY_WINDOW)
    for estimate in hurst.ESTIMATORS.values():
        with pytest.raises(SampleError, match="variation"):
            estimate(np.full(500, 0.1), hurst.block_sizes(500, 5))
