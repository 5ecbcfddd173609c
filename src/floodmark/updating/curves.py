"""The usual and the updated Gumbel curve of a season's peak, and their uncertainty.

Scores return to flows through the Gumbel law, fitted by L-moments. The paper names both that law
and the inverse NQT, whose tail rests on the two largest floods. Flows are in the sample's units.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import log_ndtr, ndtr, ndtri

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import Distribution, Gumbel, floats
from floodmark.stats.frequency import LIMITS
from floodmark.stats.lmoment_fits import fit_lmoments
from floodmark.updating.metagaussian import Correlation, conditional_scores

DRAWS, SEED = 4000, 1
_BAND_STEPS = 41


def period_scores(periods: ArrayLike) -> Floats:
    """The standard normal quantiles of return periods (years)."""
    if not np.all(floats(periods) > 1):
        raise ValueError("return periods must exceed 1 year")
    return -ndtri(1 / floats(periods))


def gumbel_floods(law: Distribution, scores: Floats) -> Floats:
    """The floods of normal scores: exact far into the tail, and never below zero."""
    return np.maximum(law.location + law.scale * _reduced(scores), 0)


def _reduced(scores: Floats) -> Floats:
    return -np.log(-log_ndtr(scores))


@dataclass(frozen=True)
class Curves:
    """The `gumbel` fit of `n_peaks` peaks, and their `correlation` with the month before."""

    gumbel: Distribution
    n_peaks: int
    correlation: Correlation

    @classmethod
    def fit(cls, peaks: Floats, correlation: Correlation) -> Self:
        return cls(fit_lmoments(Gumbel, peaks), peaks.size, correlation)

    def unconditional(self, periods: ArrayLike) -> Floats:
        return gumbel_floods(self.gumbel, period_scores(periods))

    def updated(self, periods: ArrayLike, z: float) -> Floats:
        """The floods with a chance of 1 in `periods`, after a month whose normal score is `z`."""
        return gumbel_floods(
            self.gumbel, conditional_scores(period_scores(periods), self.correlation.rho, z)
        )

    def band(self, periods: ArrayLike, z: float) -> Floats:
        """The paper's band: the least and greatest update within the 95 % interval of ρ.

        A flood is not monotonic in ρ, so the interval's two ends are not enough.
        """
        rhos = np.append(
            np.linspace(*self.correlation.interval(), _BAND_STEPS), self.correlation.rho
        )[:, None]
        floods = gumbel_floods(self.gumbel, conditional_scores(period_scores(periods), rhos, z))
        return np.array([floods.min(axis=0), floods.max(axis=0)])

    def limits(self, periods: ArrayLike, z: float, draws: int = DRAWS) -> tuple[Floats, Floats]:
        """95 % limits (lower and upper in rows) of the usual and of the updated floods.

        Records of the same length are drawn from the fitted model and refitted, and their errors
        are undone on the real fit. That carries the Gumbel fit and ρ. The true quantile of the
        month's flow, known only by its rank, is drawn from the beta law of an order statistic.
        """
        rng, rho, pairs = (
            np.random.default_rng(SEED),
            self.correlation.rho,
            self.correlation.n_years,
        )
        earlier, noise = rng.normal(size=(2, draws, self.n_peaks))
        peaks = conditional_scores(noise, rho, earlier)
        refit = fit_lmoments(Gumbel, _reduced(peaks))
        scales = self.gumbel.scale / refit.scale
        laws = Gumbel((self.gumbel.location - scales * refit.location)[:, None], scales[:, None])
        errors = np.arctanh(_correlations(earlier[:, :pairs], peaks[:, :pairs])) - np.arctanh(rho)
        rhos = np.tanh(np.arctanh(rho) - errors)[:, None]
        zs = ndtri(rng.beta((pairs + 1) * ndtr(z), (pairs + 1) * ndtr(-z), (draws, 1)))
        scores = period_scores(periods)
        return (
            np.quantile(gumbel_floods(laws, scores), LIMITS, axis=0),
            np.quantile(gumbel_floods(laws, conditional_scores(scores, rhos, zs)), LIMITS, axis=0),
        )


def _correlations(first: Floats, second: Floats) -> Floats:
    """ρ of the normal scores of each pair of rows, which have no ties. It stays short of ±1."""
    size = first.shape[1]
    scores = ndtri(np.arange(1, size + 1) / (size + 1))
    ranks = np.take_along_axis(second, first.argsort(axis=1), axis=1).argsort(axis=1)
    return np.clip(scores[ranks] @ scores / (scores @ scores), -0.9999, 0.9999)
