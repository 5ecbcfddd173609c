"""The compiled loops of the sweep kernel.

Numba renews its cache only when this file changes, so the loops use nothing from other modules.
Only float64 sums may be reordered, which keeps float32 results the same on other processors.
"""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy.typing import NDArray

Array = NDArray[Any]

# Multiplying eight bytes of 0 or 1 by this gathers them as bits in the top byte.
_GATHER = np.uint64(0x0102040810204080)


def _compiled(**options: Any) -> Callable[[Any], Any]:
    """Compile on first use. The cache is written atomically, and skipped if it is read-only."""

    def compile_(function: Any) -> Any:
        try:
            return numba.njit(function, cache=True, error_model="numpy", **options)
        except RuntimeError:
            return numba.njit(function, error_model="numpy", **options)

    return compile_


@_compiled()
def fill_coefficients(bits: Array, normals: Array, weights: Array, out: Array) -> None:
    """Turn each 16 random bits into a weighted normal deviate."""
    for row in range(out.shape[0]):
        for k in range(bits.shape[1]):
            out[row, k + 2] = normals[bits[row, k]] * weights[k]


@_compiled(fastmath={"reassoc"})
def _mean_and_deviation(values: Array) -> tuple[float, float]:
    total = squares = 0.0
    for k in range(len(values)):
        value = np.float64(values[k])
        total += value
        squares += value * value
    mean = total / len(values)
    return mean, np.sqrt(squares / len(values) - mean * mean)


@_compiled()
def _weibull_shape(tally: Array, logs: Array, scratch: Array) -> float:
    """Maximum likelihood by Newton's method, from the number of intervals of each length."""
    used = 0
    for length in range(len(tally)):
        scratch[0, used], scratch[1, used] = tally[length], logs[length]
        used += tally[length] > 0
    if used < 2:
        return np.nan
    total = mean = spread = 0.0
    for k in range(used):
        total += scratch[0, k]
        mean += scratch[0, k] * scratch[1, k]
        spread += scratch[0, k] * scratch[1, k] ** 2
    mean /= total
    shape = 1.05 / np.sqrt(spread / total - mean * mean)
    for _ in range(100):
        total = first = second = 0.0
        for k in range(used):
            log = scratch[1, k] - mean
            weight = scratch[0, k] * np.exp(shape * log)
            total += weight
            first += weight * log
            second += weight * log * log
        first /= total
        step = (first - 1 / shape) / (second / total - first * first + 1 / shape**2)
        shape = max(shape - step, shape / 2)
        # The error left is about the square of the last step.
        if abs(step) < 1e-3:
            break
    return shape


@_compiled()
def _positions(flags: Array, out: Array) -> int:
    """Write where `flags` (bytes, in whole 64s) are set, and return how many are.

    Testing them one by one would cost a mispredicted branch for each flood.
    """
    words, found = flags.view(np.uint64), 0
    for start in range(0, len(words), 8):
        mask = np.uint64(0)
        for k in range(8):
            mask |= (words[np.uint64(start + k)] * _GATHER >> np.uint64(56)) << np.uint64(8 * k)
        while mask:
            out[np.uint64(found)] = 8 * start + np.int64(trailing_zeros(mask))  # type: ignore[call-arg]
            found += 1
            mask &= mask - np.uint64(1)
    return found


@_compiled()
def scan_floods(
    noise: Array, cycle: Array, thresholds: Array, projection: Array, logs: Array,
    decades: Array, out: Array,
) -> None:  # fmt: skip
    """Standardise each row of noise and find its floods.

    Writes floods a decade to `decades`, and the Weibull shape and rate amplitude to `out`.
    """
    years = len(cycle)
    level = np.empty(years, np.float32)
    flags = np.zeros((years + 63) // 64 * 64, np.uint8)
    floods = np.empty(years, np.uint32)
    tally = np.zeros(years, np.int32)
    scratch = np.empty((2, years))
    lowest = thresholds[0]
    decades[:] = 0
    for row in range(noise.shape[0]):
        mean, deviation = _mean_and_deviation(noise[row, :years])
        shift, gain = np.float32(mean), np.float32(1 / deviation)
        values = noise[row]
        for t in range(years):
            level[t] = (values[t] - shift) * gain + cycle[t]
            flags[t] = level[t] > lowest
        found = _positions(flags, floods)
        sine = cosine = 0.0
        longest = 0
        for k in range(found):
            year = floods[k]
            count = 1
            while count < len(thresholds) and level[year] > thresholds[count]:
                count += 1
            decades[row, year // np.uint32(10)] += count
            sine += count * projection[year, 0]
            cosine += count * projection[year, 1]
            if k > 0:
                interval = np.uint32(year - floods[k - 1])
                tally[interval] += 1
                longest = max(longest, int(interval))
        out[row, 2] = _weibull_shape(tally[: longest + 1], logs, scratch)
        out[row, 3] = np.sqrt(sine * sine + cosine * cosine)
        tally[: longest + 1] = 0


@_compiled(fastmath={"reassoc", "contract"})
def fit_fluctuation(decades: Array, scales: Array, bases: Array, slope: Array, out: Array) -> None:
    """β from DFA3. A segment's residual is its profile's square less four projections."""
    length = decades.shape[1]
    profile = np.empty(length)
    for row in range(len(decades)):
        total = np.int64(0)
        for t in range(length):
            total += np.int64(decades[row, t])
            profile[t] = total
        out[row, 1] = -1
        for at, scale in enumerate(scales):
            b0, b1, b2, b3 = bases[at, 0], bases[at, 1], bases[at, 2], bases[at, 3]
            covered = length // scale * scale
            residual = 0.0
            for t in range(covered):
                residual += profile[t] * profile[t]
            for start in range(0, covered, scale):
                s0 = s1 = s2 = s3 = 0.0
                for t in range(scale):
                    value = profile[np.uint64(start + t)]
                    s0 += value * b0[t]
                    s1 += value * b1[t]
                    s2 += value * b2[t]
                    s3 += value * b3[t]
                residual -= s0 * s0 + s1 * s1 + s2 * s2 + s3 * s3
            out[row, 1] += slope[at] * np.log(residual / covered)


@_compiled()
def fit_spectrum(transform: Array, logs: Array, rounding: float, out: Array) -> None:
    """β from the periodogram, without any ordinate below `rounding` times their mean.

    `transform` holds real and imaginary parts in turn, and `logs` the logarithms of frequency.
    """
    power = np.empty(len(logs), np.float32)
    for row in range(len(transform)):
        pairs = transform[row, 2:]
        for k in range(len(logs)):
            power[k] = pairs[2 * k] * pairs[2 * k] + pairs[2 * k + 1] * pairs[2 * k + 1]
        least = rounding * _mean_and_deviation(power)[0]
        count = x = y = xx = xy = 0.0
        for k in range(len(logs)):
            if power[k] > least:
                log = np.log(power[k])
                count += 1
                x += logs[k]
                y += log
                xx += logs[k] * logs[k]
                xy += logs[k] * log
        out[row, 0] = (x * y - count * xy) / (count * xx - x * x)
