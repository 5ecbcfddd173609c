import numpy as np
import pandas as pd
import pytest
from scipy import stats

from floodmark.core.notices import flags, notices_of
from floodmark.io.provenance import Provenance
from floodmark.io.stores import read_store, write_store
from floodmark.papers.aguilar.standin import simulate_discharge
from floodmark.plots.updating import curves as plots
from floodmark.plots.updating import dependence, rivers
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import DESIGN_PERIODS
from floodmark.stats.seasons import Season
from floodmark.updating import tables
from floodmark.updating.result import analyse_update

SUMMER = Season(5, 7)


@pytest.fixture(scope="module")
def daily():
    return simulate_discharge(2000, 900, 1961, 2000, SUMMER, seed=1)


@pytest.fixture(scope="module")
def update(daily):
    return analyse_update(daily, 0.9, SUMMER)


def in_months(daily, *months):
    return daily.index.month.isin(months)


def test_a_period_limits_the_seasons_but_not_the_months_before_or_the_outlook(daily):
    gappy = daily.drop(daily["1980-05":"1980-07"].index)
    result = analyse_update(gappy, 0.9, SUMMER, years=(1970, 1989))
    assert result["n_years"].values.tolist() == [19] * 9
    assert result["dropped_year"].values.tolist() == [1980]
    august = result["earlier_flow"].sel(year=1970, lag=9)
    assert august == pytest.approx(daily["1969-08"].mean())
    assert result.attrs["outlook_month"].startswith("Apr 2000")
    assert "only 19 years" in result.attrs["warnings"]


@pytest.mark.parametrize(
    ("season", "years"), [(SUMMER, (1979, 1970)), (SUMMER, (1970, 1975)), (None, (1970, 1975))]
)
def test_refuses_too_few_years(daily, season, years):
    with pytest.raises(SampleError, match="at least 10"):
        analyse_update(daily, 0.9, season, years=years)


def test_ten_years_are_enough(daily):
    floods = tables.seasonal_floods(analyse_update(daily[:"1970"], 0.9, SUMMER))
    assert floods.notna().all(axis=None) and set(floods["n_years"]) == {10}


def test_a_southern_river_gets_its_season_and_the_month_before_it():
    daily = simulate_discharge(50, 40, 1941, 2000, Season(1, 1), seed=2)
    daily *= np.where(in_months(daily, 12, 1, 2), 5, 1)
    result = analyse_update(daily, 0.9)
    assert result.attrs["season"] == "Dec–Feb" and "annual maxima" in result.attrs["season_source"]
    assert result["outlook_flow"] == pytest.approx(daily["2000-11"].mean())
    assert "season over" not in flags(notices_of(result))


def test_says_when_a_river_has_no_clear_season(daily, update):
    peaks = pd.to_datetime([f"{year}-{year % 12 + 1}-15" for year in range(1961, 2001)])
    noise = pd.Series(np.random.default_rng(1).lognormal(size=daily.size), daily.index)
    result = analyse_update(noise.mask(daily.index.isin(peaks), noise + 1000), 0.9)
    assert "no clear flood season" in result.attrs["warnings"]
    assert result.attrs["season_months"] == 3
    assert "no clear" not in update.attrs["warnings"]


def test_only_the_last_month_has_to_vary(daily, update, tmp_path):
    dry = daily.mask(in_months(daily, 2), 0).mask(in_months(daily, 10, 11, 12))
    write_store(analyse_update(dry, 0.9, SUMMER), tmp_path / "update.nc", Provenance())
    result = read_store(tmp_path / "update.nc")
    pd.testing.assert_frame_equal(tables.seasonal_floods(result), tables.seasonal_floods(update))
    assert "left empty for Feb, Dec, Nov, Oct" in result.attrs["warnings"]
    titles = [axes.get_title("left") for axes in dependence.residuals_figure({"A": result}).axes]
    assert titles[2] == "(c) A, Feb: no correlation can be had"
    legend = rivers.timing_figure({"A": result}).axes[0].get_legend()
    assert legend.get_texts()[0].get_text() == "Annual maxima: 0"
    with pytest.raises(SampleError, match=r"Apr against May–Jul.*2 different"):
        analyse_update(daily.mask(in_months(daily, 4), 0), 0.9, SUMMER)


