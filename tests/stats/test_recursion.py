import numpy as np
from numpy.testing import assert_allclose
from scipy.signal import lfilter

from floodmark.stats.recursion import ar1_filter


def test_the_ar1_filter_is_scipys():
    values = np.random.default_rng(1).random(200)
    assert_allclose(ar1_filter(values, 0.9), lfilter([1], [1, -0.9], values))
