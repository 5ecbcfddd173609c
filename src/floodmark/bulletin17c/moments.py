"""The expected moments algorithm (Bulletin 17C, appendix 7), on the log10 of flows."""

from typing import NamedTuple

import numpy as np
from scipy import special

from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError

#: PeakFQ raises the skew to this in each pass.
LEAST_SKEW = -1.41
MOST_PASSES, SETTLED = 20_000, 1e-9

_NORMAL_SKEW = 1e-4
# No flood lies so many standard deviations from the mean.
_FAR = 200.0


class Moments(NamedTuple):
    """The mean, the variance and the skew."""

    mean: float
    variance: float
    skew: float


def _tails(z: Floats, skew: float) -> tuple[Floats, Floats, Floats]:
    """Of a standard Pearson III: the chances below and above `z`, and (1 + skew z/2) × density."""
    if abs(skew) < _NORMAL_SKEW:
        return special.ndtr(z), special.ndtr(-z), np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)
    order, step = 4 / skew**2, np.maximum(skew * z / 2, -1)
    stirling = -np.log(2 * np.pi) / 2 - 1 / (12 * order)
    if order < 1000:
        stirling = (order - 0.5) * np.log(order) - order - special.gammaln(order)
    left, right = (f(order, order * (1 + step)) for f in (special.gammainc, special.gammaincc))
    height = np.exp(special.xlog1py(order, step) - order * step + stirling)
    return (left, right, height) if skew > 0 else (right, left, height)


def partial_moments(lower: Floats, upper: Floats, skew: float, orders: int) -> Floats:
    """The integrals of z⁰ to z^`orders` times the standard Pearson III density over intervals."""
    ends = np.array([lower, upper]).clip(-_FAR, _FAR)
    below, above, height = _tails(ends, skew)
    found = [np.where(ends[0] > 0, above[0] - above[1], below[1] - below[0])]
    for k in range(orders):
        inner = k * (found[k - 1] + skew * found[k] / 2)
        found.append(height[0] - height[1] + inner)
        height = height * ends
    return np.array(found)


def conditional_moments(lower: Floats, upper: Floats, skew: float) -> tuple[Floats, Floats]:
    """The chance of each interval of z, and the means of z, z² and z³ in it, as rows.

    An interval that the distribution does not reach counts as its end nearer the mean.
    """
    chance, *sums = partial_moments(lower, upper, skew, 3)
    reached = chance > 1e-200
    nearer = np.clip(0, lower, upper).clip(-_FAR, _FAR) ** np.arange(1, 4)[:, None]
    return chance, np.where(reached, np.array(sums) / np.where(reached, chance, 1), nearer)


def shifted(raw: Floats, offset: float, scale: float) -> Floats:
    """The first three raw moments of offset + scale z, from those of z."""
    first, second, third = raw[0] * scale, raw[1] * scale**2, raw[2] * scale**3
    return np.array(
        [
            offset + first,
            offset**2 + 2 * offset * first + second,
            offset**3 + 3 * offset**2 * first + 3 * offset * second + third,
        ]
    )


def expected_moments(
    lower: Floats, upper: Floats, regional_skew: float = 0.0, regional_years: float = 0.0
) -> Moments:
    """The moments that the years' intervals of log10 flow give back under their own Pearson III.

    The `regional_skew` counts as so many `regional_years` in each pass.
    """
    size, exact = lower.size, lower[lower == upper]
    ends, counts = np.unique(
        [lower[lower < upper], upper[lower < upper]], axis=1, return_counts=True
    )
    known = exact.size
    unbiased = np.array([1, known / (known - 1), known**2 / ((known - 1) * (known - 2))])
    fit = Moments(float(exact.mean()), float(exact.var(ddof=1)), 0.0)
    for _ in range(MOST_PASSES):
        sd = fit.variance**0.5
        standard = (ends - fit.mean) / sd
        raw = conditional_moments(standard[0], standard[1], fit.skew)[1]
        mean = (exact.sum() + (fit.mean + sd * raw[0]) @ counts) / size
        measured = ((exact - mean) ** np.arange(1, 4)[:, None]).sum(axis=1)
        _, squares, cubes = unbiased * measured + shifted(raw, fit.mean - mean, sd) @ counts
        variance = squares / size
        skew = (cubes / variance**1.5 + regional_years * regional_skew) / (size + regional_years)
        fit, last = Moments(float(mean), float(variance), max(float(skew), LEAST_SKEW)), fit
        change = np.abs(np.subtract(fit, last)).max()
        if change < SETTLED:
            return fit
        if not np.isfinite(change):
            break
    raise SampleError(
        f"the expected moments do not settle in {MOST_PASSES} passes; too few of the {size} years "
        "have a measured peak, or the thresholds contradict the peaks"
    )
