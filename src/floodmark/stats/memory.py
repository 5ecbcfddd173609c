"""Correlation and long memory of evenly spaced series, in which NaN marks a gap.

Functions work along the last axis, so an ensemble is one call. Equations are those of Witt et al.
(2017).
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import scipy

from floodmark.stats.arrays import Bools, Floats, Ints, unmasked
from floodmark.stats.errors import SampleError

# Below this share of their mean, values count as zero.
ROUNDING = 1e-8


class PowerLaw(NamedTuple):
    """y = factor · x^exponent, with the standard error of the exponent."""

    exponent: Floats
    factor: Floats
    error: Floats


def above_rounding(y: Floats) -> Bools:
    """Which values are not zero. Counts can have exactly no power at a frequency such as 1/3."""
    return y > ROUNDING * y.mean(axis=-1, keepdims=True)


def fit_power_law(x: Floats | Ints, y: Floats) -> PowerLaw:
    """Least squares of ln y on ln x, without any y that is zero up to rounding."""
    used = above_rounding(y)
    count = used.sum(axis=-1, keepdims=True)
    log_x, log_y = np.log(x) * used, np.log(np.where(used, y, 1))
    mean_x, mean_y = (logs.sum(axis=-1, keepdims=True) / count for logs in (log_x, log_y))
    centred = (log_x - mean_x) * used
    spread = (centred**2).sum(axis=-1, keepdims=True)
    exponent = (centred * log_y).sum(axis=-1, keepdims=True) / spread
    residual = (log_y - mean_y - exponent * centred) * used
    error = np.sqrt((residual**2).sum(axis=-1, keepdims=True) / (count - 2) / spread)
    factor = np.exp(mean_y - exponent * mean_x)
    return PowerLaw(exponent[..., 0], factor[..., 0], error[..., 0])


def _lagged_sums(early: Floats, late: Floats, max_lag: int) -> Floats:
    """Σ early[j] · late[j + lag] for lags 0 to `max_lag`."""
    size = scipy.fft.next_fast_len(early.shape[-1] + max_lag, real=True)
    spectrum = scipy.fft.rfft(early, size)
    product = spectrum.conj() * (spectrum if late is early else scipy.fft.rfft(late, size))
    return scipy.fft.irfft(product, size)[..., : max_lag + 1]


def autocorrelation(series: Floats, max_lag: int) -> Floats:
    """C at lags 0 to `max_lag` (Eq. 5), summed over the pairs whose values are both present."""
    series = unmasked(series)
    anomaly = np.nan_to_num(series - np.nanmean(series, axis=-1, keepdims=True))
    sums = _lagged_sums(anomaly, anomaly, max_lag)
    return sums / sums[..., :1]


def semivariogram(series: Floats, max_lag: int) -> Floats:
    """Half the mean squared difference at lags 0 to `max_lag`; NaN where a lag has no pair.

    Eq. B1 divides by the length of the series, which drags long lags towards zero. This divides
    by the number of pairs.
    """
    series = unmasked(series)
    present, values = np.isfinite(series).astype(float), np.nan_to_num(series)
    squares = (
        _lagged_sums(values**2, present, max_lag)
        + _lagged_sums(present, values**2, max_lag)
        - 2 * _lagged_sums(values, values, max_lag)
    )
    pairs = _lagged_sums(present, present, max_lag).round()
    return np.maximum(squares, 0) / np.where(pairs > 0, 2 * pairs, np.nan)


def polynomial_basis(length: int, order: int) -> Floats:
    """Orthonormal columns that span the polynomials up to `order` on `length` points."""
    return np.linalg.qr(np.vander(np.linspace(-1, 1, length), order + 1, increasing=True))[0]


def whole_segments(series: Floats, length: int, both_ends: bool = False) -> Floats:
    """Segments of `length` values from the start or from `both_ends`, without any with a gap."""
    count, left = divmod(series.shape[-1], length)
    cuts = [series[..., at : at + count * length] for at in ((0, left) if both_ends else (0,))]
    segments = np.concatenate(cuts, axis=-1).reshape(*series.shape[:-1], len(cuts) * count, length)
    gapped = np.isnan(segments).any(axis=(*range(series.ndim - 1), -1))
    return segments[..., ~gapped, :]


def dfa(series: Floats, scales: Sequence[int], order: int, both_ends: bool = False) -> Floats:
    """Detrended fluctuation analysis (DFA): F at each scale (Eqs 9–11), in the series' unit.

    Segments cut from the start leave a remainder out. Cutting from `both_ends` takes it in.
    """
    series = unmasked(series)
    values = []
    for scale in scales:
        profile = whole_segments(series, scale, both_ends).cumsum(axis=-1)
        if scale < order + 2 or not profile.size:
            raise SampleError(
                f"DFA{order} at scale {scale} needs a scale of at least {order + 2} and a "
                "segment of that length without a gap"
            )
        basis = polynomial_basis(scale, order)
        residual = profile - profile @ basis @ basis.T
        values.append(np.sqrt((residual**2).mean(axis=(-2, -1))))
    return np.stack(values, axis=-1)


#: Another public name of `dfa`.
fluctuation = dfa


def without_line(series: Floats) -> Floats:
    """The series less its least-squares straight line. No gaps."""
    basis = polynomial_basis(series.shape[-1], 1)
    return series - series @ basis @ basis.T


def periodogram(series: Floats) -> tuple[Floats, Floats]:
    """Frequencies between zero and Nyquist's (cycles a step), and |DFT|²/N there. No gaps."""
    series = unmasked(series)
    length = series.shape[-1]
    kept = np.arange(1, (length + 1) // 2)
    return kept / length, np.abs(scipy.fft.rfft(series)[..., kept]) ** 2 / length


def beta_spectrum(series: Floats) -> Floats:
    """The spectral exponent β of Eq. 8, by least squares over the whole periodogram."""
    return -fit_power_law(*periodogram(series)).exponent


def beta_fluctuation(
    series: Floats, scales: Sequence[int], order: int, both_ends: bool = False
) -> Floats:
    """β = 2α − 1 from the slope α of the fluctuation function (Eq. 12)."""
    return 2 * fit_power_law(np.array(scales), dfa(series, scales, order, both_ends)).exponent - 1
