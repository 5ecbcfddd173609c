import pytest
from lmoments3 import distr

from floodmark.feh.growth import glo_l_cv, median_glo
from floodmark.stats.errors import SampleError


@pytest.mark.parametrize(("l_cv", "l_skewness"), [(0.213, 0.219), (0.3, 0.05), (0.2, -0.1)])
def test_the_curve_has_the_given_median_and_ratios(l_cv, l_skewness):
    model = median_glo(50, l_cv, l_skewness)
    l1, l2, t3 = distr.glo.lmom_ratios(nmom=3, k=-model.shape, loc=50, scale=model.scale)
    assert (l2 / l1, t3) == pytest.approx((l_cv, l_skewness))
    assert model.return_level(2) == 50
    assert glo_l_cv(model) == pytest.approx(l_cv)


def test_without_skew_beta_is_the_l_cv():
    assert median_glo(10, 0.2, 0).scale == pytest.approx(2)


@pytest.mark.parametrize("given", [(0, 0.2, 0.1), (5, 0, 0.1), (5, 1.2, 0.1), (5, 0.2, 1)])
def test_impossible_ratios_are_refused(given):
    with pytest.raises(SampleError):
        median_glo(*given)
