"""Posteriors of censored samples under flat priors, sampled with emcee (Fischer, section 3.4).

The priors are flat in location, in scale and in shape, which stays in the family's `shape_range`.
emcee is imported on use, since it costs over a second in jobs that only read results.
"""

from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import scipy

from floodmark.core.notices import Notice
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import Distribution, floats
from floodmark.stats.errors import SampleError
from floodmark.stats.likelihood import CensoredSample
from floodmark.stats.maximum_likelihood import Surface, likelihood_surface

if TYPE_CHECKING:
    import emcee

#: A chain has converged if it meets these three.
LARGEST_R_HAT, FEWEST_EFFECTIVE_DRAWS, FEWEST_CORRELATION_TIMES = 1.05, 2000, 40
#: Draws that a posterior keeps, spread evenly over the chain.
DRAWS = 20_000

_WALKERS_PER_PARAMETER = 32
_FIRST_STEPS_PER_PARAMETER = 250
_SETTLING_STEPS = 80
_CANDIDATES = 4000
# A walker this far below the median log density after settling is stuck, and is moved.
_STRAGGLING = 10.0
# The prior's limits shape the result if this share of the draws is within this distance of one.
_CROWDED_SHARE, _NEAR_LIMIT = 0.025, 0.1


@dataclass(frozen=True)
class Sampling:
    """The seed, and the length at which a chain that has not converged is given up."""

    seed: int = 1
    max_steps: int = 8000

    def posterior(
        self,
        family: type[Distribution],
        sample: CensoredSample,
        threshold: float | None = None,
        stream: int = 0,
    ) -> "Posterior":
        """See `sample_posterior`."""
        return sample_posterior(family, sample, self, threshold, stream)


@dataclass(frozen=True)
class Convergence:
    """The worst parameter's split R-hat and effective sample size, and the steps of each walker."""

    r_hat: float
    effective_draws: float
    correlation_times: float
    steps: int

    @property
    def reached(self) -> bool:
        return bool(
            self.r_hat <= LARGEST_R_HAT
            and self.effective_draws >= FEWEST_EFFECTIVE_DRAWS
            and self.correlation_times >= FEWEST_CORRELATION_TIMES
        )


@np.errstate(all="ignore")
def diagnose(chain: Floats) -> Convergence:
    """Judge a chain over (step, walker, parameter). Ranks are used, since tails may be heavy."""
    import emcee

    steps, walkers, size = chain.shape
    ranks = scipy.stats.rankdata(chain.reshape(-1, size), axis=0).reshape(chain.shape)
    half = steps // 2
    halves = np.concatenate([ranks[:half], ranks[-half:]], axis=1)
    between = halves.mean(axis=0).var(axis=0, ddof=1)
    r_hat = np.sqrt((half - 1) / half + between / halves.var(axis=0, ddof=1).mean(axis=0))
    time = np.maximum(emcee.autocorr.integrated_time(ranks, tol=0).max(), 1)
    return Convergence(float(r_hat.max()), steps * walkers / time, steps / time, steps)


@dataclass(frozen=True)
class Posterior:
    """Distributions in no order, the most probable one, and how their chain behaved, if any."""

    draws: Distribution
    mode: Distribution
    convergence: Convergence | None = None

    def warnings(self, name: str) -> list[Notice]:
        """What makes the fit called `name` unreliable."""
        found, chain = [], self.convergence
        if chain and not chain.reached:
            found.append(
                Notice(
                    "not converged",
                    f"The Bayesian {name} has NOT CONVERGED after {chain.steps} steps (R-hat "
                    f"{chain.r_hat:.2f}, {chain.effective_draws:.0f} effective draws). Do not use "
                    "its numbers; raise fischer.mcmc.max_steps, unless a quick run cut it short.",
                )
            )
        highest = self.draws.shape_range[1]
        if highest and np.mean(self.draws.shape > highest - _NEAR_LIMIT) > _CROWDED_SHARE:
            found.append(
                Notice(
                    "shape not bounded",
                    f"The record does not bound the shape of the Bayesian {name}: its rare floods "
                    f"and upper limits depend on the prior, which ends at a shape of {highest:g}.",
                )
            )
        return found


