import lmoments3
import numpy as np
import pytest
from lmoments3 import distr
from numpy.testing import assert_allclose

from floodmark.stats.distributions import GEV, GLO, GPD, Gumbel
from floodmark.stats.errors import SampleError
from floodmark.stats.lmoment_fits import fit_lmoments, from_lmoments, gpd_from_excess_lmoments
from floodmark.stats.lmoments import LMoments, lmoments
from floodmark.stats.pearson import LogPearson3

SAMPLES = GEV(100, 20, np.linspace(-0.3, 0.4, 8)[:, None]).quantile(
    np.random.default_rng(1).random((8, 40))
)


def test_lmoments_equal_lmoments3():
    expected = [lmoments3.lmom_ratios(sample, 4) for sample in SAMPLES]
    assert_allclose(np.transpose(lmoments(SAMPLES)), expected)


@pytest.mark.parametrize(
    ("family", "peer", "name", "sign"),
    [
        (GEV, distr.gev, "c", -1),
        (GLO, distr.glo, "k", -1),
        (GPD, distr.gpa, "c", 1),
        (Gumbel, distr.gum, None, 0),
        (LogPearson3, distr.pe3, "skew", 1),
    ],
)
def test_fits_of_many_samples_equal_lmoments3(family, peer, name, sign):
    ours = fit_lmoments(family, SAMPLES)
    for row, sample in enumerate(np.log10(SAMPLES) if family is LogPearson3 else SAMPLES):
        theirs = peer.lmom_fit(sample)
        assert_allclose(
            [ours.location[row], ours.scale[row], ours.shape[row]],
            [theirs["loc"], theirs["scale"], sign * theirs.get(name, 0)],
            rtol=1e-4,
            atol=1e-6,
        )


@pytest.mark.parametrize(
    ("family", "t3", "location", "scale"),
    [
        (GEV, np.log(9 / 8) / np.log(2), 10 - np.euler_gamma / np.log(2), 1 / np.log(2)),
        (GLO, 0, 10, 1),
        (LogPearson3, 0, 10, np.sqrt(np.pi)),
    ],
)
def test_fits_reach_their_two_parameter_limits(family, t3, location, scale):
    fit = from_lmoments(family, LMoments(10.0, 1.0, t3, np.nan))
    assert_allclose([fit.location, fit.scale, fit.shape], [location, scale, 0], atol=1e-8)


def test_a_gpd_over_a_known_threshold_is_recovered():
    peaks = GPD(70, 80, 0.2).quantile(np.random.default_rng(2).random(50_000))
    fit = gpd_from_excess_lmoments(lmoments(peaks - 70), 70)
    assert_allclose([fit.scale, fit.shape], [80, 0.2], rtol=0.05)


@pytest.mark.parametrize(
    ("family", "sample", "message"),
    [
        (GEV, [1, 2, 3], "at least 4 values; there are 3"),
        (GEV, [0.1] * 7, "sample of 7.*different values"),
        (GLO, [1, 1, 1, 1, 9], "different values"),
        (GEV, [1, 2, 3, np.nan], "finite"),
        (LogPearson3, [0, 2, 3, 4], "above zero"),
    ],
)
def test_a_degenerate_sample_is_refused(family, sample, message):
    with pytest.raises(SampleError, match=message):
        fit_lmoments(family, sample)


def test_a_degenerate_sample_among_many_gives_nan():
    levels = fit_lmoments(GEV, [[3, 3, 3, 3], [1, 2, 4, 8]]).return_level(10)
    assert np.isnan(levels).tolist() == [True, False]
