import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from floodmark.stats.errors import SampleError
from floodmark.stepchange.detector import Criteria, least_p_values, scan_model, scan_observed
from floodmark.stepchange.phev import Phev
from floodmark.stepchange.slope_tests import compare_sides

LOG_PERIODS = np.log(51 / (51 - np.arange(1, 51)))
RANK_TEST_ALONE = Criteria(min_effect=-np.inf)


@given(st.integers(0, 2**32 - 1), st.integers(2, 17))
def test_every_split_agrees_with_scipy(seed, split):
    slopes = np.random.default_rng(seed).integers(1, 12, 20).astype(float)
    left, right = slopes[:split], slopes[split:]
    p_value, effect = compare_sides(slopes)
    assert p_value[split] == pytest.approx(stats.mannwhitneyu(left, right, method="asymptotic")[1])
    cohen = stats.ttest_ind(left, right).statistic * np.sqrt(1 / left.size + 1 / right.size)
    assert effect[split] == pytest.approx(cohen, abs=1e-6)


def test_derivatives_are_exact_on_a_parabola():
    flow = np.sqrt(LOG_PERIODS)
    scan = scan_observed(flow[::-1])
    assert scan.slope[1:-1] == pytest.approx(2 * flow[1:-1])
    assert scan.curvature[1:-1] == pytest.approx(2 / (1 + 4 * flow[1:-1] ** 2) ** 1.5)


def test_finds_a_planted_step():
    scan = scan_observed(1 + LOG_PERIODS + 8 * np.maximum(LOG_PERIODS - LOG_PERIODS[35], 0))
    assert scan.step(Criteria()) == 36


def test_a_bend_towards_smaller_floods_passes_the_rank_test_only():
    scan = scan_observed(1 + 9 * LOG_PERIODS - 8 * np.maximum(LOG_PERIODS - LOG_PERIODS[35], 0))
    assert scan.step(RANK_TEST_ALONE) is not None
    assert scan.step(Criteria()) is None


@given(st.floats(0.1, 30))
def test_a_straight_line_has_no_step(scale):
    assert scan_observed(1 + scale * LOG_PERIODS).step(RANK_TEST_ALONE) is None


def test_tied_maxima_become_one_point_at_their_mean_rank():
    scan = scan_observed(np.array([0.0, 0, 0, 1, 2, 3, 4, 5, 6, 9, 9]))
    assert np.exp(scan.log_return_period[[0, -1]]) == pytest.approx([12 / 10, 12 / 1.5])
    assert np.isfinite(scan.slope).all()


@pytest.mark.parametrize("criteria", [Criteria(), RANK_TEST_ALONE])
def test_many_samples_at_once_equal_one_at_a_time(criteria):
    samples = np.random.default_rng(1).lognormal(1.5, 1, (200, 40)).round(1)
    steps = [(scan, scan.step(criteria)) for scan in map(scan_observed, samples)]
    one_by_one = [np.inf if index is None else scan.p_value[index] for scan, index in steps]
    assert 0.1 < np.isfinite(one_by_one).mean() < 1
    assert least_p_values(samples, [criteria])[0] == pytest.approx(one_by_one)


def test_model_step_lies_at_the_sharpest_bend():
    scan = scan_model(lambda x: 0.1 * x - 0.08 * np.logaddexp(0, x - 30))
    assert scan.flow[scan.step(Criteria())] == pytest.approx(30, abs=0.1)


@pytest.mark.parametrize(
    "curve",
    [
        lambda x: -stats.gumbel_r(8, 3).logsf(x),
        lambda x: -stats.genextreme(0.2, 8, 3).logsf(x),
        Phev(1, 2, 9).log_return_period,
        Phev(0.6, 50, 30).log_return_period,
    ],
)
def test_light_tails_have_no_model_step(curve):
    assert scan_model(curve).step(RANK_TEST_ALONE) is None


def test_refuses_too_few_or_missing_maxima():
    with pytest.raises(SampleError, match=r"7 different maxima.*at least 8"):
        scan_observed(np.arange(30.0) % 7)
    with pytest.raises(SampleError, match="missing"):
        scan_observed(np.append(LOG_PERIODS, np.nan))
