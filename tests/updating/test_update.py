import numpy as np
import pandas as pd
import pytest
from scipy import stats

from floodmark.plots.updating import updated_curves_figure
from floodmark.stats.errors import SampleError
from floodmark.stats.seasons import Season
from floodmark.updating.result import analyse_update, correlation_table, flood_table
from floodmark.updating.standin import simulate_discharge
from floodmark.updating.yearly import YearlyFlows, yearly_flows

SUMMER = Season(5, 7)
FLOODS, EARLIER = stats.gumbel_r(1000, 300), stats.lognorm(0.5, scale=200)


def generated(rho, size):
    scores = np.random.default_rng(1).multivariate_normal([0, 0], [[1, rho], [rho, 1]], size)
    earlier, peak = stats.norm.cdf(scores).T
    return YearlyFlows(
        SUMMER,
        pd.DataFrame({"peak": FLOODS.ppf(peak), "mean_flow": 1 - peak}),
        pd.DataFrame({1: EARLIER.ppf(earlier)}),
        pd.DataFrame(columns=["year", "period", "reason"]),
    )


@pytest.fixture(scope="module")
def daily():
    return simulate_discharge(2000, 900, 1901, 2000, SUMMER, seed=1)


def test_recovers_known_correlations_and_conditional_floods():
    result = analyse_update(generated(0.5, 50_000))
    rho = correlation_table(result).set_index("response")["rho"]
    assert rho.to_dict() == pytest.approx({"peak": 0.5, "mean_flow": -0.5}, abs=0.01)
    table = flood_table(result)
    chance = 1 - 1 / table["return_period"]
    score = stats.norm(0.5 * stats.norm.ppf(table["level"]), np.sqrt(0.75)).ppf(chance)
    np.testing.assert_allclose(table["usual"], FLOODS.ppf(chance), rtol=0.01)
    np.testing.assert_allclose(table["updated"], FLOODS.ppf(stats.norm.cdf(score)), rtol=0.01)
    np.testing.assert_allclose(table["level_flow"], EARLIER.ppf(table["level"]), rtol=0.02)
    assert result.attrs["warnings"] == ""


def test_warns_of_a_short_record_without_a_link():
    warnings = analyse_update(generated(0, 20)).attrs["warnings"]
    assert "only 20 years" in warnings and "includes zero" in warnings


def test_warns_of_a_flood_that_the_gumbel_law_cannot_explain():
    flows = generated(0.5, 100)
    flows.responses.loc[0, "peak"] = FLOODS.isf(1e-6)
    assert "may understate rare floods" in analyse_update(flows).attrs["warnings"]


def test_a_period_limits_the_seasons_but_not_the_months_before_them(daily):
    gappy = daily.drop(daily["1910-05":"1910-07"].index).drop(daily["1960-05":"1960-07"].index)
    result = analyse_update(yearly_flows(gappy, SUMMER, 9, 0.9, 1950, 1979))
    assert result["n_years"].values.tolist() == [29] * 9
    assert result["dropped_year"].values.tolist() == [1960]
    assert result["month"].sel(lag=9) == "Aug"
    august = result["earlier_flow"].sel(year=1950, lag=9)
    assert august == pytest.approx(daily["1949-08"].mean())
    with pytest.raises(SampleError, match=r"0 flood seasons.*at least 10"):
        yearly_flows(daily, SUMMER, 9, 0.9, 1979, 1950)


def test_the_stand_in_has_the_moments_and_the_season_asked_for(daily):
    assert (daily.mean(), daily.std()) == pytest.approx((2000, 900), rel=0.06)
    assert set(daily.groupby(daily.index.month).mean().nlargest(3).index) == {5, 6, 7}


def test_the_figure_plots_each_peak_at_its_own_rank(daily):
    result = analyse_update(yearly_flows(daily, SUMMER, 1, 0.9))
    periods, peaks = updated_curves_figure({"A": result}).axes[0].lines[0].get_xydata().T
    assert periods[np.argsort(peaks)] == pytest.approx(101 / np.arange(100, 0, -1))