def _log_density(surface: Surface, points: Floats) -> Floats:
    """The sampler moves in log scale, so a prior flat in scale adds the log of the scale."""
    low, high = floats(surface.limits()).T
    height = surface.height(np.clip(points, low, high)) + points[:, surface.free.index(1)]
    return np.where(((low < points) & (points < high)).all(axis=1), height, -np.inf)


def _starts(surface: Surface, walkers: int, rng: np.random.Generator) -> Floats:
    """The likeliest of many widely scattered points."""
    shapes = rng.uniform(*surface.origin.shape_range, _CANDIDATES)
    spread = rng.normal(size=(2, _CANDIDATES)) * rng.choice([0.3, 1, 3], _CANDIDATES)
    points = np.column_stack([*spread, shapes])[:, surface.free]
    density = _log_density(surface, points)
    best = np.argsort(-density)[:walkers]
    if not np.isfinite(density[best]).all():
        raise SampleError(
            f"no {surface.origin.name} near the known peaks allows the historical bounds; "
            "check that they are in m3/s"
        )
    return points[best]


def _settle(
    sampler: "emcee.EnsembleSampler", starts: Floats, steps: int, rng: np.random.Generator
) -> None:
    """Burn in for three rounds of `steps`, and forget them."""
    import emcee

    stream = np.random.RandomState(rng.integers(2**32)).get_state()
    state = emcee.State(starts, random_state=stream)
    for _ in range(2):
        state = sampler.run_mcmc(state, steps, store=False)
        stuck = state.log_prob < np.median(state.log_prob) - _STRAGGLING
        donors = rng.choice(np.flatnonzero(~stuck), stuck.sum())
        state.coords[stuck], state.log_prob[stuck] = state.coords[donors], state.log_prob[donors]
    sampler.run_mcmc(state, steps, store=False)


def sample_posterior(
    family: type[Distribution],
    sample: CensoredSample,
    sampling: Sampling,
    threshold: float | None = None,
    stream: int = 0,
) -> Posterior:
    """Sample until the chain has converged or has `max_steps`. A GPD takes its known `threshold`.

    Fits whose draws are to be combined need different `stream` numbers.
    """
    import emcee

    surface = likelihood_surface(family, sample, threshold)
    size, rng = len(surface.free), np.random.default_rng([sampling.seed, stream])
    walkers = _WALKERS_PER_PARAMETER * size
    sampler = emcee.EnsembleSampler(
        walkers,
        size,
        partial(_log_density, surface),
        moves=[(emcee.moves.DEMove(), 0.8), (emcee.moves.DEMove(gamma0=0.3), 0.2)],
        vectorize=True,
    )
    settling = min(_SETTLING_STEPS, sampling.max_steps // 3)
    _settle(sampler, _starts(surface, walkers, rng), settling, rng)
    steps = _FIRST_STEPS_PER_PARAMETER * size
    while True:
        sampler.run_mcmc(None, min(steps, sampling.max_steps) - sampler.iteration)
        convergence = diagnose(sampler.get_chain())
        if convergence.reached or steps >= sampling.max_steps:
            break
        steps *= 2
    chain = sampler.get_chain(flat=True)
    kept = rng.permutation(chain[np.linspace(0, len(chain) - 1, DRAWS).astype(int)])
    top = chain[(sampler.get_log_prob(flat=True) - chain[:, surface.free.index(1)]).argmax()]
    with suppress(SampleError):  # the best draw stands where the likelihood has no maximum
        top = surface.climb(top)
    return Posterior(surface.model(kept), surface.model(top), convergence)
