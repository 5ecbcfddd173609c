"""Discordancy and heterogeneity of a group of records (Hosking and Wallis, 1997, chapters 3, 4)."""

import numpy as np
import scipy
from numpy.typing import ArrayLike
from scipy import special

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import floats
from floodmark.stats.lmoments import lmoments

SIMULATIONS = 500
#: Fewer records than this say nothing about discordancy.
FEWEST_RECORDS = 5

_HIGHEST_CRITICAL_VALUE = 3.0
# Logits of probability, on which the trapezoid rule integrates heavy tails well.
_LOGITS = np.linspace(-150, 150, 1201)


def discordancy(ratios: ArrayLike) -> Floats:
    """D of each row of L-CV, L-skewness and L-kurtosis; NaN in too small a group."""
    centred = floats(ratios) - floats(ratios).mean(axis=0)
    if len(centred) < FEWEST_RECORDS:
        return np.full(len(centred), np.nan)
    return len(centred) / 3 * (centred @ np.linalg.pinv(centred.T @ centred) * centred).sum(axis=1)


def critical_discordancy(records: int) -> float:
    """The D above which one of so many `records` is discordant, at the 10 % level."""
    if records < FEWEST_RECORDS:
        return np.nan
    z = special.fdtri(3, records - 4, 1 - 0.1 / records)
    return min((records - 1) * z / (records - 4 + 3 * z), _HIGHEST_CRITICAL_VALUE)


def _kappa_variate(log_probability: Floats, k: float, h: float) -> Floats:
    log_y = np.log(-log_probability * special.exprel(h * log_probability))
    return -log_y * special.exprel(k * log_y)


def _kappa_lmoments(k: float, h: float) -> Floats:
    probability = special.expit(_LOGITS)
    steps = probability * special.expit(-_LOGITS) * (_LOGITS[1] - _LOGITS[0])
    legendre = special.eval_sh_legendre(np.arange(4)[:, None], probability)
    return legendre @ (_kappa_variate(special.log_expit(_LOGITS), k, h) * steps)


def fit_kappa(l_cv: float, l_skewness: float, l_kurtosis: float) -> tuple[float, ...]:
    """Location, scale, k and h of the kappa distribution with mean 1 and these ratios.

    No kappa has more kurtosis than the GLO (h = −1), which then takes its place.
    """

    def misfit(shapes: Floats) -> Floats:
        moments = _kappa_lmoments(*shapes)
        return moments[2:] / moments[1] - [l_skewness, l_kurtosis]

    k, h = -l_skewness, -1.0
    if l_kurtosis < (1 + 5 * l_skewness**2) / 6:
        k, h = scipy.optimize.least_squares(misfit, [0.0, 0.0], bounds=([-0.9, -1], [3, 4])).x
    mean, spread = _kappa_lmoments(k, h)[:2]
    return 1 - mean * l_cv / spread, l_cv / spread, k, h


def _dispersions(ratios: Floats, shares: Floats) -> Floats:
    """V1 and V2 of L-CV and L-skewness over (ratio, ..., record)."""
    squares = (ratios - (ratios @ shares)[..., None]) ** 2
    return floats([np.sqrt(squares[0] @ shares), np.sqrt(squares.sum(axis=0)) @ shares])


def heterogeneity(ratios: ArrayLike, years: ArrayLike, rng: np.random.Generator) -> Floats:
    """H1, on L-CV, and H2, on L-CV and L-skewness, of records with these rows of ratios."""
    observed, shares = floats(ratios).T, floats(years) / floats(years).sum()
    location, scale, k, h = fit_kappa(*observed @ shares)
    records = (
        lmoments(location + scale * _kappa_variate(-rng.exponential(size=(SIMULATIONS, n)), k, h))
        for n in np.asarray(years, dtype=int)
    )
    simulated = np.stack([[record.t2, record.t3] for record in records], axis=-1)
    expected = _dispersions(simulated, shares)
    return (_dispersions(observed[:2], shares) - expected.mean(1)) / expected.std(1, ddof=1)
