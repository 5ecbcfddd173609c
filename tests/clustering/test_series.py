import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from floodmark.clustering import intervals, occurrence, rate
from floodmark.clustering.counts import block_sums, largest_peaks, yearly_counts
from floodmark.io.varves import varve_store
from floodmark.stats.errors import SampleError


def test_counts_blocks_and_intervals_by_hand():
    counts = yearly_counts([-2, 0, 0, 1, 5, 8], -2, 8, gaps=[(3, 3)])
    assert np.array_equal(counts, [1, 0, 2, 1, 0, np.nan, 0, 1, 0, 0, 1], equal_nan=True)
    assert np.array_equal(block_sums(counts, 3), [3, np.nan, 1], equal_nan=True)
    starts, lengths = intervals.flood_intervals(counts)
    assert (starts.tolist(), lengths.tolist()) == ([0, 2, 7], [2, 1, 3])


@pytest.mark.parametrize("year", [3, 9, 1.5])
def test_an_event_off_the_record_is_named(year):
    with pytest.raises(SampleError, match=f"event at {year}"):
        yearly_counts([year], 0, 8, gaps=[(3, 4)])


def test_largest_peaks_keep_their_distance():
    daily = np.array([1, 9, 8, 7, np.nan, 1, 6, 6, 1.0])
    assert largest_peaks(daily, 3, separation=2).tolist() == [1, 3, 6]
    with pytest.raises(SampleError, match="only 2"):
        largest_peaks(daily, 3, separation=5)


@given(st.integers(0, 999), st.floats(0.3, 5))
def test_the_weibull_fit_agrees_with_scipy(seed, shape):
    sample = np.ceil(12 * np.random.default_rng(seed).weibull(shape, 200))
    expected = stats.weibull_min.fit(sample, floc=0)
    assert intervals.fit_weibull(sample) == pytest.approx(expected[::2], rel=1e-3)


@pytest.mark.parametrize(("shape", "scale"), [(0.79, 10), (1.0, 4), (0.6, 40)])
def test_removing_the_bias_recovers_the_shape(shape, scale):
    rng = np.random.default_rng(1)
    sample = np.ceil(scale * rng.weibull(shape, 20_000))
    raw = intervals.fit_weibull(sample)[0]
    bias, _ = intervals.rounding_bias(raw, sample.mean(), 2000, 40, rng)
    assert raw - bias == pytest.approx(shape, abs=0.02)


def test_a_record_reports_the_shape_of_its_intervals_before_rounding(monkeypatch):
    for name in ("TEST_SAMPLES", "BIAS_SAMPLES", "SHUFFLES"):
        monkeypatch.setattr(occurrence, name, 40)
    rng = np.random.default_rng(1)
    lengths = np.ceil(stats.weibull_min(0.79, scale=10).ppf((np.arange(1000) + 0.5) / 1000))
    floods = rng.permutation(lengths).cumsum()
    counts = yearly_counts(floods, 1, int(floods[-1]))
    record = varve_store(np.arange(counts.size), counts, "Year")
    result = occurrence.describe_intervals(record["count"], rng)
    assert result["weibull_raw"] > 0.87
    assert float(result["weibull_shape"]) == pytest.approx(0.79, abs=0.02)


def test_the_poisson_test_holds_its_level_and_finds_clusters():
    rng = np.random.default_rng(2)
    p_values = [intervals.poisson_test(rng.geometric(0.1, 200), 39, rng)[1] for _ in range(150)]
    assert 0.02 < np.mean(np.array(p_values) <= 0.1) < 0.18
    clustered = np.ceil(10 * rng.weibull(0.6, 200)).astype(int)
    assert intervals.poisson_test(clustered, 99, rng)[1] == 0.01


@given(st.floats(50, 3000), st.floats(-179, 179))
def test_a_sinusoid_is_recovered_through_a_gap(period, phase):
    counts = rate.Sinusoid(0.08, 0.05, period, phase, 0).at(np.arange(1, 6001))
    counts[2000:2300] = np.nan
    assert rate.fit_sinusoid(counts, period) == pytest.approx(
        (0.08, 0.05, period, phase, 0), abs=1e-6
    )


def test_a_constant_rate_stays_constant_at_ends_and_gaps():
    counts = np.full(3000, 0.1)
    counts[1000:1065] = np.nan
    assert rate.kernel_rate(counts, 250) == pytest.approx(0.1)
    lower, upper = rate.rate_band(counts, 250)
    # Garwood's exact Poisson limits, for 25 floods in 250 years.
    assert (lower[2000], upper[2000]) == pytest.approx((16.179 / 250, 36.905 / 250), rel=2e-3)
