"""Peaks over thresholds of fractional Gaussian noise plus a cycle (Sect. 5.1).

The normal law comes from the standard library, since importing SciPy's would slow each cell's job.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist

import numpy as np
import scipy

from floodmark.stats.arrays import Floats, Ints

# The measures of Sect. 5.2, which is silent on the scales (in decades).
MEASURES = ("beta_ps", "beta_dfa", "weibull_shape", "rate_amplitude")
DFA_SCALES = (8, 16, 32, 64, 128)
DFA_ORDER = 3
# What whole-year intervals add to the fitted Weibull shape at the paper's flood rate (Sect. 4.2).
SHAPE_BIAS = 0.12

_FEWEST_THRESHOLDS = 5
_NEGLIGIBLE = 1e-8
_erfc = np.vectorize(math.erfc, otypes=[float])
normal_quantile = np.vectorize(NormalDist().inv_cdf, otypes=[float])


def spectral_weights(length: int, beta: float) -> Floats:
    """f^(−β/2) at the frequencies of a real transform, and zero for the mean."""
    return np.concatenate([[0], np.arange(1, length // 2 + 1) ** (-beta / 2)])


def fractional_noise(beta: float, shape: tuple[int, ...], rng: np.random.Generator) -> Floats:
    """Series with spectrum f^−β along the last axis, each with mean 0 and deviation 1."""
    length = shape[-1]
    white = scipy.fft.rfft(rng.standard_normal(shape))
    noise = scipy.fft.irfft(white * spectral_weights(length, beta), length)
    return noise / noise.std(axis=-1, keepdims=True)


@dataclass(frozen=True)
class Model:
    """The model's parameters. Those with defaults are as printed by Witt et al.

    `amplitude` is in deviations of the noise, `period` in years, `phase` in degrees, and `rate`
    in floods a year. A year has `at_most_one` flood in a record that only marks its flood years.
    """

    beta: float
    amplitude: float
    years: int = 9270
    period: float = 2030.0
    phase: float = 39.0
    rate: float = 0.083
    at_most_one: bool = False

    def angle(self, time: Ints) -> Floats:
        """The cycle's argument at `time`, in radians."""
        return 2 * np.pi * time / self.period + np.radians(self.phase)

    @cached_property
    def cycle(self) -> Floats:
        """The sine wave at t = 1 … `years`."""
        return self.amplitude * np.sin(self.angle(np.arange(1, self.years + 1)))

    @cached_property
    def thresholds(self) -> Floats:
        """The levels that make the yearly counts Poisson, over noise and cycle together (step f).

        There are five, as in the paper, unless a higher rate makes more floods a year likely.
        """
        floods = np.arange(1, _FEWEST_THRESHOLDS + int(10 * self.rate) + 40)
        poisson = np.exp(np.log(self.rate / floods).cumsum() - self.rate)
        chances = np.minimum(poisson[::-1].cumsum()[::-1], 1 - _NEGLIGIBLE)
        chances = chances[: max(_FEWEST_THRESHOLDS, (chances > _NEGLIGIBLE).sum())]
        if self.at_most_one:
            chances = np.array([self.rate])
        levels = self.amplitude - normal_quantile(chances)
        # Newton's method on the logarithm, from above, where it is concave.
        for _ in range(100):
            distance = self.cycle - levels[:, None]
            exceeding = _erfc(-distance / np.sqrt(2)).mean(axis=1) / 2
            density = np.exp(-0.5 * distance**2).mean(axis=1) / np.sqrt(2 * np.pi)
            step = np.clip(np.log(exceeding / chances) * exceeding / density, -0.5, 0.5)
            levels += step
            if np.abs(step).max() < 1e-9:
                break
        return levels

    def counts(self, noise: Floats) -> Floats:
        """Floods a year: the number of thresholds that `noise` plus the cycle exceeds (step g)."""
        return np.searchsorted(self.thresholds, noise + self.cycle).astype(float)

    def simulate(self, realisations: int, rng: np.random.Generator) -> Floats:
        """Floods a year, one row for each realisation."""
        return self.counts(fractional_noise(self.beta, (realisations, self.years), rng))
