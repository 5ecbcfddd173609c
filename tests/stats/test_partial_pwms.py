import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import stats

from floodmark.stats.errors import SampleError
from floodmark.stats.history import Flood, FloodRecord, Period
from floodmark.stats.lmoments import pwms
from floodmark.stats.partial_pwms import PerceivedSample, partial_gev, rescaled_pwms, wang_pwms

both_forms = pytest.mark.parametrize("estimator", [wang_pwms, rescaled_pwms])


@both_forms
@given(st.lists(st.floats(1, 1e4), min_size=3, max_size=40))
def test_without_history_they_are_the_ordinary_moments(estimator, peaks):
    assert_allclose(estimator(PerceivedSample(np.array(peaks)), 3), pwms(peaks, 3))


@both_forms
@pytest.mark.parametrize("threshold", [5, 40, 49.5, 100])
def test_a_threshold_without_years_changes_nothing(estimator, threshold):
    peaks = np.arange(1.0, 51)
    found = estimator(PerceivedSample(peaks, [], [(threshold, 0)]), 3)
    assert_allclose(found, pwms(peaks, 3))


def test_a_small_case_by_hand():
    # Of 10 years, the peaks 20 and 30 have ranks 9 and 10; 1, 2 and 3 have theirs among 4.
    sample = PerceivedSample(np.array([1.0, 2, 3, 20]), [(30, 10)], [(10, 5)])
    upper = np.array([50, 20 * 8 / 9 + 30]) / 10
    assert_allclose(wang_pwms(sample, 2), upper + np.array([6, 2 / 3 + 3 * 2 / 3]) / 4)
    lower = np.array([2 * 8 / 10, 4 / 3 * 8 / 10 * 7 / 9])
    assert_allclose(rescaled_pwms(sample, 2), upper + lower)


@both_forms
def test_parameters_are_recovered_under_two_thresholds(estimator):
    gauged, early, late = stats.genextreme(-0.2, 140, 80).rvs((3, 30_000), random_state=1)
    periods = [(early, 700), (late, 350)]
    floods = [(peak, level) for peaks, level in periods for peak in peaks[peaks > level]]
    quiet = [(level, (peaks <= level).sum()) for peaks, level in periods]
    fit = partial_gev(PerceivedSample(gauged, floods, quiet), estimator)
    assert_allclose([fit.location, fit.scale], [140, 80], rtol=0.02)
    assert fit.shape == pytest.approx(0.2, abs=0.02)


def test_a_flood_below_its_threshold_counts_as_a_known_year():
    peaks = np.arange(1.0, 21)
    record = FloodRecord(np.arange(20) + 2000, peaks, [Period(1900, 1900, 50)], [Flood(1900, 0.5)])
    assert PerceivedSample.from_record(record).size == 21
    assert wang_pwms(PerceivedSample.from_record(record), 1) == pytest.approx(210 / 21 + 0.5 / 21)


def test_a_flood_of_unknown_size_is_named():
    record = FloodRecord([2000], [1], [Period(1800, 1900, 50)], [Flood(1850)])
    with pytest.raises(SampleError, match="flood of 1850 has neither"):
        PerceivedSample.from_record(record)


def test_quiet_years_need_a_gauged_peak_below_the_threshold():
    with pytest.raises(SampleError, match="no gauged peak is below"):
        rescaled_pwms(PerceivedSample(np.array([5.0, 6, 7]), [], [(2, 10)]), 3)
