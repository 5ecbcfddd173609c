import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from floodmark.floodtypes.curves import type_curves
from floodmark.floodtypes.tmps import FloodType, mixture_return_level, poisson_cdf, product_cdf
from floodmark.pipeline.layout import PUBLISHED
from floodmark.stats.distributions import GPD

TYPES = [FloodType(GPD(70, 80, 0.2), 0.9, 0.7), FloodType(GPD(100, 190, -0.8), 0.8, 2.5)]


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


def test_the_printed_parameters_give_the_printed_floods_and_rule_out_two():
    folder = PUBLISHED / "fischer"
    table = pd.read_csv(folder / "parameters.csv", comment="#", index_col=["fit", "type"])
    table = table.fillna(table.loc["pwm"].reindex(table.index, level="type"))
    curves = type_curves(table, pd.read_csv(folder / "historical_floods.csv", comment="#"))
    q100 = curves.sel(return_period=100, fit=["pwm", "ppwm"])
    assert q100["tmps"].values == pytest.approx([975, 899], abs=3)
    assert q100["annual"].values == pytest.approx([914, 764], abs=3)
    first, second = curves.attrs["warnings"].splitlines()
    assert first.startswith("ppwm: R2 ends at 758")
    assert "1771" in first
    assert "1858" in second
