"""The compiled loops that find and measure the floods of eight realisations at once.

Numba renews its cache only when this file or `lanes.py` changes, so they use no other module.
"""

from typing import Any

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy.typing import NDArray

from floodmark.clustering.lanes import (
    WIDTH,
    compiled,
    conjugate,
    frexp,
    imag,
    join,
    load,
    load_complex,
    positive,
    real,
    spread,
    sqrt,
    store,
)

Array = NDArray[Any]

# Long sums are taken in runs of this many terms, to keep their digits in float32.
_RUN = 256


@compiled
def fill_random(state: Array, out: Array) -> None:
    """The next words of NumPy's SFC64 generator, without the cost of a call for each."""
    a, b, c, counter = state[0], state[1], state[2], state[3]
    for k in range(len(out)):
        word = a + b + counter
        a, b = b ^ (b >> np.uint64(11)), c + (c << np.uint64(3))
        c, counter = (c << np.uint64(24) | c >> np.uint64(40)) + word, counter + np.uint64(1)
        out[k] = word
    state[0], state[1], state[2], state[3] = a, b, c, counter


@compiled
def _exp(value: Any) -> Any:
    """The exponential of a value up to about ±12, as the 32nd power of a short series."""
    result = spread(1.0)
    for order in range(6, 0, -1):
        result = result * value * (1 / (32 * order)) + 1.0
    for _ in range(5):
        result = result * result
    return result


@compiled
def _log(value: Any) -> Any:
    """The natural logarithm, by the series of artanh. It is finite at zero."""
    parts = frexp(value)
    ratio = (real(parts) - 1.0) / (real(parts) + 1.0)
    square = ratio * ratio
    series = (((square * (2 / 9) + 2 / 7) * square + 2 / 5) * square + 2 / 3) * square + 2.0
    return imag(parts) * np.log(2) + ratio * series


@compiled
def find_floods(
    noise: Array, cycle: Array, thresholds: Array, projection: Array,
    decades: Array, flooded: Array, amplitude: Array,
) -> None:  # fmt: skip
    """Standardise the noise, add the `cycle` over and over, and count the thresholds passed.

    Writes floods a decade, a byte for each year with the lanes that are `flooded`, and the
    `amplitude` |Σ count · projection|. There are at least three thresholds.
    """
    pairs = 5 * len(decades)
    total = squares = spread(0.0)
    for start in range(0, pairs, _RUN):
        run = run_squares = join(0.0, 0.0)
        for k in range(start, min(start + _RUN, pairs)):
            both = load_complex(noise, k)
            run += both
            run_squares += join(real(both) * real(both), imag(both) * imag(both))
        total += real(run) + imag(run)
        squares += real(run_squares) + imag(run_squares)
    mean = total * (0.5 / pairs)
    gain, projected = spread(1.0) / sqrt(squares * (0.5 / pairs) - mean * mean), join(0.0, 0.0)
    first, second, third, at = thresholds[0], thresholds[1], thresholds[2], 0
    for decade in range(len(decades)):
        floods, run = spread(0.0), join(0.0, 0.0)
        for year in range(10):
            t, phase = np.uint64(10 * decade + year), np.uint64(at + year)
            level = (load(noise, t) - mean) * gain + cycle[phase]
            flooded[t] = positive(level > first)
            count = (level > first) + (level > second)
            if positive(level > third):
                for k in range(2, len(thresholds)):
                    count += level > thresholds[k]
            floods += count
            run += join(count * projection[phase].real, count * projection[phase].imag)
        store(decades, decade, floods)
        projected += run
        at = at + 10 if at + 10 < len(cycle) else 0
    store(amplitude, 0, sqrt(real(projected * conjugate(projected))))


