"""Fourier transforms of eight series at once.

SciPy's take several times as long, since they use narrower registers and copy each series in and
out. The tests hold these against them.
"""

from collections.abc import Iterator
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from floodmark.clustering.lanes import (
    compiled,
    conjugate,
    imag,
    join,
    load,
    load_complex,
    look_up,
    real,
    rows,
    store,
    turned,
)
from floodmark.stats.arrays import Singles

Array = NDArray[Any]

# Complex values that fit in a processor's first cache.
_CACHED = 400
_SIN_60 = np.sin(np.pi / 3)
_SIN_72, _SIN_144, _ROOT_5 = np.sin(0.4 * np.pi), np.sin(0.8 * np.pi), np.sqrt(5)


def _radices(length: int) -> Iterator[int]:
    for radix in (5, 3, 4, 2):
        while length % radix == 0:
            length //= radix
            yield radix


def fast_length(least: int) -> int:
    """The first length from `least` on that has no prime factor above 5."""
    return next(length for length in count(least) if 30**32 % length == 0)


def _phasors(turns: Array) -> NDArray[np.complex64]:
    return np.exp(2j * np.pi * turns).astype(np.complex64)


class Transform:
    """Σ x[k] exp(2πi jk/length), in place, for a `fast_length`. x[k] starts at `places[k]`."""

    def __init__(self, length: int) -> None:
        self.places = np.zeros(1, np.uint32)
        stages, twiddles, span = [], [], 1
        for radix in _radices(length):
            stages.append((radix, span))
            twiddles.append(_phasors(np.outer(np.arange(span), range(1, radix)) / (radix * span)))
            self.places = np.add.outer(self.places, span * np.arange(radix, dtype=np.uint32))
            self.places = self.places.ravel()
            span *= radix
        self._stages = np.array(stages)
        self._twiddles = np.concatenate(twiddles, axis=None)
        self._block = max(radix * span for radix, span in stages if radix * span <= _CACHED)

    def __call__(self, data: Singles) -> None:
        _transform(data, self._stages, self._twiddles, self._block)


