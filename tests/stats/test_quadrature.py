"""Quadrature against the sampler and against a plain grid."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from floodmark.stats.distributions import GEV, GPD
from floodmark.stats.errors import SampleError
from floodmark.stats.likelihood import CensoredSample
from floodmark.stats.posterior import Sampling
from floodmark.stats.quadrature import GEV_PRIOR, GPD_PRIOR, Quadrature

PEAKS = GEV(300, 80, 0.1).quantile(np.random.default_rng(1).random(50))
LEVELS = [0.025, 0.5, 0.975]
INFORMED = Quadrature({GEV: GEV_PRIOR, GPD: GPD_PRIOR})


def floods(posterior, period=100):
    return np.quantile(posterior.draws.return_level(period), LEVELS)


@pytest.mark.parametrize(
    "sample",
    [
        CensoredSample([*PEAKS, 1100], [(-np.inf, 700, 249), (750, 950, 1)]),
        CensoredSample(PEAKS, [(-np.inf, 650, 2940), (650, np.inf, 60)]),
    ],
    ids=["historical floods", "a count of floods"],
)
def test_censored_samples_give_the_samplers_posterior(sample):
    sampled = floods(Sampling().posterior(GEV, sample))
    assert floods(Quadrature().posterior(GEV, sample)) == pytest.approx(sampled, rel=0.025)


def test_the_gpd_with_its_prior_is_that_of_a_plain_grid():
    peaks = stats.genpareto(0.2, 100, 50).rvs(20, random_state=1)
    log_scale, shape = (
        x.ravel() for x in np.meshgrid(np.linspace(2, 6, 300), np.linspace(-0.8, 0.8, 300))
    )
    law = stats.genpareto(shape, 100, np.exp(log_scale))
    weight = np.prod([law.pdf(peak) for peak in peaks], axis=0) * stats.norm(0, 0.15).pdf(shape)
    expected = np.quantile(law.ppf(0.99), LEVELS, weights=weight, method="inverted_cdf")
    found = floods(INFORMED.posterior(GPD, CensoredSample(peaks), 100))
    assert found == pytest.approx(expected, rel=0.01)


@settings(max_examples=10)
@given(st.integers(0, 999), st.integers(8, 60), st.sampled_from([1e-3, 35.3]))
def test_floods_scale_with_the_unit_and_ignore_the_last_bits(seed, size, factor):
    rng = np.random.default_rng(seed)
    peaks = GEV(100, 30, rng.uniform(-0.3, 0.5)).quantile(rng.random(size))
    jittered = factor * peaks * (1 + 1e-12 * rng.normal(size=size))
    first, second = (floods(INFORMED.posterior(GEV, CensoredSample(x))) for x in (peaks, jittered))
    assert second == pytest.approx(factor * first, rel=1e-3)


def test_streams_are_independent():
    first, second = (INFORMED.posterior(GPD, CensoredSample(PEAKS), 100, n) for n in (1, 5))
    assert abs(np.corrcoef(first.draws.shape, second.draws.shape)[0, 1]) < 0.01


def test_too_few_different_peaks_are_refused():
    with pytest.raises(SampleError, match="needs 5 different peaks"):
        Quadrature().posterior(GEV, CensoredSample([1, 2, 3, 4] * 9))
