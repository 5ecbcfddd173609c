"""Profile limits of short records hang neither on rounding nor on where a search starts."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize

from floodmark.stats.distributions import GEV, GLO
from floodmark.stats.likelihood import CensoredSample, log_likelihood
from floodmark.stats.maximum_likelihood import fit_likelihood
from floodmark.stats.pearson import LogPearson3

RIVER = GEV(100, 30, 0.1)
HISTORIES = {"none": [], "counted": [(-np.inf, 240, 147), (240, np.inf, 3)]}


def short_record(seed):
    return RIVER.quantile(np.random.default_rng(seed).random(15))


def jittered(peaks, seed):
    return peaks * (1 + 1e-12 * np.random.default_rng(seed).normal(size=peaks.size))


def global_extreme(family, sample, floor, period, sign):
    """By differential evolution over location, log scale and shape."""

    def loss(point):
        parameters = np.stack([point[0], np.exp(point[1]), point[2]])
        deficit = np.minimum(floor - log_likelihood(family, parameters.T, sample), 1e6)
        level = family(*parameters).return_level(period)
        return np.where(deficit > 0, 100 + deficit, -sign * np.arcsinh(level))

    options = {"tol": 0, "atol": 1e-5, "recombination": 0.95, "polish": False, "rng": 1}
    box = [(40, 220), (0.5, 5.5), (-1, 1)]
    found = optimize.differential_evolution(
        loss, box, popsize=25, vectorized=True, updating="deferred", **options
    )
    return -sign * np.sinh(found.fun)


@pytest.mark.parametrize("family", [GEV, GLO])
@pytest.mark.parametrize("history", HISTORIES)
@pytest.mark.parametrize("seed", range(4))
def test_limits_survive_jitter_and_equal_those_of_a_global_search(family, history, seed):
    peaks = short_record(seed)
    sample, shaken = (CensoredSample(x, HISTORIES[history]) for x in (peaks, jittered(peaks, 0)))
    fit = fit_likelihood(family, sample)
    limits = fit.interval(100)
    assert_allclose(fit_likelihood(family, shaken).interval(100), limits, rtol=1e-5)
    floor = fit.log_likelihood - 1.920729
    expected = [global_extreme(family, sample, floor, 100, sign) for sign in (-1, 1)]
    assert_allclose(limits, expected, rtol=1e-3)


def test_a_limit_at_the_bound_of_the_shape_is_found_under_any_rounding():
    """The GLO of shape 1 starts at the least peak there, which leaves one equation in the scale."""
    peaks = short_record(3)
    floor = fit_likelihood(GLO, CensoredSample(peaks)).log_likelihood - 1.920729
    excess = peaks - peaks.min()
    scale = optimize.brentq(lambda s: np.log(s / (s + excess) ** 2).sum() - floor, 25, 100)
    for seed in range(20):
        _, upper = fit_likelihood(GLO, CensoredSample(jittered(peaks, seed))).interval(100)
        assert upper == pytest.approx(peaks.min() + 99 * scale, rel=1e-4)


def test_a_maximum_is_found_where_the_distribution_ends_at_the_threshold():
    sample = CensoredSample([183, 181, 169, 237, 203, 195], [(-np.inf, 239, 7000)])
    fit = fit_likelihood(LogPearson3, sample)
    model = fit.distribution
    assert model.support()[1] == pytest.approx(239, abs=0.01)
    top = np.array([model.location, model.scale, model.shape])
    polished = optimize.minimize(
        lambda point: -log_likelihood(LogPearson3, point, sample),
        top,
        method="Nelder-Mead",
        options={"initial_simplex": [top, *(top + 1e-3 * np.eye(3))], "fatol": 1e-9},
    )
    assert fit.log_likelihood == pytest.approx(-polished.fun, abs=1e-5)
