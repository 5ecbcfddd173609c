import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from floodmark.core.layouts import maxima_store
from floodmark.core.notices import flags, notices_of, warnings_of
from floodmark.design import checks, description
from floodmark.design.estimates import check_estimates
from floodmark.design.lmoment_curves import FAMILIES, design_floods, fit_lmoment_curves
from floodmark.design.maxima import (
    add_historic_peaks,
    maxima_of_daily,
    maxima_of_peaks,
    unsized_warnings,
)
from floodmark.design.observed import largest_ungauged, observed_floods
from floodmark.io.daily_store import daily_store
from floodmark.io.records import read_peaks
from floodmark.plots.design import all_curves
from floodmark.stats import lmoment_limits
from floodmark.stats.distributions import GEV, GLO, Gumbel
from floodmark.stats.errors import SampleError
from floodmark.stats.history import Flood, Period
from floodmark.stats.pearson import LogPearson3
from floodmark.stats.record_stores import flood_record, history_store

PEAKS = GEV(100, 30, 0.1).quantile(np.random.default_rng(3).random(50))


@pytest.fixture(autouse=True)
def few_draws(monkeypatch):
    monkeypatch.setattr(lmoment_limits, "DRAWS", 120)
    monkeypatch.setattr(lmoment_limits, "_SCORES", np.linspace(-5, 5, 41))


def fit(peaks, history=None):
    return fit_lmoment_curves(maxima_store(np.arange(len(peaks)), peaks), history)


def flows(first="1999-10-01", last="2010-09-30"):
    days = pd.date_range(first, last)
    return pd.Series(np.resize([10.0, 9.0], days.size), days)


def test_peaks_either_side_of_the_water_years_start_fall_apart():
    daily = flows("1999-03-17")
    daily["2000-09-30"], daily["2000-10-01"] = 70, 80
    maxima = maxima_of_daily(daily, 10, 0.9)
    assert maxima["peak"].sel(year=[2000, 2001, 2002]).values.tolist() == [70, 80, 10]
    assert description.list_dropped(maxima)["year"].tolist() == [1999]
    assert maxima_of_daily(daily, 1, 0.9)["peak"].sel(year=2000) == 80


def test_a_large_flood_in_a_dropped_year_is_warned_of():
    daily = flows()
    daily["2003-01-05"], daily["2003-01-06":"2003-04-30"] = 900, np.nan
    assert (
        "2003 is left out as incomplete, yet holds a flood of 900"
        in maxima_of_daily(daily, 10, 0.9).attrs["warnings"]
    )
    assert maxima_of_daily(daily, 10, 0.5)["peak"].max() == 900
    gaps = description.list_gaps(daily_store(discharge=daily))
    assert gaps.values.tolist() == [["discharge", "2003-01-06", "2003-04-30", 115]]


def test_a_historic_peak_joins_the_history_and_never_the_gauged_years(tmp_path):
    (tmp_path / "p.csv").write_text(
        "year,peak,kind\n1850,90,historic\n1900,70,historic\n1950,5,\n1952,6,\n"
    )
    peaks = read_peaks({"file": tmp_path / "p.csv", "units": "m3/s"})
    maxima = maxima_of_peaks(peaks)
    assert maxima["year"].values.tolist() == [1950, 1952]
    assert maxima["dropped_year"].values.tolist() == [1850, 1900, 1951]
    history = add_historic_peaks(
        {"periods": [{"start": 1880, "end": 1949, "threshold": 50}]}, peaks
    )
    assert history["floods"] == [{"year": 1900, "peak": 70}]


@pytest.mark.parametrize(("area", "doubted"), [(1000, False), (1000 / 35.3, True), (35_300, True)])
def test_flows_in_the_wrong_unit_give_an_implausible_runoff(area, doubted):
    daily = daily_store(area, discharge=flows())
    assert checks.runoff_depth(daily, area) == pytest.approx(0.95 * 315_576 / area)
    assert ("check the units" in flags(checks.check_daily(daily))) == doubted


def test_short_and_trending_records_are_flagged():
    def found(peaks, area=500):
        return flags(checks.check_maxima(maxima_store(np.arange(len(peaks)), peaks), area))

    assert found(PEAKS) == []
    assert found(PEAKS, None) == ["units not checked"]
    assert found(PEAKS[:20]) == ["short record"]
    assert found(PEAKS + 3 * np.arange(50)) == ["trend"]
    assert found(1000 * PEAKS) == found(PEAKS / 1000) == ["check the units"]


@pytest.mark.parametrize(
    "truth",
    [GEV(100, 30, 0.2), GLO(100, 20, 0.2), Gumbel(100, 30), LogPearson3(2, 0.25, 0.4)],
    ids=repr,
)
def test_the_limits_hold_the_true_flood_as_often_as_they_say(truth):
    rng, period = np.random.default_rng(1), np.array([100.0])
    limits = np.hstack(
        [
            lmoment_limits.quantile_limits(type(truth), truth.quantile(rng.random(25)), period, rng)
            for _ in range(200)
        ]
    )
    true = truth.return_level(100)
    assert 0.9 <= np.mean((limits[0] < true) & (true < limits[1])) < 0.99


