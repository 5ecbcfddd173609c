import numpy as np
import pandas as pd
import pytest

from floodmark.io.daily_store import daily_store
from floodmark.io.records import read_daily
from floodmark.papers.miniussi import standin
from floodmark.plots.stepchange.curves import detector_figure, draw_shortening
from floodmark.plots.style import new_figure
from floodmark.stats.errors import SampleError
from floodmark.stats.seasons import QUARTERS
from floodmark.stepchange.case import Settings, analyse_case, case_of
from floodmark.stepchange.detector import Criteria
from floodmark.stepchange.fit import shorten
from floodmark.stepchange.recession import Recessions, find_recessions, fit_recessions

AUTUMN = QUARTERS["autumn"]


@pytest.fixture
def daily():
    return daily_store(standin.AREA_KM2, **standin.simulate_record(1901, 2000, seed=1))


def analyse(daily, criteria=None):
    return analyse_case(case_of(daily, AUTUMN, 1), Settings(1, 0, criteria or Criteria(), 100))


def test_recovers_the_parameters_of_a_simulated_store(daily):
    result = analyse(daily)
    assert result["rain_depth"] == pytest.approx(standin.RAIN_DEPTH_MM, rel=0.05)
    assert result["pulse_rate"] == pytest.approx(standin.RUNOFF_SHARE, rel=0.15)
    assert result["exponent"] == pytest.approx(standin.EXPONENT, abs=0.03)
    assert result["recession_coefficient"] == pytest.approx(standin.COEFFICIENT, rel=0.03)
    assert result["coefficient"] == pytest.approx(standin.COEFFICIENT, rel=0.25)


def test_a_gap_in_the_rain_hides_no_flood(daily):
    daily["discharge"].loc["1950-10-05"] = 1e4
    daily["precipitation"].loc["1950-10-05"] = np.nan
    case = case_of(daily, AUTUMN, 0.9)
    assert case.flow.maxima()[case.flow.years == 1950] == pytest.approx(1e7 * 86400 / 3e9)
    assert list(case_of(daily, AUTUMN, 1).flow.dropped) == [1950]


def test_shortening_drops_the_years_of_the_largest_floods(daily):
    case = case_of(daily, AUTUMN, 1)
    short = shorten(case, 5)
    assert np.sort(short.flow.maxima()) == pytest.approx(np.sort(case.flow.maxima())[:80])
    assert short.rain.years.tolist() == short.flow.years.tolist()


def test_a_recession_needs_its_peak_and_five_falls():
    fall = [9.0, 8, 7, 6, 5, 4]
    season = np.array([[*fall, *fall, 0, *fall[:5], np.nan, *fall]])
    assert [run.tolist() for run in find_recessions(season, 8)] == [fall]
    with pytest.raises(SampleError, match="0 recessions"):
        fit_recessions(season, 9)


@pytest.mark.parametrize(("spread", "trend"), [(1, -1), (0.01, 0)])
def test_a_trend_of_the_exponents_counts_only_if_they_differ(spread, trend):
    peaks = np.arange(1.0, 21)
    assert Recessions(peaks, 2 - spread * peaks / 20, 0.1).trend()[0] == pytest.approx(trend)


def test_wrong_units_are_warned_of(daily):
    assert "exceeds its rain" not in analyse(daily).attrs["warnings"]
    assert "exceeds its rain" in analyse(daily.assign_attrs(area_km2=300)).attrs["warnings"]


def test_says_what_a_record_lacks(daily):
    with pytest.raises(SampleError, match="area_km2 and precipitation"):
        analyse(daily_store(discharge=daily["discharge"].to_series()))
    with pytest.raises(SampleError, match=r"5 seasons.*at least 10"):
        analyse(daily.sel(time=slice("1905")))


def test_figures_say_when_there_is_no_step(daily):
    result = analyse(daily, Criteria(significance=0))
    assert np.isnan(result["observed_step_flow"]) and not result["chosen"].any()
    assert (
        detector_figure(result, "A").get_suptitle()
        == "A\nNo observed step; GEV false-alarm rate 0%"
    )
    axes = new_figure()[1]
    draw_shortening(axes, result, result)
    assert "PHEV step, whole: none" in axes.get_legend_handles_labels()[1]


def test_a_daily_store_joins_series_of_different_spans():
    flow = pd.Series([1.0, 2], pd.to_datetime(["2000-01-01", "2000-01-02"]))
    store = daily_store(discharge=flow, precipitation=flow.shift(3, freq="D"))
    np.testing.assert_array_equal(store["discharge"], [1, 2, np.nan, np.nan, np.nan])
    np.testing.assert_array_equal(store["precipitation"], [np.nan, np.nan, np.nan, 1, 2])


def test_tug_fork_agrees_with_a_separate_implementation(mirror):
    spec = {"file": mirror("mopex/03214000.dly")}
    series = {name: read_daily(spec, name, 3077) for name in ("discharge", "precipitation")}
    result = analyse(daily_store(3077, **series))
    expected = {
        "mean_flow": 0.37483,
        "rain_depth": 3.7784,
        "exponent": 2.0208,
        "coefficient": 0.1789,
        "observed_step_flow": 0.319,
        "model_step_period": 2.19,
        "rmse": 0.154,
    }
    assert {name: float(result[name]) for name in expected} == pytest.approx(expected, rel=0.01)
