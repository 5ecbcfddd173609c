"""The flow that moved a berm's boulders, by Shields's criterion and Manning's equation.

The paper uses Carling (1986) and prints none of its equations. This is not that method.
"""

import numpy as np
from numpy.typing import ArrayLike

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import floats

#: The density of rock over that of water.
RELATIVE_DENSITY = 2.65
#: About the steepest slope (m/m) among the streams to which Jarrett's formula was fitted.
JARRETT_STEEPEST = 0.04


def critical_depth(boulder: ArrayLike, slope: ArrayLike, shields: float) -> Floats:
    """The hydraulic radius (m) at which a `boulder` of this b-axis (m) starts to move."""
    return shields * (RELATIVE_DENSITY - 1) * floats(boulder) / floats(slope)


def jarrett_roughness(slope: ArrayLike, radius: ArrayLike) -> Floats:
    """Manning's n of a steep stream with this hydraulic `radius` (m)."""
    return 0.32 * floats(slope) ** 0.38 * floats(radius) ** -0.16


def manning_discharge(
    radius: ArrayLike, slope: ArrayLike, area: ArrayLike, roughness: ArrayLike
) -> Floats:
    """The discharge (m3/s) through a flow `area` (m2)."""
    return floats(area) * floats(radius) ** (2 / 3) * np.sqrt(floats(slope)) / floats(roughness)
