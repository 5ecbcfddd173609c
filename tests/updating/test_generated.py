"""The update on years drawn from its own model, where the truth is known."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from scipy import stats

from floodmark.stats.seasons import Season
from floodmark.updating import tables
from floodmark.updating.curves import Curves
from floodmark.updating.dependence import correlations, subset_correlations
from floodmark.updating.metagaussian import Correlation, correlate
from floodmark.updating.nqt import score_of
from floodmark.updating.result import updated_curves
from floodmark.updating.validation import crps, skill, skill_result
from floodmark.updating.yearly import YearlyFlows

FLOODS, EARLIER = stats.gumbel_r(1000, 300), stats.lognorm(0.5, scale=200)


def pairs(rho, size, seed=1):
    scores = np.random.default_rng(seed).multivariate_normal([0, 0], [[1, rho], [rho, 1]], size)
    earlier, peak = stats.norm.cdf(scores).T
    return EARLIER.ppf(earlier), FLOODS.ppf(peak)


def yearly(earlier, peak):
    responses = pd.DataFrame({"peak": peak, "mean_flow": peak / 2})
    return YearlyFlows(Season(5, 7), responses, pd.DataFrame({1: earlier}), pd.DataFrame())


def truth(period, rho, level):
    score = stats.norm(rho * stats.norm.ppf(level), np.sqrt(1 - rho**2)).isf(1 / period)
    return FLOODS.ppf(stats.norm.cdf(score))


def test_recovers_known_conditional_floods_and_mean_flows():
    earlier, peak = pairs(0.5, 50_000)
    curves = Curves.fit(peak, correlate(earlier, peak))
    result = updated_curves(yearly(earlier, peak), curves).assign_attrs(season="May–Jul")
    table = tables.flood_table(result)
    periods, levels = table["return_period"], table["level"]
    np.testing.assert_allclose(table["usual"], FLOODS.isf(1 / periods), rtol=0.01)
    np.testing.assert_allclose(table["updated"], truth(periods, 0.5, levels), rtol=0.01)
    np.testing.assert_allclose(table["level_flow"], EARLIER.ppf(levels), rtol=0.02)
    means = tables.conditional_table(result).query("response == 'mean_flow'")
    expected = truth(1 / means["exceedance"], 0.5, means["level"]) / 2
    np.testing.assert_allclose(means["updated_nqt"], expected, rtol=0.03)


def test_the_limits_cover_the_true_flood_and_the_papers_band_only_the_error_of_rho():
    z, usual, updated = stats.norm.ppf(0.95), FLOODS.isf(0.01), truth(100, 0.4, 0.95)
    hits = []
    for seed in range(400):
        earlier, peak = pairs(0.4, 50, seed)
        curves = Curves.fit(peak, correlate(earlier, peak))
        limits = curves.limits([100], score_of(EARLIER.ppf(0.95), earlier).z, draws=500)
        known_law = Curves(type(curves.gumbel)(1000, 300), 50, curves.correlation)
        bands = *limits, known_law.band([100], z), curves.band([100], z)
        targets = usual, updated, updated, updated
        hits.append([a[0] <= x <= b[0] for (a, b), x in zip(bands, targets, strict=True)])
    *honest, rho_alone = np.mean(hits, axis=0)
    assert honest == pytest.approx([0.95] * 3, abs=0.033)
    assert rho_alone < 0.8


def test_the_band_holds_a_curve_that_peaks_inside_the_interval():
    curves = Curves.fit(pairs(0, 30)[1], Correlation(0.35, 30))
    lower, upper = curves.band([200], 1.0)
    ends = [
        Curves(curves.gumbel, 30, Correlation(rho, 30)) for rho in curves.correlation.interval()
    ]
    assert upper >= curves.updated([200], 1.0) > max(end.updated([200], 1.0) for end in ends)
    assert lower == pytest.approx(min(end.updated([200], 1.0) for end in ends))


def test_crps_of_a_normal_law():
    quantiles = stats.norm.ppf((np.arange(200) + 0.5) / 200)
    assert crps(quantiles, 0) == pytest.approx((np.sqrt(2) - 1) / np.sqrt(np.pi), abs=1e-3)


@pytest.mark.parametrize("response", ["peak", "mean_flow"])
def test_skill_of_normal_years_is_the_narrowing_of_their_spread(response):
    scores = np.random.default_rng(1).multivariate_normal([9, 9], [[1, 0.8], [0.8, 1]], 400)
    _, lower, upper = skill(*scores.T, response)
    assert 0.3 < lower < 1 - np.sqrt(1 - 0.8**2) < upper < 0.5


def test_unrelated_years_seldom_show_skill():
    assert sum(skill(*pairs(0, 30, seed), "peak")[1] > 0 for seed in range(40)) <= 2


@pytest.mark.parametrize(("rho", "words"), [(0, "shows no skill"), (0.8, "has skill")])
def test_says_plainly_whether_there_is_skill(rho, words):
    assert words in skill_result(yearly(*pairs(rho, 60))).attrs["skill_statement"]


def test_the_residual_check_sees_a_fan():
    earlier, peak = pairs(0.5, 300)
    fan = 1000 + earlier * np.random.default_rng(2).normal(size=300)
    sound, faulty = (correlations(yearly(earlier, each)).isel(lag=0) for each in (peak, fan))
    assert faulty["p_even_spread"][0] < 1e-3 < sound["p_even_spread"][0]
    assert sound["residual"].std() == pytest.approx(np.sqrt(0.75), abs=0.06)


def test_subsets_scatter_as_draws_without_replacement_do():
    earlier, peak = pairs(0.24, 90)
    record = {"earlier_flow": (("year", "lag"), earlier[:, None]), "peak": ("year", peak)}
    row = tables.subset_table(subset_correlations(xr.Dataset(record, {"lag": [1]}), 7 / 9)).iloc[0]
    assert row["mean"] == pytest.approx(row["all_rho"], abs=0.02)
    assert row["sd"] == pytest.approx((1 - row["all_rho"] ** 2) * np.sqrt(1 / 70 - 1 / 90), rel=0.3)
