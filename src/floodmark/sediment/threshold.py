"""The perception threshold, by regression of gauged peaks on ln(Zr/Rb) (Longfield Fig. 7)."""

import numpy as np
import scipy
import xarray as xr

from floodmark.core.notices import Notice, attach
from floodmark.core.variables import FLOW, rows_of, variable
from floodmark.sediment.layers import scan_ratios
from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import LIMITS

FEWEST_TIES = 3
#: A tie needs a usable reading within this distance (cm) of its depth.
TIE_REACH_CM = 0.5


def tied_floods(sediment: xr.Dataset, maxima: xr.Dataset) -> tuple[Floats, Floats]:
    """The ln(Zr/Rb) of the reading nearest to each tie, and the gauged peak (m3/s) of its year."""
    scan, gauged = scan_ratios(sediment), maxima["peak"].to_series().dropna()
    ties, ratios = rows_of(sediment, "tie"), []
    if (twice := ties["year"][ties["year"].duplicated()]).size:
        raise SampleError(f"{twice.iloc[0]} has two ties; keep the one with the higher ratio")
    for tie in ties.itertuples():
        offsets = (scan["depth"][scan["core"] == tie.core] - tie.depth).abs()
        if not offsets.min() <= TIE_REACH_CM:
            raise SampleError(
                f"core {tie.core} has no usable reading at the tie at {tie.depth:g} cm"
            )
        if tie.year not in gauged.index:
            raise SampleError(f"the tie of {tie.year} needs a gauged maximum in that water year")
        ratios.append(scan["ratio"][offsets.idxmin()])
    return np.array(ratios), gauged[ties["year"]].to_numpy()


def threshold_regression(ratios: Floats, peaks: Floats, ratio_threshold: float) -> xr.Dataset:
    """The least-squares line of `peaks` (m3/s) on `ratios`, and its value at `ratio_threshold`.

    The limits are the 95 % confidence limits of the line.
    """
    if ratios.size < FEWEST_TIES or not np.ptp(ratios):
        raise SampleError(f"the regression needs at least {FEWEST_TIES} ties, of different ratios")
    fit = scipy.stats.linregress(ratios, peaks)
    at = np.append(np.linspace(ratios.min(), ratios.max(), 30), ratio_threshold)
    line = fit.intercept + fit.slope * at
    errors = fit.stderr * np.sqrt(ratios.var() + (at - ratios.mean()) ** 2)
    margin = scipy.stats.t.ppf(LIMITS[1], ratios.size - 2) * errors
    if fit.slope <= 0 or line[-1] <= margin[-1]:
        raise SampleError(
            f"the {ratios.size} ties give a slope of {fit.slope:.3g} and a threshold of "
            f"{line[-1]:.3g} ± {margin[-1]:.3g} m³/s; both must be above zero, so add ties"
        )
    warnings = []
    if not ratios.min() <= ratio_threshold <= ratios.max():
        warnings.append(
            Notice(
                "threshold extrapolated",
                "The threshold is extrapolated beyond the ratios of the ties.",
            )
        )
    if fit.pvalue > 0.05:
        warnings.append(
            Notice(
                "weak ties",
                f"The slope of the {ratios.size} ties is not significant at the 5 % level.",
            )
        )
    order = np.argsort(at)
    regression = xr.Dataset(
        {
            "threshold": variable((), line[-1], FLOW, "perception threshold"),
            "threshold_lower": variable((), line[-1] - margin[-1], FLOW, "lower 95 % limit"),
            "threshold_upper": variable((), line[-1] + margin[-1], FLOW, "upper 95 % limit"),
            "ratio_threshold": variable((), ratio_threshold, "1", "ln(Zr/Rb) of a flood layer"),
            "r_squared": variable((), fit.rvalue**2, "1", "coefficient of determination"),
            "tie_ratio": variable("tie", ratios, "1", "ln(Zr/Rb)"),
            "tie_peak": variable("tie", peaks, FLOW, "gauged peak"),
            "line_ratio": variable("line", at[order], "1", "ln(Zr/Rb)"),
            "line_peak": variable("line", line[order], FLOW, "regression line"),
            "line_margin": variable("line", margin[order], FLOW, "half width of the 95 % band"),
        }
    )
    return attach(regression, warnings)
