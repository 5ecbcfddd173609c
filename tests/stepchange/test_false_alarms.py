import numpy as np
import pytest
from scipy import stats

from floodmark.core.layouts import maxima_store
from floodmark.stats.distributions import GEV
from floodmark.stats.errors import SampleError
from floodmark.stepchange import false_alarms
from floodmark.stepchange.case import Settings
from floodmark.stepchange.detector import Criteria, scan_observed
from floodmark.stepchange.selection import Selection
from floodmark.stepchange.site import find_step, step_table

LOG_PERIODS = np.log(61 / (61 - np.arange(1, 61)))


def step_of(peaks, **settings):
    return find_step(
        maxima_store(1900 + np.arange(len(peaks)), peaks), Settings(**settings), Selection()
    )


def test_smooth_laws_recover_their_parents():
    rng = np.random.default_rng(1)
    law = false_alarms.smooth_laws(3 + rng.exponential(2, 20_000))["exponential"]
    assert law.quantile([0.1, 0.99]) == pytest.approx(stats.expon(3, 2).ppf([0.1, 0.99]), rel=0.02)


def test_rates_agree_with_records_drawn_by_scipy_and_tested_one_by_one():
    records = stats.genextreme(-0.2, 8, 3).rvs((600, 45), random_state=2)
    scans = [scan_observed(record) for record in records]
    expected = [
        np.mean([scan.step(criteria) is not None for scan in scans])
        for criteria in (Criteria(), Criteria(min_effect=-np.inf))
    ]
    rng = np.random.default_rng(3)
    null = false_alarms.null_p_values(GEV(8, 3, 0.2).quantile, 45, Criteria(), 1700, rng)
    assert null.shape == (2, 1700)
    rates = false_alarms.firing_rates("gev", null)
    assert [rates["gev_rate"], rates["gev_rate_rank"]] == pytest.approx(expected, abs=0.06)


def test_the_calibrated_p_counts_the_observed_record_and_its_ties():
    assert false_alarms.calibrated_p(0.01, np.array([0.001, 0.01, 0.04, np.inf])) == 3 / 5


def test_only_a_heavy_tail_bends_an_exact_curve():
    found = [false_alarms.curve_has_step(GEV(8, 3, s), Criteria()) for s in (-0.3, 0, 0.3)]
    assert found == [False, False, True]


def test_a_planted_step_is_clear_in_any_unit():
    peaks = 100 * (1 + LOG_PERIODS + 8 * np.maximum(LOG_PERIODS - LOG_PERIODS[35], 0))
    result, in_litres = step_of(peaks), step_of(1000 * peaks)
    assert result["observed_step_flow"] == pytest.approx(peaks[36])
    assert result["observed_step_flow"].units == "m3 s-1"
    assert result["calibrated_p"] < 0.05 and "unusual" in result.attrs["notes"]
    assert in_litres["observed_step_flow"] == pytest.approx(1000 * peaks[36])
    assert in_litres["false_alarm_rate"] == result["false_alarm_rate"]
    assert step_table(result).set_index("quantity").loc["n_years", "value"] == 60


@pytest.mark.parametrize("parent", [stats.expon(50, 40), stats.lognorm(1.5)])
def test_smooth_records_often_fire_but_are_seldom_called_unusual(parent):
    records = parent.rvs((50, 50), random_state=4)
    results = [step_of(record, smooth_records=100) for record in records]
    assert np.mean([result["observed_step"] for result in results]) > 0.2
    assert np.mean([result["calibrated_p"] < 0.05 for result in results]) <= 0.1


def test_dry_years_do_not_stop_the_calibration():
    peaks = np.maximum(LOG_PERIODS - 0.1, 0) + 8 * np.maximum(LOG_PERIODS - LOG_PERIODS[35], 0)
    assert (peaks == 0).any() and 0 < step_of(peaks)["calibrated_p"] < 0.05


def test_a_short_record_is_warned_of():
    assert "only 12 maxima" in step_of(1 + LOG_PERIODS[:12]).attrs["warnings"]


@pytest.mark.parametrize(
    ("peaks", "message"),
    [([], "above zero"), ([0.0] * 20, "above zero"), ([1.0, 2, 3] * 9, "at least 8")],
)
def test_refuses_degenerate_maxima(peaks, message):
    with pytest.raises(SampleError, match=message):
        step_of(np.array(peaks))


def test_the_test_says_that_it_cannot_tell_a_step_among_rare_floods():
    peaks = 100 - 40 * np.log(-np.log((np.arange(54) + 0.5) / 54))
    result = step_of(np.append(peaks[:-5], 5 * peaks[-5:]))
    assert result["power"] < 0.5
    assert "cannot tell whether there is a step among the rare floods" in result.attrs["notes"]
    assert f"beyond 10 years: {float(result['power']):.0%}" in result.attrs["notes"]
