"""A catchment's curve by Bulletin 17C, as a store and as tables. Flows are in m³/s."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.bulletin17c.fit import Bulletin17CFit, fit_bulletin17c
from floodmark.bulletin17c.years import plotting_positions
from floodmark.core.display import FLOW_UNITS
from floodmark.core.notices import Notice, attach, note
from floodmark.core.variables import FLOW, columns, rows_of, variable
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import floats
from floodmark.stats.frequency import DESIGN_PERIODS, RULED_OUT, curve_result
from floodmark.stats.record_stores import flood_record

#: The annual exceedance probabilities of PeakFQ's table, and the level of its limits.
AEPS = floats(
    [
        *(0.995, 0.99, 0.98, 0.975, 0.96, 0.95, 0.9, 0.8, 0.7, 0.6667, 0.6, 0.5704, 0.5),
        *(0.4292, 0.4, 0.3, 0.2, 0.1, 0.05, 0.04, 0.025, 0.02, 0.01, 0.005, 0.002),
    ]
)
LEVEL = 0.90

_CURVE = {
    "aep": ("1", "annual exceedance probability"),
    "discharge": (FLOW, "flood"),
    "lower": (FLOW, "lower 90 % limit"),
    "upper": (FLOW, "upper 90 % limit"),
}
_YEARS = {
    "year": ("year", "water year"),
    "lower": (FLOW, "least that the peak can have been"),
    "upper": (FLOW, "most that the peak can have been"),
    "threshold": (FLOW, "lower perception threshold"),
    "historical": ("1", "whether it is a historical flood"),
    "low_outlier": ("1", "whether it is a low outlier"),
    "plotted": (FLOW, "flow at which it is plotted"),
    "aep": ("1", "Hirsch-Stedinger plotting position"),
}
_NUMBERS = {
    "mean": ("1", "mean of log10 of the flow in m³/s"),
    "mean_cfs": ("1", "mean of log10 of the flow in cubic feet a second"),
    "sd": ("1", "standard deviation of log10 of the flow"),
    "skew": ("1", "skew that is used"),
    "station_skew": ("1", "skew of the station alone"),
    "station_skew_mse": ("1", "its mean square error"),
    "regional_skew": ("1", "regional skew"),
    "regional_skew_mse": ("1", "its mean square error"),
    "low_outliers": ("1", "low outliers, zeros included"),
    "zeros": ("1", "years without flow"),
    "low_outlier_threshold": (FLOW, "flow below which a peak is a low outlier"),
}


def fit_stores(
    maxima: xr.Dataset, history: xr.Dataset | None = None, regulated: bool = False, **settings: Any
) -> Bulletin17CFit:
    """The fit to a site's stores. Peaks coded 6 or C count only if they may be `regulated`."""
    years = maxima["year"].values
    status, codes = (np.asarray(maxima.get(key, [""] * years.size)) for key in ("status", "codes"))
    altered = [bool({"6", "C"} & set(text.split(","))) and not regulated for text in codes]
    return fit_bulletin17c(
        flood_record(maxima, history),
        **settings,
        at_most=set(years[status == "below"]),
        at_least=set(years[status == "above"]),
        left_out=set(years[np.array(altered, bool)]),
    )


def floods(fit: Bulletin17CFit, return_periods: Floats) -> Floats:
    """The fitted floods; zero where the year is more likely to be dry."""
    return np.where(_wet(fit, return_periods), fit.distribution.return_level(return_periods), 0)


def _wet(fit: Bulletin17CFit, return_periods: Floats) -> Any:
    dry = (fit.years.upper == 0).sum() / fit.years.exact.sum()
    return 1 - 1 / return_periods > dry


