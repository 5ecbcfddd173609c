"""The likelihood of peaks that are known exactly or only within bounds."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import Distribution, floats
from floodmark.stats.errors import SampleError


class CensoredSample:
    """Peaks known exactly, and groups of (lower, upper, count) known only to lie within bounds.

    Years below a perception threshold u are (−inf, u, years), and floods known only to exceed it
    are (u, inf, floods). A count need not be whole: it may be years times an event rate.
    """

    def __init__(
        self, exact: ArrayLike, bounded: Iterable[tuple[float, float, float]] = ()
    ) -> None:
        self.exact = floats(exact).ravel()
        groups = floats(list(bounded)).reshape(-1, 3)
        if not np.isfinite(self.exact).all():
            raise SampleError("peaks must be finite; leave out the missing ones")
        for lower, upper, count in groups:
            if not (lower < upper and 0 <= count < np.inf):
                raise SampleError(
                    f"{count:g} peaks between {lower:g} and {upper:g}: the bounds must rise and "
                    "the count must not be negative"
                )
        self.lower, self.upper, self.count = groups[groups[:, 2] > 0].T

    @property
    def size(self) -> float:
        """The number of years, or events, that the sample speaks of."""
        return float(self.exact.size + self.count.sum())


@np.errstate(all="ignore")
def log_likelihood(
    family: type[Distribution], parameters: ArrayLike, sample: CensoredSample
) -> Floats:
    """Longfield's Eq. 7 and Fischer's section 3.4, less the binomial constant.

    The last axis of `parameters` holds location, scale and (but for Gumbel) shape, and any axes
    before it are kept, as `emcee` with `vectorize=True` needs. Parameters that are invalid or
    rule out an observation give minus infinity, never NaN.
    """
    values = floats(parameters)
    model = family(*(values[..., index, None] for index in range(values.shape[-1])))
    total = model.log_pdf(sample.exact).sum(axis=-1)
    if groups := sample.count.size:
        ends = model.log_cdf(np.concatenate([sample.lower, sample.upper]))
        lower, upper = ends[..., :groups], ends[..., groups:]
        between = upper + np.log(-np.expm1(lower - upper))
        total = total + (between * sample.count).sum(axis=-1)
    return np.where(np.isnan(total), -np.inf, total)
