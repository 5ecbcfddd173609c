"""PHEV, the physically based distribution of river flows (Miniussi et al., Eq. 1).

Runoff pulses of mean depth α reach a store at rate λ, and between them dq/dt = −K q^a. Flows
here are multiples of the mean flow, x = q / (αλ). With u = ln x and B(c, u) = (e^(cu) − 1) / c,

    G(u) = φ [B(1 − a, u) − B(2 − a, u)],    φ = λ / (K (αλ)^(a − 1)),

daily flows have a density proportional to x^(−a) e^G, and peaks to x^(1 − a) e^G. B is smooth at
c = 0, so a = 1 and a = 2 need no special case. Sums run over logarithms and from the right, which
keeps far tails accurate.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import exprel

from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError

MAX_EXPONENT = 10.0
LOG_PERSISTENCY_RANGE = (-6.0, 7.0)

# Nodes in u. They lie closer where the densities can be narrow.
_NODES = np.concatenate([np.linspace(-12, 6, 1800, endpoint=False), np.linspace(6, 40, 341)])
# The power of x in each density with respect to u, before a is subtracted.
_DAILY, _PEAK = 1, 2


@dataclass(frozen=True)
class Phev:
    """Recession exponent a, persistency index φ, and mean number of pulses in a season, λτ."""

    exponent: float
    persistency: float
    pulses: float

    def __post_init__(self) -> None:
        if not 0 < self.exponent <= MAX_EXPONENT:
            raise SampleError(
                f"the recession exponent is {self.exponent:.3g}; "
                f"PHEV needs one above 0 and up to {MAX_EXPONENT:g}"
            )
        if not (0 < self.persistency < np.inf and 0 < self.pulses < np.inf):
            raise SampleError("PHEV needs a positive persistency index and number of pulses")

    def daily_density(self, x: Floats) -> Floats:
        """Density of daily flow at x > 0; with `zero_flow_probability` it integrates to 1."""
        u = np.log(x)
        return np.exp(self._log_kernel(u, _DAILY) - u - self._log_daily_total)

    def daily_exceedance(self, x: Floats) -> Floats:
        """Share of days with a flow above x, for x of 1e-5 or more."""
        above = self._log_mass_above(x, _DAILY, self._log_mass_above_nodes(_DAILY))
        return np.exp(above - self._log_daily_total)

    def zero_flow_probability(self) -> float:
        """Share of days without flow. Only a store with a < 1 runs dry."""
        if self.exponent >= 1:
            return 0.0
        return float(np.exp(self._log_end_mass - self._log_daily_total))

    def log_peak_density(self, x: Floats) -> Floats:
        """ln p_j at x > 0."""
        u = np.log(x)
        return self._log_kernel(u, _PEAK) - u - self._peaks_above_nodes[0]

    def log_peak_exceedance(self, x: Floats) -> Floats:
        """ln D_j, the share of peaks above x."""
        above_nodes = self._peaks_above_nodes
        return np.minimum(self._log_mass_above(x, _PEAK, above_nodes) - above_nodes[0], 0)

    def maximum_cdf(self, x: Floats) -> Floats:
        """Distribution of the seasonal maximum. Seasons without a pulse put e^(−λτ) at zero."""
        return np.exp(-self.pulses * np.exp(self.log_peak_exceedance(x)))

    def log_maximum_density(self, x: Floats) -> Floats:
        """Logarithm of Eq. 1 at x > 0."""
        expected_above = self.pulses * np.exp(self.log_peak_exceedance(x))
        return np.log(self.pulses) - expected_above + self.log_peak_density(x)

    def log_return_period(self, x: Floats) -> Floats:
        """ln T of a seasonal maximum x, T in years; finite even where T itself overflows."""
        log_expected = np.log(self.pulses) + self.log_peak_exceedance(x)
        return -log_expected - np.log(exprel(-np.exp(log_expected)))

    def return_level(self, return_period: Floats) -> Floats:
        """The seasonal maximum with that return period (years).

        It is 0 where seasons without a pulse reach that far, and infinite beyond e^40 mean flows.
        """
        if not np.all(return_period > 1):
            raise ValueError("return periods must exceed 1 year")
        wanted = np.log(self.pulses) - np.log(-np.log1p(-1 / return_period))
        rarity = self._peaks_above_nodes[0] - self._peaks_above_nodes
        return np.exp(np.interp(wanted, rarity, _NODES, left=-np.inf, right=np.inf))

    def _log_kernel(self, u: Floats, power: int) -> Floats:
        a = self.exponent
        g = self.persistency * u * (exprel((1 - a) * u) - exprel((2 - a) * u))
        return (power - a) * u + g

    def _log_cell_mass(self, left: Floats, right: Floats, power: int) -> Floats:
        """Integrate the exponential of the chord exactly, and correct for the bulge above it."""
        at_left, at_right = self._log_kernel(left, power), self._log_kernel(right, power)
        bulge = self._log_kernel((left + right) / 2, power) - (at_left + at_right) / 2
        drop = np.abs(at_right - at_left)
        floored = np.maximum(drop, 1e-3)
        mean_bulge = 4 * (1 / np.tanh(floored / 2) - 2 / floored) / floored * bulge
        with np.errstate(divide="ignore"):
            log_width = np.log((right - left) * exprel(-drop))
        return np.maximum(at_left, at_right) + log_width + mean_bulge

    def _log_far_tail(self, u: Floats, power: int) -> Floats:
        """Mass beyond u ≥ 40, where B(1 − a, u) no longer varies. Only peaks have any."""
        a, phi = self.exponent, self.persistency
        if power == _DAILY:
            return np.full_like(u, -np.inf)
        if a <= 2:
            return self._log_kernel(u, power) - (2 - a) * u - np.log(phi)
        room = phi * np.exp((2 - a) * u) / (a - 2)
        return self._log_kernel(u, power) + np.log(exprel(-room) / (a - 2))

    def _log_mass_above_nodes(self, power: int) -> Floats:
        cells = self._log_cell_mass(_NODES[:-1], _NODES[1:], power)
        masses = np.append(cells, self._log_far_tail(_NODES[-1:], power))
        return np.logaddexp.accumulate(masses[::-1])[::-1]

    def _log_mass_above(self, x: Floats, power: int, above_nodes: Floats) -> Floats:
        u = np.log(np.maximum(x, np.exp(_NODES[0])))
        inside = np.minimum(u, _NODES[-1])
        node = np.minimum(np.searchsorted(_NODES, inside), _NODES.size - 1)
        above = np.logaddexp(self._log_cell_mass(inside, _NODES[node], power), above_nodes[node])
        return np.where(u > inside, self._log_far_tail(np.maximum(u, _NODES[-1]), power), above)

    @cached_property
    def _peaks_above_nodes(self) -> Floats:
        return self._log_mass_above_nodes(_PEAK)

    @property
    def _log_end_mass(self) -> float:
        """ln(e^G / φ) at the end where G stays finite: x = 0 for a < 1, x = ∞ for a > 2."""
        a, phi = self.exponent, self.persistency
        return float(-phi / ((a - 1) * (a - 2)) - np.log(phi))

    @property
    def _log_daily_total(self) -> float:
        """The two kernels differ by the derivative of e^G / φ, which relates their integrals."""
        peak_total = float(self._peaks_above_nodes[0])
        if self.exponent <= 2:
            return peak_total
        return float(np.logaddexp(peak_total, self._log_end_mass))
