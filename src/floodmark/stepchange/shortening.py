"""A case without its largest floods (Miniussi et al., section 3).

The paper does not say where the remaining maxima are plotted. They can be ranked anew, as in a
record that never had those floods, or be `kept` at the whole record's plotting positions.
"""

import xarray as xr

from floodmark.core.variables import variable
from floodmark.stats.arrays import Floats
from floodmark.stepchange.case import CaseMetrics, PhevCase, Settings, analyse_case, step_numbers
from floodmark.stepchange.detector import observed_return_periods, scan_observed
from floodmark.stepchange.fit import Case, shorten
from floodmark.stepchange.quantities import DEPTH


def shortened_numbers(case: Case, limit: int, settings: Settings) -> CaseMetrics:
    """Refit without the floods of `limit` years or more, and test the curves again."""
    short = PhevCase.of(shorten(case, limit), settings.wet_day_mm)
    kept = scan_observed(short.relative_maxima, _kept_periods(case, limit))
    scans = {"observed": short.observed, "observed_kept": kept, "model": short.model}
    return {f"below{limit}_dropped": case.flow.years.size - short.case.flow.years.size} | {
        f"below{limit}_{name}": scan.step(settings.criteria) is not None
        for name, scan in scans.items()
    }


def analyse_shortened(case: Case, limit: int, settings: Settings) -> xr.Dataset:
    """`analyse_case` of the shortened case, and its observed step at the `kept` positions too."""
    result, periods = analyse_case(shorten(case, limit), settings), _kept_periods(case, limit)
    mean_flow = float(result["mean_flow"])
    scan = scan_observed(result["maximum"].to_numpy() / mean_flow, periods)
    step = step_numbers("kept", scan, settings.criteria, mean_flow)
    where = "at the whole record's plotting positions"
    return result.assign(
        kept_period=variable("year", periods, "year", "Weibull return period in the whole record"),
        kept_step=variable((), step["kept_step"], "1", f"the observed curve has a step {where}"),
        kept_step_flow=variable((), step["kept_step_flow"], DEPTH, f"flow at the step {where}"),
        kept_step_period=variable((), step["kept_step_period"], "year", f"its period {where}"),
    )


def _kept_periods(case: Case, limit: int) -> Floats:
    periods = observed_return_periods(case.flow.maxima())
    return periods[periods < limit]