def test_an_ephemeral_river_gets_no_negative_flood_and_is_told(daily):
    dry = (in_months(daily, 4) & (daily.index.year != 1980)) | (daily.index.year % 3 == 1)
    result = analyse_update(daily.mask(dry, 0), 0.9, SUMMER)
    assert result["usual"].min() == 0 and result["outlook_limits"].min() >= 0
    assert "13 of 40 seasons had no flow" in result.attrs["warnings"]
    assert "same flow in 39 of 40 years" in result.attrs["warnings"]


def test_the_outlook_skips_an_incomplete_month_and_says_so(daily):
    result = analyse_update(daily[:"2000-04-15"], 0.9, SUMMER)
    assert result.attrs["outlook_month"].startswith("Apr 1999")
    assert result["outlook_flow"] == pytest.approx(daily["1999-04"].mean())
    assert "Apr 2000 is too incomplete" in result.attrs["notes"]
    assert "season over" in flags(notices_of(result))


@pytest.mark.parametrize("flow", [0.0, 1e6])
def test_flags_a_flow_outside_the_observed_range(daily, update, flow):
    table = tables.outlook_table(analyse_update(daily, 0.9, SUMMER, flow))
    assert table["outside_record"].all() and set(table["pre_season_flow"]) == {flow}
    assert "outside the observed range" in table["warnings"][0]
    assert not update["outside_record"]


def test_the_outlook_for_the_80_percent_flow_is_that_curve(daily, update):
    given = update.sel(level=0.8, return_period=DESIGN_PERIODS)
    floods = tables.seasonal_floods(analyse_update(daily, 0.9, SUMMER, float(given["level_flow"])))
    assert " ".join(floods) == "method return_period discharge lower upper n_years"
    assert floods["method"].unique().tolist() == ["seasonal_gumbel", "seasonal_gumbel_updated"]
    expected = np.concatenate([given["usual"], given["updated"]])
    np.testing.assert_allclose(floods["discharge"], expected, rtol=1e-3)
    assert floods.eval("lower < discharge < upper").all()
    assert "not annual design floods" in update.attrs["notes"]


def test_the_wettest_years_flood_has_no_say_in_its_forecast(daily, update):
    year = daily[in_months(daily, 4)].groupby(lambda day: day.year).mean().idxmax()
    changed = daily.copy()
    changed[f"{year}-06-01"] = 1e5
    result = analyse_update(changed, 0.9, SUMMER)
    assert (result["wettest_year"], result["wettest_peak"]) == (year, 1e5)
    np.testing.assert_array_equal(result["wettest_updated"], update["wettest_updated"])
    assert "may understate rare floods" in result.attrs["warnings"]


def test_the_densities_are_those_of_eqs_3_and_4(update):
    found = update.sel(lag=2, response="mean_flow", level=0.95)
    rho = float(found["rho"])
    expected = stats.norm(1.644854 * rho, np.sqrt(1 - rho**2)).pdf(found["score"])
    np.testing.assert_allclose(found["density"], expected, rtol=1e-5)


def test_the_stand_in_has_the_moments_and_the_season_asked_for():
    daily = simulate_discharge(2000, 900, 1901, 2000, SUMMER, seed=1)
    assert (daily.mean(), daily.std()) == pytest.approx((2000, 900), rel=0.06)
    assert set(daily.groupby(daily.index.month).mean().nlargest(3).index) == {5, 6, 7}


def test_the_figure_plots_each_peak_at_its_own_rank(update):
    periods, peaks = plots.updated_curves_figure({"A": update}).axes[0].lines[0].get_xydata().T
    assert periods[np.argsort(peaks)] == pytest.approx(41 / np.arange(40, 0, -1))
