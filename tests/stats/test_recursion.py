import numpy as np
from numpy.testing import assert_allclose
from scipy.signal import lfilter

from floodmark.stats.recursion import fading_sum


def test_the_fading_sum_is_a_first_order_filter():
    values = np.random.default_rng(1).random(200)
    assert_allclose(fading_sum(values, 0.9), lfilter([1], [1, -0.9], values))
