"""The model's two parameters by synthetic likelihood (Wood 2010).

In each cell of a sweep, the four measures are taken as normal, with the mean and covariance of the
cell's realisations. The likelihood is their density at the record's values, and the prior is flat
over the grid. Every realisation counts, where the paper's windows keep one in thousands.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import xarray as xr
from scipy import special

from floodmark.clustering.acceptance import CELL
from floodmark.clustering.counts import DECADE, block_sums
from floodmark.clustering.model import DFA_ORDER, MEASURES
from floodmark.clustering.rate import fit_sinusoid
from floodmark.core.notices import Notice, attach
from floodmark.core.variables import variable
from floodmark.stats.arrays import Floats
from floodmark.stats.frequency import LIMITS
from floodmark.stats.memory import beta_fluctuation

MIN_REALISATIONS = 20
POOR_FIT = 0.01

_POINTS = 201
# The deviation, in either parameter, of the weights with which neighbouring cells pool covariances.
_POOLING = 0.02


def record_values(record: xr.Dataset, sweep: xr.Dataset) -> Floats:
    """The `MEASURES` of a result of `analyse_record`, taken just as those of the `sweep` were."""
    counts, scales = record["count"].values, list(sweep.attrs["dfa_scales"])
    return np.array(
        [
            record["beta_ps"],
            beta_fluctuation(block_sums(counts, DECADE), scales, DFA_ORDER, both_ends=True),
            record["weibull_raw"] - sweep.attrs["shape_bias"],
            fit_sinusoid(counts, sweep.attrs["period"]).amplitude,
        ]
    )


def _cell_moments(sweep: xr.Dataset) -> tuple[Floats, Floats, Floats]:
    """Each cell's means and covariances, and its share of realisations that have all measures.

    The share is zero where they are too few, or do not vary.
    """
    shape, size = [sweep.sizes[axis] for axis in CELL], len(MEASURES)
    mean, covariance = np.zeros((*shape, size)), np.zeros((*shape, size, size))
    share, values = np.zeros(shape), [sweep[name].values for name in MEASURES]
    for at in np.ndindex(*shape):
        sample = np.array([each[at] for each in values], float)
        whole = np.isfinite(sample).all(axis=0)
        if whole.sum() >= MIN_REALISATIONS and np.linalg.det(found := np.cov(sample[:, whole])) > 0:
            mean[at], covariance[at], share[at] = sample[:, whole].mean(axis=1), found, whole.mean()
    return mean, covariance, share


def _blend(weights: list[Floats], values: Floats) -> Floats:
    """Weighted sums of `values` along each of the grid's two axes."""
    return np.einsum("ia,jb,ab...->ij...", *weights, values, optimize=True)


class SyntheticLikelihood:
    """The normal law of the measures at each point of a fine grid, interpolated from a sweep."""

    def __init__(self, sweep: xr.Dataset) -> None:
        cells = [sweep[axis].values for axis in CELL]
        self.axes = [np.unique(np.linspace(x[0], x[-1], _POINTS)) for x in cells]
        linear = [
            np.column_stack([np.interp(points, x, unit) for unit in np.eye(len(x))])
            for points, x in zip(self.axes, cells, strict=True)
        ]
        near = [np.exp(-0.5 * (np.subtract.outer(x, x) / _POOLING) ** 2) for x in cells]
        mean, covariance, share = _cell_moments(sweep)
        pooled = _blend(near, covariance)
        pooled /= np.maximum(_blend(near, np.sign(share)), 1)[..., None, None]
        self.usable = _blend(linear, 1 - np.sign(share)) < 1e-9
        self.mean = np.where(self.usable[..., None], _blend(linear, mean), np.nan)
        self.covariance = _blend(linear, pooled)
        self.covariance[~self.usable] = np.eye(len(MEASURES))
        self._precision = np.linalg.inv(self.covariance)
        self._height = _blend(linear, share) / np.sqrt(np.linalg.det(self.covariance))

    def distance(self, observed: Floats) -> Floats:
        """Mahalanobis's squared distance of the `observed` measures from each point's mean."""
        off = observed - self.mean
        return np.einsum("...i,...ij,...j->...", off, self._precision, off)

    def posterior(self, observed: Floats) -> Floats:
        """The probability of each point; NaN if no cell is usable."""
        if not self.usable.any():
            return np.full(self.usable.shape, np.nan)
        distance = self.distance(observed)
        density = np.nan_to_num(self._height * np.exp((np.nanmin(distance) - distance) / 2))
        return density / density.sum()


