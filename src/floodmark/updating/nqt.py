"""The normal quantile transform (NQT) of Aguilar et al., section 3.2."""

from typing import NamedTuple

import numpy as np
import pandas as pd
import scipy
from scipy.special import ndtri

from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError


class Score(NamedTuple):
    """A new value's normal score, and whether the value lies outside the observed range."""

    z: float
    outside_record: bool


def normal_scores(sample: Floats) -> Floats:
    """Standard normal quantiles of the Weibull positions; tied values share their mean rank."""
    if not np.isfinite(sample).all():
        raise SampleError("the normal quantile transform needs a sample without missing values")
    if np.unique(sample).size < 2:
        raise SampleError("the normal quantile transform needs at least 2 different values")
    return ndtri(pd.Series(sample).rank().to_numpy() / (len(sample) + 1))


def score_of(value: float, sample: Floats) -> Score:
    """The normal score of a value that is not part of the sample.

    Inside the observed range it is interpolated linearly. Outside, the value takes the score of
    its rank on joining the sample. The paper prolongs the outermost segment instead, which gives
    scores without bound when the two outermost values lie close together.
    """
    if not np.isfinite(value):
        raise SampleError(f"a normal score needs a finite value, not {value}")
    scores = normal_scores(sample)
    if not sample.min() <= value <= sample.max():
        return Score(float(normal_scores(np.append(sample, value))[-1]), outside_record=True)
    distinct, first = np.unique(sample, return_index=True)
    return Score(float(np.interp(value, distinct, scores[first])), outside_record=False)


def inverse_nqt(scores: Floats, sample: Floats) -> Floats:
    """The flows of `scores`: the sample's points joined by lines, with the outer two prolonged.

    A flow is never below zero.
    """
    distinct, first = np.unique(sample, return_index=True)
    line = scipy.interpolate.make_interp_spline(normal_scores(sample)[first], distinct, k=1)
    return np.maximum(line(scores), 0)
