"""A masked value, as netCDF4 returns them, counts as missing in every public function."""

import numpy as np
import pytest

from floodmark.clustering.counts import block_sums
from floodmark.clustering.intervals import fit_weibull, flood_intervals
from floodmark.clustering.rate import fit_sinusoid, kernel_rate, rate_band
from floodmark.stats.distributions import GEV
from floodmark.stats.errors import SampleError
from floodmark.stats.history import FloodRecord
from floodmark.stats.lmoment_fits import fit_lmoments
from floodmark.stats.memory import autocorrelation, dfa, periodogram, semivariogram

COUNTS = np.random.default_rng(1).poisson(1, 200)
MASKED = np.ma.masked_values(np.insert(COUNTS, 50, 999), 999)
CALLS = {
    "cdf": GEV(1, 1, 0.1).cdf,
    "record": lambda x: FloodRecord(np.arange(201), x).peaks,
    "autocorrelation": lambda x: autocorrelation(x, 5),
    "semivariogram": lambda x: semivariogram(x, 5),
    "dfa": lambda x: dfa(x, [10, 20], 1),
    "periodogram": periodogram,
    "block_sums": lambda x: block_sums(x, 10),
    "flood_intervals": flood_intervals,
    "kernel_rate": lambda x: kernel_rate(x, 5),
    "rate_band": lambda x: rate_band(x, 5),
    "fit_sinusoid": lambda x: fit_sinusoid(x, 30),
}


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_a_mask_is_a_gap(call):
    gapped = np.insert(COUNTS.astype(float), 50, np.nan)
    np.testing.assert_allclose(np.asarray(call(MASKED)), np.asarray(call(gapped)), atol=1e-12)


def test_no_fit_sees_what_lies_under_a_mask():
    with pytest.raises(SampleError, match="leave out the missing"):
        fit_lmoments(GEV, MASKED)
    assert fit_weibull(MASKED + 1) == pytest.approx(fit_weibull(COUNTS + 1))
