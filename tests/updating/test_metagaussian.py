import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from floodmark.stats.errors import SampleError
from floodmark.stats.seasons import Season
from floodmark.updating.metagaussian import (
    Correlation,
    conditional_normal,
    conditional_scores,
    correlate,
)
from floodmark.updating.nqt import inverse_nqt, normal_scores, score_of
from floodmark.updating.yearly import yearly_flows


def normal_pairs(rng, rho, size):
    return rng.multivariate_normal([0, 0], [[1, rho], [rho, 1]], size).T


def test_ties_share_their_mean_rank():
    scores = normal_scores(np.array([7.0, 1, 7, 3]))
    assert stats.norm.cdf(scores) == pytest.approx([0.7, 0.2, 0.7, 0.4])


@given(st.lists(st.integers(0, 30), min_size=2, max_size=40).filter(lambda v: len(set(v)) > 1))
def test_scores_rise_with_the_value_and_flag_the_unobserved(values):
    sample = np.array(values, float)
    scores = [score_of(value, sample) for value in range(-1, 32)]
    assert np.all(np.diff([score.z for score in scores]) >= 0)
    inside = [value for value in range(-1, 32) if not scores[value + 1].outside_record]
    assert inside == list(range(min(values), max(values) + 1))
    assert scores[values[0] + 1].z == pytest.approx(normal_scores(sample)[0])
    assert scores[-1].z == pytest.approx(stats.norm.isf(1 / (len(values) + 2)))


def test_recovers_the_correlation_through_skewed_and_rounded_margins():
    earlier, response = normal_pairs(np.random.default_rng(1), 0.5, 20_000)
    found = correlate(np.round(50 * np.exp(earlier)), np.exp(2 * response))
    assert found.rho == pytest.approx(0.5, abs=0.02)


def test_interval_covers_the_truth_95_times_in_100():
    rng = np.random.default_rng(2)
    limits = np.array([correlate(*normal_pairs(rng, 0.3, 60)).interval() for _ in range(600)])
    assert np.mean((limits[:, 0] < 0.3) & (limits[:, 1] > 0.3)) == pytest.approx(0.95, abs=0.027)


@pytest.mark.parametrize(
    ("rho", "n", "printed"),
    [(0.39, 90, (0.20, 0.55)), (0.18, 90, (0, 0.37)), (-0.07, 107, (-0.26, 0))],
)
def test_intervals_of_table_3(rho, n, printed):
    assert Correlation(rho, n).clipped_interval() == pytest.approx(printed, abs=0.006)


def test_conditional_normal_of_the_po_in_september():
    assert conditional_normal(0.39, 1.645) == pytest.approx((0.64, 0.92), abs=0.005)


def test_updated_quantiles_match_the_years_that_followed_such_a_month():
    earlier, response = normal_pairs(np.random.default_rng(3), 0.6, 1_000_000)
    law, periods = stats.gumbel_r(1000, 300), np.array([2.0, 10, 50])
    floods = law.ppf(stats.norm.cdf(response[np.abs(earlier - 1.2) < 0.05]))
    updated = law.ppf(stats.norm.cdf(conditional_scores(stats.norm.isf(1 / periods), 0.6, 1.2)))
    assert updated == pytest.approx(np.quantile(floods, 1 - 1 / periods), rel=0.02)


def test_the_inverse_joins_the_points_prolongs_the_ends_and_stops_at_zero():
    sample, step = np.array([30.0, 10, 20]), stats.norm.ppf(0.75)
    found = inverse_nqt(step * np.array([-5, -1, 0.5, 3]), sample)
    assert found == pytest.approx([0, 10, 25, 50])


@pytest.mark.parametrize(
    ("earlier", "response", "cause"),
    [
        (np.arange(9.0), np.arange(9.0) % 4, "at least 10"),
        (np.zeros(12), np.arange(12.0), "2 different"),
        (np.append(np.arange(11.0), np.nan), np.arange(12.0), "missing"),
        (np.arange(12.0), np.arange(12.0), "scatter"),
    ],
)
def test_refuses_samples_that_carry_no_correlation(earlier, response, cause):
    with pytest.raises(SampleError, match=cause):
        correlate(earlier, response)


def test_a_season_across_new_year_meets_the_right_months():
    days = pd.date_range("1990-11-01", "2005-06-30")
    daily = pd.Series(100.0 * days.year + days.month, days)
    daily["1995-11-05":"1995-11-20"] = np.nan
    daily["2000-01-01":"2000-01-31"] = np.nan
    flows = yearly_flows(daily, Season(12, 2), n_lags=2, min_completeness=0.9)
    assert flows.responses.loc[1993, "peak"] == 199302
    assert flows.earlier.loc[1993].tolist() == [199211, 199210]
    assert flows.dropped.values.tolist() == [
        [1991, "Oct 1990", "before the start of the record"],
        [1996, "Nov 1995", "14 of 30 days have a value; 27 are needed"],
        [2000, "Dec–Feb", "60 of 91 days have a value; 82 are needed"],
    ]
    assert len(flows.pairs(1, "peak")[1]) == 13
