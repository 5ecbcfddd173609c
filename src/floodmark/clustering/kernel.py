"""Model realisations and their four measures, fast. `measures.py` is the plain reference.

The noise is drawn as Fourier coefficients and transformed once, in float32, at the next length
that has only small factors. It is then cut to the model's length and standardised. Eight
realisations go through each step side by side, as `lanes.py` describes.
"""

import threading
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from floodmark.clustering import loops
from floodmark.clustering.counts import DECADE
from floodmark.clustering.fourier import Periodogram, Synthesis, fast_length
from floodmark.clustering.lanes import WIDTH, rows
from floodmark.clustering.model import (
    DFA_ORDER,
    DFA_SCALES,
    MEASURES,
    SHAPE_BIAS,
    Model,
    normal_quantile,
    spectral_weights,
)
from floodmark.stats.arrays import Singles
from floodmark.stats.errors import SampleError
from floodmark.stats.memory import ROUNDING, polynomial_basis

_LEVELS = 1 << 16


@cache
def normal_quantiles() -> Singles:
    """The normal deviate for each value of 16 random bits."""
    return normal_quantile((np.arange(_LEVELS) + 0.5) / _LEVELS).astype(np.float32)


def cell_seed(seed: int, beta: float, amplitude: float) -> np.random.SeedSequence:
    """The random stream of a cell, which depends on nothing but these three."""
    return np.random.SeedSequence(seed, spawn_key=[round(x * 1e6) for x in (beta, amplitude)])


def transform_length(years: int) -> int:
    """The length of noise that is made for a model of `years`."""
    return 8 * fast_length(-(-years // 8))


class Floods:
    """The floods that noise gives in `years`, with the cycle of `model` repeated to fill them.

    `find` writes floods a decade to `decades`, a bit for each flood year to `flooded`, and the
    amplitude of the sinusoid fitted to one run of the cycle to `amplitude`.
    """

    def __init__(self, model: Model, years: int) -> None:
        if model.years % DECADE or years % DECADE:
            raise SampleError("the kernel needs whole decades")
        self._cycle = model.cycle.astype(np.float32)
        self._thresholds = np.append(model.thresholds, [np.inf] * 2).astype(np.float32)
        angle = model.angle(np.arange(1, model.years + 1))
        design = np.column_stack([np.sin(angle), np.cos(angle), np.ones(model.years)])
        projection = design @ np.linalg.inv(design.T @ design)[:, :2] @ [1, 1j]
        self._projection = projection.astype(np.complex64)
        self.decades, self.amplitude = rows(years // DECADE), np.zeros(WIDTH, np.float32)
        self.flooded = np.zeros(-(-years // 8) * 8, np.uint8)

    def find(self, noise: Singles) -> None:
        """`noise` has a row of lanes for each year, and may have more."""
        given = self._cycle, self._thresholds, self._projection
        loops.find_floods(noise, *given, self.decades, self.flooded, self.amplitude)


class Meter:
    """The four measures, for models that differ in β at most."""

    def __init__(self, model: Model, scales: Sequence[int], both_ends: bool) -> None:
        decades = model.years // DECADE
        if decades < max(scales):
            raise SampleError(f"the kernel needs whole decades, at least {max(scales)} of them")
        self._floods, self._periodogram = Floods(model, model.years), Periodogram(decades)
        self._intervals = (
            self._floods.flooded.view(np.uint64),
            np.log(np.maximum(np.arange(model.years), 1)).astype(np.float32),
            rows(model.years),
        )
        logs = np.log(np.arange(1, (decades + 1) // 2))
        self._log_frequency = (logs - logs.mean()).astype(np.float32)
        centred = np.log(scales) - np.log(scales).mean()
        bases = np.zeros((len(scales), max(scales), DFA_ORDER + 2), np.float32)
        for basis, scale in zip(bases, scales, strict=True):
            basis[:scale] = np.column_stack([polynomial_basis(scale, DFA_ORDER), range(scale)])
        slope = centred / (centred @ centred)
        self._fluctuation = np.array(scales), 1 + both_ends, bases, slope, rows(decades)

    def measure(self, noise: Singles) -> Singles:
        """A row for each of `MEASURES`, with the bias of whole years still in the shape."""
        out, floods = np.empty((len(MEASURES), WIDTH), np.float32), self._floods
        floods.find(noise)
        loops.fit_spectrum(self._periodogram(floods.decades), self._log_frequency, ROUNDING, out[0])
        loops.fit_fluctuation(floods.decades, *self._fluctuation, out[1])
        loops.fit_intervals(*self._intervals, out[2])
        out[3] = floods.amplitude
        return out


@lru_cache(maxsize=4)
def _meter(model: Model, scales: tuple[int, ...], both_ends: bool, thread: int) -> Meter:
    """A meter writes to arrays of its own, so each `thread` needs one."""
    return Meter(model, scales, both_ends)


def random_state(seed: np.random.SeedSequence) -> NDArray[np.uint64]:
    """The start of a stream, for `loops.fill_random`."""
    return np.random.SFC64(seed).state["state"]["state"].copy()


def noises(model: Model, seed: np.random.SeedSequence) -> Iterator[Singles]:
    """Batch after batch of the model's fractional noise, not yet cut or standardised."""
    length, state = transform_length(model.years), random_state(seed)
    synthesis, weights = Synthesis(length), spectral_weights(length, model.beta).astype(np.float32)
    bits = np.empty((WIDTH, length), np.uint16)
    words = bits.ravel().view(np.uint64)
    while True:
        loops.fill_random(state, words)
        yield synthesis(normal_quantiles(), bits, weights)


def simulate_cell(
    model: Model,
    realisations: int,
    seed: int,
    *,
    dfa_scales: Sequence[int] = DFA_SCALES,
    both_ends: bool = False,
    shape_bias: float = SHAPE_BIAS,
) -> Singles:
    """The columns of `MEASURES` for independent realisations of `model`, one in each row.

    DFA takes `dfa_scales` in decades, and cuts its segments from the start or from `both_ends`.
    `shape_bias` is taken off the Weibull shape. A measure is NaN if the floods are too few for it.
    """
    meter = _meter(replace(model, beta=0), tuple(dfa_scales), both_ends, threading.get_ident())
    batches = noises(model, cell_seed(seed, model.beta, model.amplitude))
    out = np.empty((realisations + WIDTH, len(MEASURES)), np.float32)
    for start in range(0, realisations, WIDTH):
        out[start : start + WIDTH] = meter.measure(next(batches)).T
    out = out[:realisations]
    out[np.isnan(out[:, 0]), 1] = np.nan
    out[:, 2] -= shape_bias
    return out