@compiled
def fit_intervals(flooded: Array, logs: Array, tally: Array, out: Array) -> None:
    """The Weibull shape by Newton's method, from the number of intervals of each length.

    `flooded` is read as words of eight years. `tally` is zero before and after.
    """
    latest, longest = np.full(WIDTH, -1), 0
    for word in range(len(flooded)):
        bits = flooded[word]
        while bits:
            bit = np.uint64(trailing_zeros(bits))  # type: ignore[call-arg]
            year, lane = 8 * word + np.int64(bit >> np.uint64(3)), bit & np.uint64(7)
            if latest[lane] >= 0:
                tally[np.uint64(year - latest[lane]), lane] += np.float32(1)
                longest = max(longest, year - latest[lane])
            latest[lane] = year
            bits &= bits - np.uint64(1)
    lengths = total = mean = square = spread(0.0)
    for k in range(longest + 1):
        number = load(tally, k)
        lengths += number > 0.0
        total += number
        mean += number * logs[k]
        square += number * (logs[k] * logs[k])
    mean = mean / total
    # With fewer than two lengths this is 0/0.
    shape = (lengths > 1.0) * 1.05 / sqrt((square / total - mean * mean) * (lengths > 1.0))
    for _ in range(100):
        total = first = second = spread(0.0)
        for k in range(longest + 1):
            number = load(tally, k)
            if positive(number):
                log = (spread(logs[k]) - mean) * (number > 0.0)
                weight = number * _exp(shape * log)
                total += weight
                first += weight * log
                second += weight * log * log
        first, inverse = first / total, spread(1.0) / shape
        step = (first - inverse) / (second / total - first * first + inverse * inverse)
        shape -= step + (shape * 0.5 - step) * (step > shape * 0.5)
        # The error left is about the square of the last step.
        if not positive(step * step > 1e-6):
            break
    store(out, 0, shape)
    for k in range(longest + 1):
        store(tally, k, spread(0.0))


@compiled
def fit_fluctuation(
    decades: Array, scales: Array, ends: int, bases: Array, slope: Array, profile: Array, out: Array
) -> None:
    """β from DFA3, with segments from one or two `ends`.

    A segment's residual is its square less four projections. Its chord is taken off first, so that
    this difference keeps its digits. `bases` has the four polynomials, and then the step.
    """
    length, total = len(decades), spread(0.0)
    for t in range(length):
        total += load(decades, t)
        store(profile, t, total)
    beta = spread(-1.0)
    for at in range(len(scales)):
        scale, residual = scales[at], spread(0.0)
        segments = length // scale
        for end in range(ends):
            for segment in range(segments):
                start = segment * scale + end * (length - segments * scale)
                origin = load(profile, start)
                rise = (load(profile, start + scale - 1) - origin) * (1 / (scale - 1))
                square = s0 = s1 = s2 = s3 = spread(0.0)
                for t in range(scale):
                    value = (load(profile, start + t) - origin) - rise * bases[at, t, 4]
                    square += value * value
                    s0 += value * bases[at, t, 0]
                    s1 += value * bases[at, t, 1]
                    s2 += value * bases[at, t, 2]
                    s3 += value * bases[at, t, 3]
                residual += square - ((s0 * s0 + s1 * s1) + (s2 * s2 + s3 * s3))
        beta += _log(residual * (1 / (segments * scale))) * slope[at]
    store(out, 0, beta)


@compiled
def fit_spectrum(power: Array, logs: Array, rounding: float, out: Array) -> None:
    """β from the periodogram, without any ordinate below `rounding` times their mean.

    `logs` are the logarithms of frequency, less their mean.
    """
    total = count = x = y = xx = xy = spread(0.0)
    for k in range(len(logs)):
        total += load(power, k)
    gain = spread(float(len(logs))) / total
    for k in range(len(logs)):
        share = load(power, k) * gain
        used = share > rounding
        log = _log(share) * used
        count += used
        x += used * logs[k]
        y += log
        xx += used * (logs[k] * logs[k])
        xy += log * logs[k]
    store(out, 0, (x * y - count * xy) / (count * xx - x * x))
