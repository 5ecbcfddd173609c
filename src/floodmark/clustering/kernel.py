"""Model realisations and their four measures, fast. `measures.py` is the plain reference.

The noise is drawn as Fourier coefficients and transformed once, in float32, at the next length
that has only small factors. It is then cut to the model's length and standardised.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, lru_cache

import numpy as np
from scipy import fft, special

from floodmark.clustering import loops
from floodmark.clustering.counts import DECADE
from floodmark.clustering.model import (
    DFA_ORDER,
    DFA_SCALES,
    MEASURES,
    SHAPE_BIAS,
    Model,
    spectral_weights,
)
from floodmark.stats.arrays import Floats, Singles
from floodmark.stats.errors import SampleError
from floodmark.stats.memory import ROUNDING, polynomial_basis

# Realisations at a time: enough to fill vector registers, few enough to stay in the cache.
BATCH = 16
_LEVELS = 1 << 16


@cache
def normal_quantiles() -> Singles:
    """The normal deviate for each value of 16 random bits."""
    return special.ndtri((np.arange(_LEVELS) + 0.5) / _LEVELS).astype(np.float32)


def cell_seed(seed: int, beta: float, amplitude: float) -> np.random.SeedSequence:
    """The random stream of a cell, which depends on nothing but these three."""
    return np.random.SeedSequence(seed, spawn_key=[round(x * 1e6) for x in (beta, amplitude)])


class Meter:
    """The four measures, for models that differ in β at most."""

    def __init__(self, model: Model) -> None:
        if model.years % DECADE or model.years < DECADE * DFA_SCALES[-1]:
            raise SampleError(f"the kernel needs whole decades, at least {DFA_SCALES[-1]} of them")
        self._cycle = model.cycle.astype(np.float32)
        self._thresholds = model.thresholds.astype(np.float32)
        time = np.arange(1, model.years + 1)
        angle = model.angle(time)
        design = np.column_stack([np.sin(angle), np.cos(angle), np.ones(model.years)])
        self._projection = design @ np.linalg.inv(design.T @ design)[:, :2]
        self._logs = np.log(np.maximum(time - 1, 1))
        self._decades = model.years // DECADE
        self._log_frequency = np.log(np.arange(1, (self._decades + 1) // 2))
        self._scales = np.array(DFA_SCALES)
        centred = np.log(self._scales) - np.log(self._scales).mean()
        self._scale_slope = centred / (centred @ centred)
        self._bases = np.zeros((len(DFA_SCALES), DFA_ORDER + 1, DFA_SCALES[-1]))
        for basis, scale in zip(self._bases, DFA_SCALES, strict=True):
            basis[:, :scale] = polynomial_basis(scale, DFA_ORDER).T

    def measure(self, noise: Singles) -> Floats:
        """The columns of `MEASURES` for the flood series that each row of `noise` gives."""
        out = np.empty((len(noise), len(MEASURES)))
        decades = np.empty((len(noise), self._decades), np.float32)
        loops.scan_floods(
            noise, self._cycle, self._thresholds, self._projection, self._logs, decades, out
        )
        loops.fit_fluctuation(decades, self._scales, self._bases, self._scale_slope, out)
        loops.fit_spectrum(fft.rfft(decades).view(np.float32), self._log_frequency, ROUNDING, out)
        out[:, 2] -= SHAPE_BIAS
        return out


_meter = lru_cache(maxsize=4)(Meter)


def transform_length(years: int) -> int:
    """The length of noise that is made for a model of `years`."""
    return 8 * fft.next_fast_len(-(-years // 8), real=True)


def noises(model: Model, generator: np.random.BitGenerator) -> Iterator[Singles]:
    """Batch after batch of the model's fractional noise, not yet cut or standardised."""
    length = transform_length(model.years)
    weights = np.repeat(spectral_weights(length, model.beta)[1:], 2).astype(np.float32)
    # Nyquist's coefficient is real, and carries the variance of both parts.
    weights[-2:] *= np.sqrt(2), 0
    coefficients = np.zeros((BATCH, length + 2), np.float32)
    while True:
        bits = generator.random_raw((BATCH, length // 4)).view(np.uint16)
        loops.fill_coefficients(bits, normal_quantiles(), weights, coefficients)
        yield fft.irfft(coefficients.view(np.complex64), length, norm="forward")


def simulate_cell(model: Model, realisations: int, seed: int) -> Singles:
    """The columns of `MEASURES` for independent realisations of `model`, one in each row."""
    meter = _meter(replace(model, beta=0))
    batches = noises(model, np.random.SFC64(cell_seed(seed, model.beta, model.amplitude)))
    out = np.empty((realisations + BATCH, len(MEASURES)), np.float32)
    for start in range(0, realisations, BATCH):
        out[start : start + BATCH] = meter.measure(next(batches))
    return out[:realisations]
