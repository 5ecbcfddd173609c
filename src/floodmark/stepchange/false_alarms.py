"""How often the detector fires where there is no step. The paper has no such baseline."""

from collections.abc import Callable

import numpy as np

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GEV, GPD, Distribution, Gumbel
from floodmark.stats.errors import SampleError
from floodmark.stats.lmoment_fits import fit_lmoments
from floodmark.stats.lmoments import lmoments
from floodmark.stats.pearson import LogPearson3
from floodmark.stepchange.detector import Criteria, least_p_values, scan_model

Quantile = Callable[[Floats], Floats]

SMOOTH_LAWS = {"gumbel": "Gumbel", "exponential": "exponential", "gev": "GEV"}
LAWS = SMOOTH_LAWS | {"phev": "PHEV"}
# A detection's own false-alarm rate is that of the law that follows the record's skewness.
REFERENCE_LAW = "gev"
_BATCH = 500
_EDGE = 1e-12


def smooth_laws(maxima: Floats) -> dict[str, Distribution]:
    """SMOOTH_LAWS fitted by L-moments. The exponential is a straight line against ln T."""
    moments = lmoments(maxima)
    return {
        "gumbel": fit_lmoments(Gumbel, maxima),
        "exponential": GPD(moments.l1 - 2 * moments.l2, 2 * moments.l2),
        "gev": fit_lmoments(GEV, maxima),
    }


def skewed_law(maxima: Floats) -> Distribution:
    """Log-Pearson III on the maxima above zero. Unlike SMOOTH_LAWS it can crowd towards zero."""
    return fit_lmoments(LogPearson3, maxima[maxima > 0])


def null_p_values(
    quantile: Quantile, size: int, criteria: Criteria, n_samples: int, rng: np.random.Generator
) -> Floats:
    """The p of the step in each of `n_samples` records of `size` years; infinite without one.

    The first row is for the full criteria, the second for the rank test alone.
    """
    both = criteria, criteria.rank_test_alone
    batches = (min(_BATCH, n_samples - done) for done in range(0, n_samples, _BATCH))
    return np.hstack(
        [least_p_values(quantile(rng.uniform(_EDGE, 1 - _EDGE, (n, size))), both) for n in batches]
    )


def firing_rates(law: str, p_values: Floats) -> dict[str, float]:
    """The shares of `null_p_values` with a step, under their names in QUANTITIES."""
    full, rank = np.isfinite(p_values).mean(axis=1)
    return {f"{law}_rate": full, f"{law}_rate_rank": rank}


def calibrated_p(observed_p: float, null_p: Floats) -> float:
    """Monte Carlo p: the share of smooth records with as clear a step, the observed included."""
    as_clear = np.count_nonzero(null_p <= observed_p * (1 + _EDGE))
    return float((1 + as_clear) / (1 + null_p.size))


def curve_has_step(law: Distribution, criteria: Criteria) -> bool:
    """Whether the detector for model curves fires on the exact curve of `law`."""
    try:
        with np.errstate(divide="ignore"):
            return scan_model(lambda x: -np.log(law.exceedance(x))).step(criteria) is not None
    except SampleError:
        return False