@given(st.integers(0, 999), st.integers(10, 60), st.sampled_from([1e-3, 35.3]))
def test_floods_scale_with_the_unit_and_lie_within_their_limits(seed, size, factor):
    peaks = GEV(100, 30, 0.15).quantile(np.random.default_rng(seed).random(size))
    rows, scaled = (design_floods(fit(k * peaks)) for k in (1, factor))
    flows = ["lower", "discharge", "upper"]
    assert set(rows["method"]) == set(FAMILIES)
    # A limit on the wrong side is moved onto the estimate, so only a strict order shows a fault.
    assert (np.diff(rows.query("return_period <= 100")[flows]) > 0).all()
    assert scaled[flows].values == pytest.approx(factor * rows[flows].values, rel=1e-6)


def test_a_fit_that_rules_out_a_known_flood_says_so():
    bounded = GEV(100, 30, -0.4).quantile(np.linspace(0.01, 0.99, 50))
    history = history_store([Period(-90, -1, 300)], [Flood(-50, 400)])
    (warning,) = (each for each in warnings_of(fit(bounded, history)) if "GEV" in each)
    assert "rules out the flood of 400" in warning
    assert warning.method == "gev_lmoments"
    assert "gev_lmoments" not in {each.method for each in warnings_of(fit(bounded))}


@pytest.mark.parametrize(
    ("peaks", "cause"), [(PEAKS[:9], "needs 10"), (np.full(20, 5.0), "hardly")]
)
def test_too_little_gives_no_number(peaks, cause):
    with pytest.raises(SampleError, match=cause):
        fit(peaks)


def test_a_large_historic_peak_that_no_fit_uses_is_flagged(tmp_path):
    (tmp_path / "p.csv").write_text(
        "year,peak,kind\n1850,90,historic\n1900,2,historic\n1950,5,below\n1952,6,\n"
    )
    maxima = maxima_of_peaks(read_peaks({"file": tmp_path / "p.csv", "units": "m3/s"}))
    (unused,) = checks.check_ungauged(maxima, [])
    assert "uses: 1850 (90 m³/s)." in unused
    assert checks.check_ungauged(maxima, [{"start": 1800, "end": 1860}]) == []
    assert "1950 was at most 5 m³/s" in warnings_of(maxima)[0]
    assert "daily means" in flags(notices_of(maxima_of_daily(flows(), 10, 0.9)))


def estimates(*rows):
    columns = ["return_period", "discharge", "upper"]
    return pd.DataFrame(rows, columns=columns).assign(n_years=60, notices=[[] for _ in rows])


@pytest.mark.parametrize(
    ("rows", "notes"),
    [
        ([(100, 100, 200), (100, 190, 900)], ["", ""]),
        ([(100, 100, 200), (100, 210, 900)], ["methods disagree"] * 2),
        ([(100, 100, 501), (200, 120, 300)], ["very wide interval", "far extrapolation"]),
        ([(50, 9900, 9990), (100, 10100, 10200)], ["", "above world records"]),
        ([], []),
    ],
)
def test_doubtful_estimates_say_so(rows, notes):
    assert ["; ".join(flags(row)) for row in check_estimates(estimates(*rows), 1000)] == notes


def test_no_flood_in_the_file_silently_counts_as_a_quiet_year(tmp_path):
    (tmp_path / "p.csv").write_text(
        "year,peak,kind\n1870,,\n1890,80,opportunistic\n1895,9,opportunistic\n1900,,\n1950,5,\n"
    )
    peaks = read_peaks({"file": tmp_path / "p.csv", "units": "m3/s"})
    history = add_historic_peaks(
        {"periods": [{"start": 1880, "end": 1949, "threshold": 50}]}, peaks
    )
    assert history["floods"] == [{"year": 1890, "peak": 80}]
    (warning,) = unsized_warnings(history, peaks)
    assert "in 1900, so that year counts as below 50 m³/s" in warning
    assert unsized_warnings(history | {"floods": [{"year": 1900}]}, peaks) == []


def test_an_interval_that_leaves_the_figure_gives_its_end():
    rows = estimates((100, 100, 200), (100, 100, 64_000)).assign(name=["A", "B"], lower=50)
    texts = [text.get_text() for text in all_curves(rows, None, "x").axes[1].texts]
    assert texts == ["to 64,000 m³/s →"]


def test_a_known_flood_without_a_position_is_still_drawn(tmp_path):
    (tmp_path / "p.csv").write_text("year,peak,kind\n1850,900,historic\n1950,5,\n1951,6,\n")
    maxima = maxima_of_peaks(read_peaks({"file": tmp_path / "p.csv", "units": "m3/s"}))
    rows = estimates((100, 10, 20)).assign(name="A", lower=5)
    floods = observed_floods(flood_record(maxima))
    axes = all_curves(rows, floods, "x", largest_ungauged(maxima)).axes[0]
    assert "Largest known flood" in axes.get_legend_handles_labels()[1]
    assert axes.get_ylim()[1] > 900


def test_a_historic_peak_keeps_its_bound_and_a_dam_failure_stays_out(tmp_path):
    rows = ('900,"7,8"', '800,"4,7"', '400,"4,7"', '999,"3,7"', "700,7")
    text = "".join(f"190{year}-03-01,{row}\n" for year, row in enumerate(rows))
    (tmp_path / "peaks.csv").write_text(f"date,peak (m3/s),peak_cd\n{text}")
    period = {"start": 1890, "end": 1950, "threshold": 500}
    entry = add_historic_peaks({"periods": [period]}, read_peaks({"file": tmp_path / "peaks.csv"}))
    assert entry["floods"] == [
        {"year": 1900, "lower": 900},
        {"year": 1901, "upper": 800},
        {"year": 1904, "peak": 700},
    ]
