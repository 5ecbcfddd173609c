"""The multiple Grubbs-Beck test for low outliers (Cohn et al., 2013; Bulletin 17C, appendix 6)."""

import numpy as np
from scipy import special

from floodmark.bulletin17c.years import Years
from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError

#: The levels of the sweep down from the median, and of that up from the smallest peak.
OUTWARD, INWARD = 0.005, 0.10
FEWEST_PEAKS = 6

# Gauss nodes on (0, 1), crowded towards both ends.
_ANGLES, _WEIGHTS = np.polynomial.legendre.leggauss(200)
_NODES = np.sin(np.pi * (_ANGLES + 1) / 4) ** 2
_WEIGHTS = _WEIGHTS * np.pi / 4 * np.sin(np.pi * (_ANGLES + 1) / 2)
# Beyond so many degrees of freedom PeakFQ approximates the noncentral t, and its p-values with it.
_EXACT_FREEDOM = 20
# In the test a zero is this flow, so several zeros mask each other in the sweep from below.
_NO_FLOW = 1e-88


@np.errstate(all="ignore")
def p_value(size: int, rank: int, statistic: float) -> float:
    """The chance that the `rank`th smallest of `size` normal values lies so far below the larger.

    `statistic` is its distance from their mean, in their standard deviations.
    """
    k = size - rank
    z = special.ndtri(special.betaincinv(rank, size + 1 - rank, _NODES))
    # The raw, then the central moments of a standard normal variable above z.
    e1 = np.exp(-(z**2) / 2 - special.log_ndtr(-z)) / np.sqrt(2 * np.pi)
    e2, e3 = 1 + z * e1, (2 + z**2) * e1
    e4 = 3 * e2 + z**3 * e1
    c2, c3 = e2 - e1**2, e3 - 3 * e2 * e1 + 2 * e1**3
    c4 = e4 - 4 * e3 * e1 + 6 * e2 * e1**2 - 3 * e1**4
    order = c2**2 / ((c4 - c2**2) / k + 2 * c2**2 / (k * (k - 1)))
    mean_sd = np.sqrt(c2 / order) * special.poch(order, 0.5)
    covariance = c3 / (2 * mean_sd * np.sqrt(k * (k - 1)))
    slope = covariance / (c2 - mean_sd**2)
    rest = c2 / k - slope * covariance
    freedom, offset = 2 * order, (e1 - slope * mean_sd - z) / np.sqrt(rest)
    t = -(statistic + slope) * np.sqrt(c2 / rest)
    chance = special.ndtr((offset - t * (1 - 1 / (4 * freedom))) / np.sqrt(1 + t**2 / 2 / freedom))
    few = freedom <= _EXACT_FREEDOM
    exact = 1 - special.nctdtr(freedom[few], offset[few], t[few])
    chance[few] = np.where(np.isnan(exact), chance[few], exact)
    return float(np.nan_to_num(chance, nan=1.0) @ _WEIGHTS)


def count_low_outliers(logs: Floats) -> int:
    """How many of the rising `logs` of peaks are low outliers."""
    p_values = np.zeros(logs.size // 2)
    for at in range(p_values.size):
        larger = logs[at + 1 :]
        if np.ptp(larger) > 0:
            statistic = (logs[at] - larger.mean()) / larger.std(ddof=1)
            p_values[at] = p_value(logs.size, at + 1, statistic)
        else:
            p_values[at] = float(logs[at] == larger[0])
    outward = np.flatnonzero(p_values < OUTWARD).max(initial=-1) + 1
    return int(max(outward, np.cumprod(p_values < INWARD).sum()))


@np.errstate(divide="ignore")
def low_outlier_limits(years: Years) -> tuple[float, float]:
    """The flow (m³/s) below which peaks are low outliers, and the next peak; zeros if none are."""
    peaks = years.upper[years.exact & ~years.historical]
    if (wet := peaks[peaks > 0]).size < FEWEST_PEAKS:
        raise SampleError(
            f"the low-outlier test needs {FEWEST_PEAKS} gauged peaks above zero; there are "
            f"{wet.size}"
        )
    small = ~years.exact & ~years.historical & (years.upper <= peaks.min())
    sample = np.sort([*peaks, *years.upper[small]])
    if (sample == 0).sum() >= sample.size // 2:
        # The test looks no further than the median, so Bulletin 17B's single test takes over.
        logs, size = np.log10(wet), np.log10(wet.size)
        cut = 10 ** (logs.mean() - (-0.9043 + 3.345 * size**0.5 - 0.4046 * size) * logs.std(ddof=1))
        return float(cut), float(wet[wet >= cut].min())
    count = count_low_outliers(np.log10(np.maximum(sample, _NO_FLOW)))
    return (float(sample[count]),) * 2 if count else (0.0, 0.0)