def bulletin17c_curve(
    maxima: xr.Dataset,
    history: xr.Dataset | None = None,
    bulletin17c: Mapping[str, Any] | None = None,
) -> xr.Dataset:
    """The method `lp3_ema`, with PeakFQ's table (`table_…`) and the record as fitted (`row_…`)."""
    settings = {
        "weighting": "hwn",
        "low_outliers": "mgbt",
        "regulated": False,
        **(bulletin17c or {}),
    }
    fit = fit_stores(maxima, history, **settings)
    law, years, periods = fit.distribution, fit.years, np.append(DESIGN_PERIODS, 1 / AEPS)
    levels = np.repeat([0.95, LEVEL], [DESIGN_PERIODS.size, AEPS.size])
    limits = floats(fit.interval(periods, levels))
    limits[0] *= _wet(fit, periods)
    design, table = np.split(limits, [DESIGN_PERIODS.size], axis=1)
    curve = pd.DataFrame(dict(zip(_CURVE, (AEPS, floods(fit, 1 / AEPS), *table), strict=True)))
    low = np.isin(years.year, fit.low_outliers)
    parts = years.year, years.lower, years.upper, years.seen_from, years.historical, low
    rows = pd.DataFrame(dict(zip(_YEARS, (*parts, *plotting_positions(years)), strict=True)))
    numbers = {
        "mean": law.location,
        "mean_cfs": law.location + np.log10(FLOW_UNITS["cfs"].factor),
        "sd": law.scale,
        "skew": law.shape,
        "station_skew": fit.station.shape,
        "station_skew_mse": fit.station_skew_mse,
        "regional_skew": settings.get("regional_skew", np.nan),
        "regional_skew_mse": settings.get("regional_skew_mse", np.nan),
        "low_outliers": low.sum(),
        "zeros": (years.upper == 0).sum(),
        "low_outlier_threshold": fit.low_outlier_threshold,
    }
    result = (
        curve_result("lp3_ema", lambda each: floods(fit, each), design, years.year.size)
        .assign(columns(curve, "table", _CURVE) | columns(rows, "row", _YEARS))
        .assign({key: variable((), float(numbers[key]), *_NUMBERS[key]) for key in _NUMBERS})
        .assign_attrs(settings=_described(settings))
    )
    return attach(result, _notices(fit, maxima))


def _described(settings: Mapping[str, Any]) -> str:
    skew = "the station's skew, as no regional one is given"
    if "regional_skew" in settings:
        skew = (
            f"a regional skew of {settings['regional_skew']:g} with a mean square error of "
            f"{settings['regional_skew_mse']:g}, and `weighting: {settings['weighting']}`"
        )
    test = settings["low_outliers"]
    low = {"mgbt": "the multiple Grubbs-Beck test (`mgbt`)", "none": "no test"}.get(test)
    kept = "kept" if settings["regulated"] else "left out"
    return (
        f"It uses {skew}. For low outliers it uses {low or f'a threshold of {test:g} m³/s'}. Any "
        f"regulated peaks (codes 6 and C) are {kept}."
    )


def _notices(fit: Bulletin17CFit, maxima: xr.Dataset) -> list[Notice]:
    found, bound = [], float(fit.distribution.support()[1])
    if (largest := fit.years.lower.max()) > bound:
        text = (
            f"The Bulletin 17C curve ends at {bound:.4g} m³/s, below the flood of {largest:.4g} "
            "m³/s that happened. Give a `regional_skew`, or prefer another method."
        )
        found.append(Notice(RULED_OUT, text))
    if fit.low_outliers.size:
        text = (
            f"Bulletin 17C takes {fit.low_outliers.size} peaks below "
            f"{fit.low_outlier_threshold:.4g} m³/s as low outliers, and fits the curve to the rest."
        )
        found.append(note("low outliers", text))
    if left_out := np.setdiff1d(maxima["year"], fit.years.year).size:
        text = f"Bulletin 17C leaves out {left_out} peaks coded 6 or C: see `regulated`."
        found.append(note("regulated peaks left out", text))
    return found


def frequency_table(result: xr.Dataset) -> pd.DataFrame:
    """`aep`, `discharge`, and the `lower` and `upper` 90 % limit."""
    return rows_of(result, "table")


def moments_table(result: xr.Dataset) -> pd.DataFrame:
    """The moments, the skews and the low outliers, as one row."""
    return pd.DataFrame(
        [{"years": int(result["n_years"])} | {k: float(result[k]) for k in _NUMBERS}]
    )


def record_table(result: xr.Dataset) -> pd.DataFrame:
    """Each year with a flood: its interval, threshold and plotting position."""
    rows = rows_of(result, "row")
    return rows[rows["aep"].notna() | rows["low_outlier"]].drop(columns="plotted")
