import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from floodmark.stats.errors import SampleError
from floodmark.stats.seasons import QUARTERS, Season, cut_seasons, water_year, water_years


def ones(first, last):
    return pd.Series(1.0, pd.date_range(first, last, unit="s"))


@pytest.mark.parametrize("year", [1999, 2000, 1600])
def test_30_september_and_1_october_fall_in_different_water_years(year):
    daily = ones(f"{year - 1}-03-17", f"{year + 1}-09-30")
    daily[f"{year}-09-30"], daily[f"{year}-10-01"] = 5, 7
    cut = cut_seasons(daily, water_year(10), 1)
    assert cut.years.tolist() == [year, year + 1]
    assert cut.maxima().tolist() == [5, 7]
    assert cut.dates_of_maxima().astype(str).tolist() == [f"{year}-09-30", f"{year}-10-01"]
    assert cut.dropped == {year - 1: "198 of 365 days have a value; 365 are needed"}


def test_winter_takes_december_and_the_leap_day_but_not_march():
    daily = ones("1998-12-01", "2000-03-31")
    daily["1998-12-31"], daily["1999-03-01"], daily["2000-02-29"] = 3, 9, 4
    cut = cut_seasons(daily, QUARTERS["winter"], 1)
    assert cut.years.tolist() == [1999, 2000]
    assert cut.n_days.tolist() == [90, 91]
    assert cut.maxima().tolist() == [3, 4]
    assert cut.means() == pytest.approx([92 / 90, 94 / 91])


def test_absent_dates_count_as_missing_and_an_empty_year_is_listed():
    daily = ones("2000-01-01", "2003-12-31")
    daily["2000-09-01":"2000-09-03"] = np.nan
    daily = daily.drop(pd.date_range("2001-09-01", "2001-09-04")).drop(daily["2002":"2002"].index)
    cut = cut_seasons(daily, Season(9, 9), 0.9)
    assert cut.years.tolist() == [2000, 2003]
    assert cut.dropped == {
        2001: "26 of 30 days have a value; 27 are needed",
        2002: "0 of 30 days have a value; 27 are needed",
    }
    assert cut.keep(cut.years > 2000, "too wet").dropped[2000] == "too wet"


def test_a_record_that_misses_the_season_gives_no_years():
    cut = cut_seasons(ones("2000-01-01", "2000-01-31"), QUARTERS["summer"], 1)
    assert cut.maxima().size == cut.means().size == cut.dates_of_maxima().size == 0


@given(st.integers(1, 12), st.integers(1, 12), st.integers(0, 2**32 - 1))
def test_agrees_with_grouping_by_month_in_any_order(first, last, seed):
    rng = np.random.default_rng(seed)
    daily = ones("1998-05-05", "2001-08-09") * rng.random(1193)
    daily = daily.sample(frac=0.8, random_state=rng)
    inside = daily[(daily.index.month - first) % 12 <= (last - first) % 12]
    groups = inside.groupby(inside.index.year + (inside.index.month > last))
    cut = cut_seasons(daily, Season(first, last), 1e-6)
    assert cut.years.tolist() == list(groups.groups)
    assert cut.maxima().tolist() == groups.max().tolist()
    assert cut.means() == pytest.approx(groups.mean().to_numpy())


@pytest.mark.parametrize(
    ("season", "lag", "month", "years_back"),
    [(Season(5, 7), 4, 1, 0), (Season(5, 7), 5, 12, 1), (Season(12, 2), 1, 11, 1)],
)
def test_month_before(season, lag, month, years_back):
    assert season.month_before(lag) == (Season(month, month), years_back)


def test_refuses_what_is_not_a_daily_series():
    hourly = pd.Series(1.0, pd.date_range("2000-01-01", periods=48, freq="h"))
    with pytest.raises(SampleError, match="2000-01-01 has several values"):
        cut_seasons(hourly, water_year(1), 1)
    with pytest.raises(SampleError, match="empty"):
        cut_seasons(hourly[:0], water_year(1), 1)
    with pytest.raises(SampleError, match="needs a date"):
        cut_seasons(pd.Series([1.0]), water_year(1), 1)
    with pytest.raises(ValueError, match="at most 1"):
        cut_seasons(hourly, water_year(1), 90)
    with pytest.raises(ValueError, match="1 to 12"):
        water_year(13)


@pytest.mark.parametrize("start", range(1, 13))
def test_each_day_lies_within_the_bounds_of_its_water_year(start):
    days = ones("1999-01-01", "2001-12-31").index
    first, after = water_year(start).bounds(water_years(days, start))
    assert ((first <= days.values) & (days.values < after)).all()


def test_the_same_flows_in_another_order_have_exactly_the_same_mean():
    days = pd.date_range("1981-01-01", "2000-12-31")
    june, rng = days[days.month == 6], np.random.default_rng(1)
    flows = rng.permuted(np.tile(rng.random(30).round(2), (20, 1)), axis=1)
    means = cut_seasons(pd.Series(flows.ravel(), june), Season(6, 6), 1).means()
    assert np.unique(means) == pytest.approx([flows.mean()])