def credibility(posterior: Floats) -> Floats:
    """The probability of all likelier points. The 95 % region is where this is below 0.95."""
    order = np.argsort(-posterior, axis=None, kind="stable")
    ranked, result = posterior.ravel()[order], np.empty(posterior.size)
    result[order] = ranked.cumsum() - ranked
    return result.reshape(posterior.shape)


def _summary(axis: str, points: Floats, weights: Floats) -> dict[str, Any]:
    mean = weights @ points
    band = np.interp(LIMITS, weights.cumsum() - weights / 2, points) + 0 * mean
    return {
        axis: variable(axis, points, "1", f"{axis} of the model"),
        f"{axis}_mean": variable((), mean, "1", "posterior mean"),
        f"{axis}_sd": variable((), np.sqrt(weights @ (points - mean) ** 2), "1", "its deviation"),
        f"{axis}_band": variable("limit", band, "1", "its 95 % limits"),
    }


def _warnings(fit: xr.Dataset) -> Iterator[Notice]:
    if fit["beta_mean"].isnull():
        text = f"An optimum needs {MIN_REALISATIONS} realisations with floods in each cell"
        yield Notice("no optimum", f"{text}; raise `sweep.realisations`.")
        return
    if fit["fit_p"] < POOR_FIT:
        off = abs(fit["observed"] - fit["expected"]) / fit["expected_sd"]
        yield Notice(
            "poor fit",
            f"No model of the grid fits the record well (χ² = {fit['chi_square']:.1f}, p = "
            f"{fit['fit_p']:.1g}): its {off.idxmax().item()} lies {off.max():.1f} standard "
            "deviations from the likeliest model's. Take the optimum as a rough description.",
        )
    for axis in CELL:
        # Zero is the model's own bound, and not one that the grid sets.
        edges = [x for x in fit[axis].values[[0, -1]] if x > 0 and fit.sizes[axis] > 1]
        if edges and (fit["credibility"].sel({axis: edges}) < 0.95).any():
            text = f"The 95 % region reaches the edge of the grid; widen `sweep.{axis}`."
            yield Notice("optimum at the edge", text)


def estimate_optimum(law: SyntheticLikelihood, observed: Floats) -> xr.Dataset:
    """The posterior for the `observed` measures, and the fit of the likeliest model to them."""
    posterior = law.posterior(observed)
    best = np.unravel_index(posterior.argmax(), posterior.shape)
    misfit = law.distance(observed)[best]
    freedom = len(MEASURES) - sum(len(points) > 1 for points in law.axes)
    spread = np.sqrt(law.covariance[best].diagonal()) + 0 * misfit
    result = xr.Dataset(
        {
            **_summary("beta", law.axes[0], posterior.sum(axis=1)),
            **_summary("amplitude", law.axes[1], posterior.sum(axis=0)),
            "measure": variable("measure", list(MEASURES), "1", "measure"),
            "posterior": variable(CELL, posterior, "1", "probability of the point"),
            "credibility": variable(CELL, credibility(posterior), "1", "that of likelier points"),
            "mean": variable((*CELL, "measure"), law.mean.astype("f4"), "1", "the model's mean"),
            "observed": variable("measure", observed, "1", "the record's value"),
            "expected": variable("measure", law.mean[best], "1", "mean of the likeliest model"),
            "expected_sd": variable("measure", spread, "1", "its standard deviation"),
            "chi_square": variable((), misfit, "1", "squared distance of the record from it"),
            "fit_p": variable((), special.chdtrc(freedom, misfit), "1", "its p-value"),
        }
    )
    return attach(result, _warnings(result))
