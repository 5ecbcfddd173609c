import numpy as np
import pytest
from lmoments3 import distr
from numpy.testing import assert_allclose
from scipy import stats

from floodmark.stats.distributions import GEV, GLO, GPD, Gumbel
from floodmark.stats.pearson import LogPearson3

P = np.array([1e-6, 0.01, 0.3, 0.5, 0.99, 1 - 1e-6])
FAMILIES = [GEV, GLO, GPD, LogPearson3]


@pytest.mark.parametrize("shape", [-0.6, -0.1, 0, 0.2, 0.8])
@pytest.mark.parametrize(
    ("family", "peer", "sign"), [(GEV, stats.genextreme, -1), (GPD, stats.genpareto, 1)]
)
def test_gev_and_gpd_equal_scipy_inside_and_outside_the_support(family, peer, sign, shape):
    ours, theirs = family(100, 30, shape), peer(sign * shape, 100, 30)
    x = np.array([-500, 20, 99, 100, 140, 333, 2000])
    assert_allclose(ours.cdf(x), theirs.cdf(x))
    assert_allclose(ours.exceedance(x), theirs.sf(x))
    assert_allclose(ours.log_pdf(x), theirs.logpdf(x))
    assert_allclose(ours.quantile(P), theirs.ppf(P))
    assert_allclose(ours.support(), theirs.support())


@pytest.mark.parametrize("shape", [-0.4, 0.3])
def test_glo_equals_lmoments3(shape):
    ours, theirs = GLO(100, 30, shape), distr.glo(k=-shape, loc=100, scale=30)
    x = theirs.ppf(P)
    assert_allclose(ours.quantile(P), x)
    assert_allclose(ours.cdf(x), P)
    assert_allclose(ours.log_pdf(x), np.log(theirs.pdf(x)))
    assert ours.support()[shape < 0] == pytest.approx(100 - 30 / shape)


def test_gumbel_equals_scipy_and_takes_no_shape():
    assert_allclose(Gumbel(5, 2).quantile(P), stats.gumbel_r.ppf(P, 5, 2))
    with pytest.raises(ValueError, match="shape 0"):
        Gumbel(5, 2, 0.1)


@pytest.mark.parametrize("skew", [-1.2, -0.0051, -0.0049, 0, 0.0049, 0.4, 1, 1.7])
def test_log_pearson_equals_scipy(skew):
    ours, theirs = LogPearson3(2, 0.2, skew), stats.pearson3(skew, 2, 0.2)
    x = 10 ** theirs.ppf(P)
    assert_allclose(ours.quantile(P), x, rtol=2e-5)
    assert_allclose(ours.cdf(x), P, rtol=2e-4)
    assert_allclose(np.exp(ours.log_pdf(x)), theirs.pdf(np.log10(x)) / x / np.log(10), rtol=2e-4)
    assert ours.cdf([-np.inf, 0, np.inf]).tolist() == [0, 0, 1]
    assert ours.log_pdf(0) == -np.inf


def test_log_pearson_is_bounded_above_at_a_negative_skew():
    model = LogPearson3(2, 0.5, -1)
    assert_allclose(model.support(), (0, 1000))
    assert (model.cdf(1001), model.log_pdf(1001)) == (1, -np.inf)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("shape", [1e-320, -1e-15, 1e-12, -1e-10])
def test_nothing_jumps_as_the_shape_passes_zero(family, shape):
    near, limit = family(2, 0.3, shape), family(2, 0.3, 0)
    x = limit.quantile(P)
    assert_allclose(near.quantile(P), x, rtol=1e-7)
    assert_allclose(near.cdf(x), P, rtol=1e-7)
    assert_allclose(near.log_pdf(x), limit.log_pdf(x), atol=1e-7)


@pytest.mark.parametrize("family", FAMILIES)
def test_parameters_broadcast_and_invalid_input_gives_nan(family):
    levels = family(2, [[0.3], [-1]], [[0.1], [0.1]]).return_level([10, 100, 0.5])
    assert_allclose(levels[0, :2], family(2, 0.3, 0.1).quantile([0.9, 0.99]))
    assert np.isnan(levels[1]).all()
    assert np.isnan(levels[0, 2])
