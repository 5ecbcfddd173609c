"""The FEH's GLO, anchored on the median (Longfield Eqs 3 to 6).

The FEH's κ is minus the shape of `GLO`, and its β is the scale over the median.
"""

import numpy as np
from numpy.typing import ArrayLike

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GLO, floats
from floodmark.stats.errors import SampleError
from floodmark.stats.lmoment_fits import from_lmoments
from floodmark.stats.lmoments import LMoments


def _unit_glo(l_skewness: ArrayLike) -> GLO:
    """The GLO with mean 0 and L-scale 1."""
    unit = from_lmoments(GLO, LMoments(*np.broadcast_arrays(0.0, 1.0, l_skewness, np.nan)))
    return GLO(unit.location, unit.scale, unit.shape)


def growth_curves(l_cv: ArrayLike, l_skewness: ArrayLike) -> GLO:
    """The GLOs with a median of 1 and these L-moment ratios.

    The printed Eq. 6 has sin(κ + t2) where κ + t2 belongs; this is the right form.
    """
    unit, l_cv = _unit_glo(l_skewness), floats(l_cv)
    return GLO(1, l_cv * unit.scale / (1 + l_cv * unit.location), l_skewness)


def median_glo(qmed: float, l_cv: float, l_skewness: float) -> GLO:
    """The GLO with the median `qmed` (m3/s) and these L-moment ratios."""
    if not (qmed > 0 and 0 < l_cv < 1):
        raise SampleError(f"QMED ({qmed:g}) must be above 0, and L-CV ({l_cv:g}) between 0 and 1")
    return GLO(qmed, qmed * growth_curves(l_cv, l_skewness).scale, l_skewness)


def glo_l_cv(model: GLO) -> Floats:
    """The L-CV of each GLO."""
    unit = _unit_glo(model.shape)
    l_scale = model.scale / unit.scale
    return l_scale / (model.location - l_scale * unit.location)
