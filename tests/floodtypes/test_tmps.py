import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from floodmark.floodtypes.tmps import (
    FloodType,
    mixture_return_level,
    poisson_cdf,
    posterior_return_levels,
    product_cdf,
)
from floodmark.stats.distributions import GPD

TYPES = [FloodType(GPD(70, 80, 0.2), 0.9, 0.63), FloodType(GPD(100, 190, -0.8), 0.8, 2.0)]


def test_the_rate_form_gives_the_quantiles_of_simulated_annual_maxima():
    rng, years = np.random.default_rng(1), 200_000
    maxima = np.zeros(years)
    for rate, law in [(0.63, stats.genpareto(0.2, 70, 80)), (2, stats.genpareto(-0.8, 100, 190))]:
        year = np.repeat(np.arange(years), rng.poisson(rate, years))
        np.maximum.at(maxima, year, law.rvs(year.size, random_state=rng))
    found = mixture_return_level(poisson_cdf, TYPES, [2, 10, 100])
    assert_allclose(found, np.quantile(maxima, [0.5, 0.9, 0.99]), rtol=0.02)


def test_one_type_gives_the_closed_forms():
    one, periods = TYPES[:1], np.array([5, 100, 1e4])
    product = stats.genpareto.isf(1 / periods / 0.9, 0.2, 70, 80)
    assert_allclose(mixture_return_level(product_cdf, one, periods), product)
    assert_allclose(mixture_return_level(poisson_cdf, one, periods), one[0].return_level(periods))


def test_no_flood_is_given_below_a_threshold():
    assert np.isnan(TYPES[0].return_level(2))
    assert np.isnan(mixture_return_level(poisson_cdf, TYPES, 1.05))


def test_draws_of_parameters_are_solved_together():
    draws = [FloodType(GPD(70, [80, 90], [0.2, 0.0]), 1.0, 1.0)]
    expected = stats.genpareto.isf(0.01, [0.2, 0], 70, [80, 90])
    assert_allclose(mixture_return_level(product_cdf, draws, 100), expected)


@pytest.mark.parametrize("mixture", [product_cdf, poisson_cdf])
def test_posterior_limits_are_those_of_draws_solved_one_by_one(mixture):
    rng, periods = np.random.default_rng(1), np.array([2.0, 100, 1000])
    draws = [
        FloodType(GPD(u, rng.uniform(40, 90, 2000), rng.uniform(*shapes, 2000)), 0.9, 1.5)
        for u, shapes in ((70, (-0.3, 0.7)), (100, (-0.9, -0.2)))
    ]
    solved = mixture_return_level(mixture, draws, periods[:, None])
    found = posterior_return_levels(mixture, draws, periods, [0.025, 0.5, 0.975])
    assert_allclose(found, np.quantile(solved, [0.025, 0.5, 0.975], axis=1), rtol=0.01)
