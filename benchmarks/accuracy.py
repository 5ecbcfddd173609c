"""The bias and coverage of a catchment's Bayesian 100-year floods, on generated records."""

import numpy as np
import pandas as pd
from scipy import optimize, stats

from floodmark.floodtypes.arrivals import Arrivals, highest_threshold
from floodmark.floodtypes.bayesian_fits import drawn_types, mixture_floods
from floodmark.floodtypes.events import listed_events
from floodmark.floodtypes.samples import gauged_samples
from floodmark.stats.distributions import GEV, GPD
from floodmark.stats.likelihood import CensoredSample
from floodmark.stats.quadrature import GEV_PRIOR, GPD_PRIOR, Quadrature

RECORDS, YEARS = 200, 54
COUNTS = {"R1": 90, "R2": 45, "R3": 25, "S1": 20, "S2": 10}
LEVELS = (0.025, 0.5, 0.975)
SOLVER = Quadrature({GEV: GEV_PRIOR, GPD: GPD_PRIOR}, draws=1024)


def mixture(years, peaks, kinds, mean_discharge):
    table = pd.DataFrame(
        {"date": pd.to_datetime([f"{1950 + y}-06-01" for y in years]), "peak": peaks, "type": kinds}
    )
    events = listed_events(table, 1, years=[[1950, 1949 + YEARS]], mean_discharge=mean_discharge)
    samples, _ = gauged_samples(events, highest_threshold(events))
    types = [kind for kind, _ in drawn_types(samples, SOLVER)]
    return mixture_floods(types, Arrivals.of(events), np.array([2.0, 100]), LEVELS)


def five_types(shape, spread=0.0):
    """Poisson floods of 100 m³/s and a GPD excess. With a `spread`, wet years have more."""
    law, rate = stats.genpareto(shape, 100, 50), sum(COUNTS.values()) / YEARS

    def safe(flow):
        events = rate * law.sf(flow)
        return (1 + spread * events) ** (-1 / spread) if spread else np.exp(-events)

    def estimate(rng):
        wetness = rng.gamma(1 / spread, spread, YEARS) if spread else np.ones(YEARS)
        years = np.repeat(np.arange(YEARS), rng.poisson(rate * wetness))
        kinds = rng.choice(list(COUNTS), years.size, p=np.array([*COUNTS.values()]) / rate / YEARS)
        return mixture(years, law.rvs(years.size, random_state=rng), kinds, 33.3)

    return [optimize.brentq(lambda x, p=p: safe(x) - p, 100, 1e4) for p in (0.5, 0.99)], estimate


def snow_river():
    """One flood each year, far below three times the mean flow of its month."""
    law = stats.gumbel_r(200, 50)

    def estimate(rng):
        kinds = rng.choice(["S1", "S2"], YEARS)
        return mixture(range(YEARS), law.rvs(YEARS, random_state=rng), kinds, 130)

    return law.ppf([0.5, 0.99]), estimate


def informed_gev(shape):
    law = stats.genextreme(-shape, 100, 35)

    def estimate(rng):
        draws = SOLVER.posterior(GEV, CensoredSample(law.rvs(YEARS, random_state=rng))).draws
        return np.quantile(draws.return_level([[2], [100]]), LEVELS, axis=1)

    return law.ppf([0.5, 0.99]), estimate


CASES = {
    "tmps_bayes, five types of shape 0": five_types(0),
    "tmps_bayes, five types of shape 0.15": five_types(0.15),
    "tmps_bayes, shape 0, floods clustered in wet years": five_types(0, 0.5),
    "tmps_bayes, snow river": snow_river(),
    **{f"gev_informed, shape {shape}": informed_gev(shape) for shape in (-0.1, 0.1, 0.35)},
}

if __name__ == "__main__":
    print(f"{RECORDS} records of {YEARS} years: median over true flood, and coverage of the limits")
    for name, (truth, estimate) in CASES.items():
        rng = np.random.default_rng(1)
        lower, median, upper = np.swapaxes([estimate(rng) for _ in range(RECORDS)], 0, 1)
        ratio, held = (
            np.median(median / truth, axis=0),
            np.mean((lower < truth) & (truth < upper), axis=0),
        )
        for at, period in enumerate((2, 100)):
            print(f"{name:<52}{period:>4} years: {ratio[at]:.2f}, {held[at]:.0%}")
