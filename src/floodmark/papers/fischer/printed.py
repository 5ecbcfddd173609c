"""What follows from the paper's printed parameters and floods, without its record."""

import numpy as np
import pandas as pd
import xarray as xr
from scipy.special import gamma

from floodmark.core.variables import FLOW, variable
from floodmark.floodtypes.curves import ANNUAL, flood_types, gev_of, type_curves
from floodmark.floodtypes.experiment import printed_form_pwms, simulated_errors
from floodmark.floodtypes.tmps import product_cdf
from floodmark.pipeline.paths import PUBLISHED
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import GEV
from floodmark.stats.history import Flood, Period
from floodmark.stats.lmoments import pwm_weights
from floodmark.stats.partial_pwms import PerceivedSample, partial_gev, rescaled_pwms, wang_pwms
from floodmark.stats.record_stores import history_store

#: Section 4.2: the historical years, and the thresholds in m3/s. The paper gives none for R3, S1
#: and S2, which take its common threshold.
PERIOD = Period(1433, 1909, 800, 0, {"R1": 500, "R2": 375, "R3": 500, "S1": 500, "S2": 500})
#: The paper counts one year more than the period has.
PRINTED_HISTORICAL_YEARS = 478
#: The flood whose return period section 4.2 quotes.
RECORD_FLOOD = 1000
SEED = 1


def printed_table(name: str) -> pd.DataFrame:
    """The paper's "parameters", "historical_floods" (Table 1) or largest "gauged_floods"."""
    return pd.read_csv(PUBLISHED / "fischer" / f"{name}.csv", comment="#")


def printed_history(floods: pd.DataFrame) -> xr.Dataset:
    """The `history.nc` of Table 1."""
    old = [Flood(row.year, row.peak, type=row.type) for row in floods.itertuples()]
    return history_store([PERIOD], old).assign_attrs(title="Floods of Table 1")


def equivalent_record(gev: GEV, size: int, largest: Floats) -> Floats:
    """`size` peaks that include the `largest` and have the three PWMs from which `gev` was fitted.

    Every estimator here sees the smaller peaks only through three sums, so this record gives the
    same fits as the real one.
    """
    draws = np.arange(1, 4)
    growth = (draws**gev.shape * gamma(1 - gev.shape) - 1) / gev.shape
    moments = (gev.location + gev.scale * growth) / draws
    weights, small = pwm_weights(np.arange(1, size + 1), size, 3), size - largest.size
    shapes = np.vander(gev.quantile((np.arange(small) + 0.5) / size), 3)
    rest = moments - np.sort(largest) @ weights[small:]
    return np.concatenate([shapes @ np.linalg.solve(weights[:small].T @ shapes, rest), largest])


def annual_refits(record: Floats, old: pd.DataFrame) -> xr.Dataset:
    """The annual PPWM fit of the gauged maxima `record` and the `old` floods, in each form."""
    level = PERIOD.threshold
    large = [(peak, level) for peak in old["peak"] if peak > level]
    sample = PerceivedSample(record, large, [(level, PRINTED_HISTORICAL_YEARS - len(large))])
    forms = {"ppwm": rescaled_pwms, "ppwm_wang": wang_pwms, "ppwm_as_printed": printed_form_pwms}
    rebuilt = [partial_gev(sample, form).return_level(100) for form in forms.values()]
    above = len(large) + (record > level).sum()
    return xr.Dataset(
        {
            "rebuilt_q100": variable(
                "form", rebuilt, FLOW, "100-year flood of the annual PPWM fit"
            ),
            "large_floods": variable((), above, "1", "maxima above u_H"),
        },
        {"form": list(forms)},
    )


def record_period(parameters: pd.DataFrame) -> float:
    """The return period (years) of `RECORD_FLOOD` in the mixture of one fit's `parameters`."""
    risk = 1 - float(product_cdf(list(flood_types(parameters).values()), RECORD_FLOOD))
    return 1 / risk if risk else np.inf


def printed_curves(parameters: pd.DataFrame, old: pd.DataFrame, gauged: pd.DataFrame) -> xr.Dataset:
    """The curves of Tables 2 and 3, and the annual PPWM fit rebuilt.

    `parameters` is indexed by (fit, type), and an empty cell takes the value of the fit `pwm`.
    `old` holds the historical floods, and `gauged` the largest gauged ones.
    """
    fits = {
        fit: parameters.loc[fit].fillna(parameters.loc["pwm"])
        for fit in parameters.index.unique("fit")
    }
    years = int(fits["pwm"]["years"].max())
    record = equivalent_record(gev_of(fits["pwm"].loc[ANNUAL]), years, gauged["peak"].to_numpy())
    period = variable((), record_period(fits["ppwm"]), "year", "return period of the record flood")
    curves = type_curves(fits, pd.concat([old, old.assign(type=ANNUAL)]))
    return curves.assign(annual_refits(record, old)).assign(record_period=period)


def estimator_errors(parameters: pd.DataFrame, records: int) -> xr.Dataset:
    """The errors of the moment estimators in simulated `records` like the paper's."""
    truth, years = gev_of(parameters.loc["ppwm"].loc[ANNUAL]), int(parameters["years"].max())
    errors = simulated_errors(
        truth, years, PRINTED_HISTORICAL_YEARS, PERIOD.threshold, records, SEED
    )
    names = {"bias": "bias of the 100-year flood", "rmse": "its root mean square error"}
    return xr.Dataset(
        {key: variable("estimator", errors[key].to_numpy(), FLOW, names[key]) for key in names},
        {"estimator": list(errors.index)},
    )
