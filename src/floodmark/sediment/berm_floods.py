"""From a survey of boulder berms to the dated floods that left them."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

from floodmark.core.notices import Notice, attach
from floodmark.core.variables import FLOW, rows_of, scalars_of, variable
from floodmark.sediment import boulders
from floodmark.sediment.layers import strongest_apart
from floodmark.stats.arrays import Floats
from floodmark.stats.distributions import floats
from floodmark.stats.errors import SampleError

#: Lichen dates are good to about ±5 years, so berms this close in age may be one flood.
DOUBTFUL_YEARS = 10

_MM_PER_M = 1000


def lichen_ages(diameters: ArrayLike, known_diameters: ArrayLike, known_ages: ArrayLike) -> Floats:
    """Ages (years) from the least-squares line of age on diameter over surfaces of known age."""
    known = floats(known_diameters)
    line = np.polyfit(known, floats(known_ages), 1) if np.unique(known).size > 1 else [0, 0]
    if line[0] <= 0:
        raise SampleError("the lichen `calibration` needs larger lichens on older surfaces")
    return floats(np.polyval(line, floats(diameters)))


def _lines(berms: pd.DataFrame) -> str:
    return f"line{'s' * (len(berms) > 1)} {', '.join(map(str, berms['line']))}"


def _years(survey: xr.Dataset, berms: pd.DataFrame, warnings: list[Notice]) -> pd.Series:
    undated = berms[berms["year"].isna()]
    if undated.empty:
        return berms["year"].round()
    known, diameters = survey["surface_diameter_mm"].values, _MM_PER_M * undated["lichen"]
    ages = pd.Series(lichen_ages(diameters, known, survey["surface_age"]), undated.index)
    if len(beyond := undated[~diameters.round(6).between(known.min(), known.max())]):
        warnings.append(
            Notice(
                "ages extrapolated",
                f"Lichen ages are extrapolated beyond the calibration: {_lines(beyond)}.",
            )
        )
    return berms["year"].fillna(float(survey["survey_year"]) - ages).round()


def _peaks(given: Mapping[str, float], berms: pd.DataFrame, warnings: list[Notice]) -> pd.Series:
    radius = boulders.critical_depth(berms["boulder"], berms["slope"], given["shields"])
    roughness, computed = floats(given["roughness"]), berms["peak"].isna()
    if np.isnan(roughness):
        roughness = boulders.jarrett_roughness(berms["slope"], radius)
        if len(steep := berms[computed & (berms["slope"] > boulders.JARRETT_STEEPEST)]):
            warnings.append(
                Notice(
                    "roughness extrapolated",
                    f"Jarrett's roughness is extrapolated to slopes above "
                    f"{boulders.JARRETT_STEEPEST:g}: {_lines(steep)}.",
                )
            )
    if computed.any():
        warnings.append(
            Notice(
                "discharges from boulders",
                "Discharges from boulders follow Shields and Manning, and are not checked against "
                "a measured flood. Try other values of `roughness` and `shields`.",
            )
        )
    area = berms["area"].fillna(berms["width"] * radius)
    flows = boulders.manning_discharge(radius, berms["slope"], area, roughness)
    return berms["peak"].fillna(pd.Series(flows, berms.index))


def distinct_floods(berms: pd.DataFrame, merge_years: float) -> pd.DataFrame:
    """The largest berm of each flood, and of each `year`.

    Berms with one `event` label are one flood. One without a label joins a larger one without a
    label within `merge_years`.
    """
    ranked = berms.sort_values("peak", ascending=False, kind="stable")
    named, free = ranked[ranked["event"] != ""], ranked[ranked["event"] == ""]
    free = free.iloc[strongest_apart(free["year"].values, free["peak"].values, merge_years)]
    floods = pd.concat([named.drop_duplicates("event"), free]).sort_values("peak", kind="stable")
    return floods.drop_duplicates("year", keep="last").sort_values("year")


def floods_store(floods: Mapping[int, float], start: int, end: int) -> xr.Dataset:
    """The largest `floods` (m3/s, by year) of the years `start` to `end`."""
    return xr.Dataset(
        {
            "flood_year": variable("flood", list(floods), "year", "year of the flood"),
            "flood_peak": variable("flood", list(floods.values()), FLOW, "reconstructed peak"),
            "start": variable((), start, "year", "first year of the berm period"),
            "end": variable((), end, "year", "last year of the berm period"),
        }
    )


def berm_floods(survey: xr.Dataset) -> xr.Dataset:
    """Each `berm`'s year and discharge, and the distinct `flood`s among them."""
    given, berms = scalars_of(survey), rows_of(survey, "berm")
    start, end = int(given["start"]), int(given["end"])
    warnings: list[Notice] = []
    berms = berms.assign(year=_years(survey, berms, warnings), peak=_peaks(given, berms, warnings))
    for berm in berms[~berms["year"].between(start, end)].itertuples():
        raise SampleError(
            f"the berm on line {berm.line} dates from {berm.year:.0f}, outside {start} to {end}"
        )
    floods = distinct_floods(berms, given["merge_years"])
    steps = floods["year"].diff(), -floods["year"].diff(-1)
    if len(close := floods[(np.fmin(*steps) <= DOUBTFUL_YEARS) & (floods["event"] == "")]):
        warnings.append(
            Notice(
                "berms close in age",
                f"Berms within {DOUBTFUL_YEARS} years of another count as floods of their own: "
                f"{_lines(close)}. Settle it with an `event` column or `merge_years`.",
            )
        )
    by_year = dict(zip(floods["year"].astype(int), floods["peak"], strict=True))
    result = floods_store(by_year, start, end).assign(
        berm_line=survey["berm_line"],
        berm_year=variable("berm", berms["year"].to_numpy(), "year", "year of the berm"),
        berm_peak=variable("berm", berms["peak"].to_numpy(), FLOW, "reconstructed peak"),
        l_skewness=survey["l_skewness"],
    )
    return attach(result, warnings)
