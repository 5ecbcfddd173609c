import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from floodmark.core.layouts import maxima_store
from floodmark.stats.errors import SampleError
from floodmark.validation import scores
from floodmark.validation.gauges import Gauge
from floodmark.validation.methods import SCORED, Scored
from floodmark.validation.splits import training_years
from floodmark.validation.trials import run_trials


def rivers(law, count, years=54):
    rng = np.random.default_rng(1)
    return [
        Gauge(
            f"{number:03}",
            str(number % 10),
            "dry" if number % 3 else "humid",
            maxima_store(range(years), law.rvs(years, random_state=rng)),
        )
        for number in range(count)
    ]


def overall(trials, period):
    rows = scores.score_table(trials)
    chosen = rows.query(f"climate == 'all' and splits == 'all' and return_period == {period}")
    return chosen.set_index("method")


def test_the_score_by_hand():
    """At 10 years: (0.1 × 60 + 0.1 × 10 + 0.9 × 40) / 3."""
    found = scores.quantile_score(np.array([110, 100]), np.array([10, 2]), np.array([50, 100, 150]))
    assert_allclose(found, [43 / 3, 50 / 3])


@pytest.mark.parametrize("period", [2, 10, 50])
def test_the_true_flood_has_the_least_score_which_is_known(period):
    """For exponential maxima, a flood q expects exp(−q) + (q − 1) / T."""
    maxima = stats.expon.ppf((np.arange(200_000) + 0.5) / 200_000)
    floods = np.log(period) * np.array([0.8, 1, 1.2])
    found = scores.quantile_score(floods, np.full(3, period), maxima)
    assert_allclose(found, np.exp(-floods) + (floods - 1) / period, rtol=1e-3)
    assert found.argmin() == 1


def test_limits_are_students_on_the_means_of_equal_regions():
    values = np.random.default_rng(1).normal(size=(6, 4))
    means = values.mean(axis=1)
    expected = stats.t.interval(0.95, 5, means.mean(), stats.sem(means))
    found = scores.regional_mean([*values.flat, np.nan], [*np.repeat(range(6), 4), 6])
    assert_allclose(found, [values.mean(), *expected])
    assert_allclose(scores.regional_mean([1, 3], ["a", "a"]), [2, np.nan, np.nan])


def test_limits_hold_where_neighbours_share_their_luck():
    rng, regions = np.random.default_rng(1), np.repeat(range(9), [2, 3, 4, 6, 8, 9, 10, 20, 20])
    samples = rng.normal(size=(1000, 9))[:, regions] + rng.normal(size=(1000, regions.size))
    _, lower, upper = np.transpose([scores.regional_mean(each, regions) for each in samples])
    assert 0.92 < np.mean((lower < 0) & (upper > 0)) < 0.98


def test_ratios_are_geometric_means_over_the_splits_that_both_answered():
    own, other = np.array([[1, 3, np.nan], [4, 4, 4]]), np.array([[2, 6, 99], [0.5, 0.5, np.nan]])
    assert np.exp(scores.log_ratio(own, other, [1, 2])[0]) == pytest.approx(np.sqrt(0.5 * 8))


def test_a_tier_ends_where_a_method_is_clearly_worse_than_its_best():
    noise = np.array([[0.02], [-0.02]] * 4)
    ranked = {"a": 1 + 0 * noise, "b": 1.005 + noise, "c": 1.2 + noise, "d": 1.205 - noise}
    assert list(scores.tiers(ranked, range(8))) == [1, 1, 2, 2]


def test_splits_are_both_blocks_then_random_ones_of_each_gauge():
    fitted = training_years("a", 54, 8, 1)
    assert fitted.sum(axis=1).tolist() == [25] * 10
    assert fitted[0, :25].all()
    assert fitted[1, -25:].all()
    assert len(np.unique(fitted, axis=0)) == 10
    assert (training_years("a", 54, 3, 1) == fitted[:5]).all()
    for other in (training_years("b", 54, 8, 1), training_years("a", 54, 8, 2)):
        assert (other[2:] != fitted[2:]).any(axis=1).all()


def test_on_gumbel_rivers_the_truth_is_best_and_gumbel_the_best_fit():
    law = stats.gumbel_r(100, 30)
    methods = {name: SCORED[name] for name in ("gev_lmoments", "gumbel_lmoments")} | {
        "truth": Scored(lambda _, periods: law.isf(1 / periods)),
        "double": Scored(lambda _, periods: 2 * law.isf(1 / periods)),
    }
    rows = overall(run_trials(rivers(law, 100), methods, 2, 1), 50)
    assert list(rows.index) == ["truth", "gumbel_lmoments", "gev_lmoments", "double"]
    assert list(rows["tier"]) == [1, 2, 3, 4]
    assert rows["score_ratio"]["gev_lmoments"] == 1
    assert rows["share_above"]["truth"] == pytest.approx(0.02, abs=0.006)
    assert rows["share_above"]["gev_lmoments"] > rows["share_above"]["truth"]


def test_on_rivers_with_a_short_tail_gumbel_loses():
    methods = {name: SCORED[name] for name in ("gev_lmoments", "gumbel_lmoments")}
    rows = overall(run_trials(rivers(stats.genextreme(0.5, 100, 20), 40), methods, 0, 1), 50)
    assert rows["lower"]["gumbel_lmoments"] > 1


def test_refusals_and_short_records_are_counted_apart():
    def choosy(training, periods):
        if training.maxima["year"][0] == 0:
            raise SampleError("too early")
        return np.where(periods > 2, SCORED["gev_lmoments"].floods(training, periods), np.nan)

    law = stats.gumbel_r(100, 30)
    gauges = [*rivers(law, 4), rivers(law, 5, years=34)[-1]]
    trials = run_trials(gauges, {"gev_lmoments": SCORED["gev_lmoments"], "x": Scored(choosy)}, 0, 1)
    row = overall(trials, 50).loc["x"]
    assert row[["gauges", "fits", "refusals", "score_ratio"]].tolist() == [4, 8, 4, 1]
    assert overall(trials, 2).loc["x", ["gauges", "refusals"]].tolist() == [0, 8]
    reasons = scores.refusal_table(trials)["reason"].value_counts().to_dict()
    assert reasons == {"too early": 4, "the curve gives no flood at 2 years": 4}
    assert "it has 34 annual maxima" in scores.gauge_table(trials)["problem"].iloc[-1]
    by_climate = scores.score_table(trials).query("method == 'gev_lmoments'").groupby("climate")
    assert by_climate["gauges"].max().to_dict() == {"all": 4, "dry": 2, "humid": 2}