@compiled
def _transform(data: Array, stages: Array, twiddles: Array, block: int) -> None:
    """Cooley and Tukey's decimation in time. A stage runs as soon as its inputs are ready."""
    for end in range(block, len(data) // 2 + 1, block):
        for stage in range(len(stages)):
            radix, span = stages[stage, 0], stages[stage, 1]
            size = radix * span
            if size > block and end % size:
                break
            start = end - max(size, block)
            while start < end:
                w = span - 1
                for k in range(start, start + span):
                    a = load_complex(data, k)
                    b = load_complex(data, k + span) * twiddles[w]
                    if radix == 2:
                        store(data, k, a + b)
                        store(data, k + span, a - b)
                        w += 1
                        continue
                    c = load_complex(data, k + 2 * span) * twiddles[w + 1]
                    if radix == 3:
                        even, odd = a - (b + c) * 0.5, turned(b - c) * _SIN_60
                        store(data, k, a + (b + c))
                        store(data, k + span, even + odd)
                        store(data, k + 2 * span, even - odd)
                        w += 2
                        continue
                    d = load_complex(data, k + 3 * span) * twiddles[w + 2]
                    if radix == 4:
                        store(data, k, (a + c) + (b + d))
                        store(data, k + span, (a - c) + turned(b - d))
                        store(data, k + 2 * span, (a + c) - (b + d))
                        store(data, k + 3 * span, (a - c) - turned(b - d))
                        w += 3
                        continue
                    e = load_complex(data, k + 4 * span) * twiddles[w + 3]
                    total = (b + e) + (c + d)
                    middle, apart = a - total * 0.25, ((b + e) - (c + d)) * (_ROOT_5 / 4)
                    near = turned((b - e) * _SIN_72 + (c - d) * _SIN_144)
                    far = turned((b - e) * _SIN_144 - (c - d) * _SIN_72)
                    store(data, k, a + total)
                    store(data, k + span, (middle + apart) + near)
                    store(data, k + 2 * span, (middle - apart) + far)
                    store(data, k + 3 * span, (middle - apart) - far)
                    store(data, k + 4 * span, (middle + apart) - near)
                    w += 4
                start += size


class Synthesis:
    """Real series of an even `length` from random Fourier coefficients, by a transform of half."""

    def __init__(self, length: int) -> None:
        self._transform = Transform(length // 2)
        self._twiddles = _phasors(np.arange(length // 4 + 1) / length + 0.25)
        self._series = rows(length)

    def __call__(self, table: Singles, keys: Array, weights: Singles) -> Singles:
        """Coefficient k of a lane is weights[k] · (table[keys[2k − 2]] + i · table[keys[2k − 1]]).

        The mean is zero. Nyquist's coefficient is real, and carries the variance of both parts.
        The next call overwrites the result.
        """
        _fold(table, keys, weights, self._twiddles, self._transform.places, self._series)
        self._transform(self._series)
        return self._series


@compiled
def _fold(
    table: Array, keys: Array, weights: Array, twiddles: Array, places: Array, out: Array
) -> None:
    """The spectrum whose transform has the even steps as real parts and the odd as imaginary."""
    half, stride = len(places), keys.shape[1]
    last = look_up(table, keys, stride, 2 * half - 2) * (weights[half] * np.sqrt(2))
    store(out, 0, conjugate(join(last, last)))
    for k in range(1, half // 2 + 1):
        j = half - k
        low = join(look_up(table, keys, stride, 2 * k - 2), look_up(table, keys, stride, 2 * k - 1))
        top = join(look_up(table, keys, stride, 2 * j - 2), look_up(table, keys, stride, 2 * j - 1))
        low, top = low * weights[k], conjugate(top * weights[j])
        even, odd = low + top, (low - top) * twiddles[k]
        store(out, places[k], even + odd)
        store(out, places[j], conjugate(even - odd))


class Periodogram:
    """|DFT|² of real series of any `length`, between zero and Nyquist's frequency.

    Bluestein's method writes the transform as a convolution with a chirp.
    """

    def __init__(self, length: int) -> None:
        kept = (length - 1) // 2
        size = fast_length(length + kept)
        self._transform = Transform(size)
        self._chirp = _phasors(np.arange(length) ** 2 / (2 * length))
        lags = np.r_[: kept + 1, kept + 1 - size : 0]
        response = np.fft.ifft(np.exp(-1j * np.pi * lags**2 / length))
        self._response = response.astype(np.complex64)
        self._first, self._second, self._power = rows(2 * size), rows(2 * size), rows(kept)

    def __call__(self, series: Singles) -> Singles:
        """The next call overwrites the result."""
        _modulate(series, self._chirp, self._transform.places, self._first)
        self._transform(self._first)
        _filter(self._first, self._response, self._transform.places, self._second)
        self._transform(self._second)
        _squares(self._second, self._power)
        return self._power


@compiled
def _modulate(series: Array, chirp: Array, places: Array, out: Array) -> None:
    for t in range(len(chirp)):
        value = load(series, t)
        store(out, places[t], join(value * chirp[t].real, value * chirp[t].imag))
    for t in range(len(chirp), len(places)):
        store(out, places[t], join(0.0, 0.0))


@compiled
def _filter(spectrum: Array, response: Array, places: Array, out: Array) -> None:
    for k in range(len(places)):
        store(out, places[k], load_complex(spectrum, k) * response[k])


@compiled
def _squares(backwards: Array, out: Array) -> None:
    """Two transforms in one direction leave the convolution in reverse order."""
    for k in range(len(out)):
        value = load_complex(backwards, len(backwards) // 2 - 1 - k)
        store(out, k, real(value) * real(value) + imag(value) * imag(value))
