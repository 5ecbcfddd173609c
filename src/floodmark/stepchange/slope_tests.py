"""Compare a curve's slopes left and right of every point at once (Miniussi et al., 2.3, step 3)."""

import numpy as np
import scipy
from scipy.special import ndtr

from floodmark.stats.arrays import Floats


def compare_sides(slopes: Floats) -> tuple[Floats, Floats]:
    """Mann–Whitney p and Cohen's d between slopes[:i] and slopes[i:], along the last axis.

    p is two-sided, from the normal approximation with tie and continuity corrections. d is left
    minus right over the pooled SD: on ln T against flow, d > 0 means that floods grow faster
    beyond the point. Both are NaN at i = 0; equal slopes throughout give p = 1 and d = 0.
    """
    # Slopes that differ by rounding error alone must tie, or a straight line would show steps.
    mantissa, power = np.frexp(slopes)
    slopes = np.ldexp(mantissa.round(9), power)
    size = slopes.shape[-1]
    n_left = np.arange(1, size)
    balance = n_left * (size - n_left) / size

    rank_excess, rank_squares = _left_sums_and_squares(scipy.stats.rankdata(slopes, axis=-1))
    excess, squares = _left_sums_and_squares(slopes)
    pooled_variance = np.maximum(squares - excess**2 / balance, 0) / (size - 2)
    with np.errstate(divide="ignore", invalid="ignore"):
        z = (np.abs(rank_excess) - 0.5) / np.sqrt(balance * rank_squares / (size - 1))
        effect = np.where(rank_squares > 0, excess / balance / np.sqrt(pooled_variance), 0)
    first = np.full_like(slopes[..., :1], np.nan)
    p_value = np.minimum(2 * ndtr(-z), 1)
    return np.concatenate([first, p_value], axis=-1), np.concatenate([first, effect], axis=-1)


def _left_sums_and_squares(values: Floats) -> tuple[Floats, Floats]:
    """Running sums of the deviations from the mean, and the sum of all their squares."""
    deviations = values - values.mean(axis=-1, keepdims=True)
    return deviations.cumsum(axis=-1)[..., :-1], (deviations**2).sum(axis=-1, keepdims=True)
