"""A site's flood frequency curve by the FEH statistical method, as a result."""

from typing import NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.core.notices import Notice, attach, note
from floodmark.core.variables import FLOW, columns, rows_of, scalars_of, variable
from floodmark.feh import descriptors, homogeneity, index_flood, limits, pooling
from floodmark.feh.descriptors import Site
from floodmark.feh.growth import median_glo
from floodmark.stats.arrays import Floats
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import (
    CURVE_PERIODS,
    DESIGN_PERIODS,
    period_coordinates,
)
from floodmark.stats.positions import plotting_positions

#: A station this similar to the site is taken to be the site's own gauge.
SAME_CATCHMENT = 0.01
#: An H2 above this calls for a review of the group.
HETEROGENEOUS = 2.0
#: The median of fewer maxima than this is a poor QMED.
FIRM_QMED_YEARS = 14
SEED = 1

_DESCRIPTORS = {name: ("1", name.upper()) for name in descriptors.RANGES} | {
    "area": ("km2", "AREA"),
    "saar": ("mm", "SAAR"),
}
_MEMBERS = {
    "number": ("1", "station number; 0 for the site"),
    "distance": ("1", "similarity distance"),
    "years": ("year", "record length"),
    "l_cv": ("1", "L-CV"),
    "l_skewness": ("1", "L-skewness"),
    "l_kurtosis": ("1", "L-kurtosis"),
    "l_cv_weight": ("1", "weight of the L-CV"),
    "l_skewness_weight": ("1", "weight of the L-skewness"),
    "discordancy": ("1", "Hosking and Wallis's D"),
} | _DESCRIPTORS
_DONORS = {
    "number": ("1", "station number"),
    "km": ("km", "distance between centroids"),
    "ratio": ("1", "observed over regression QMED"),
    "exponent": ("1", "exponent of the ratio"),
}


def pooled_curve(
    qmed: float, l_cv: float, l_skewness: float, factors: Floats | None = None
) -> xr.Dataset:
    """The curve of a QMED (m3/s) and pooled ratios. Its limits are ungauged, without `factors`."""
    model = median_glo(qmed, l_cv, l_skewness)
    factors = limits.ungauged_factors(DESIGN_PERIODS) if factors is None else factors
    lower, upper = factors * model.return_level(DESIGN_PERIODS)
    curve = model.return_level(CURVE_PERIODS)
    return xr.Dataset(
        {
            "qmed": variable((), qmed, FLOW, "median annual maximum"),
            "l_cv": variable((), l_cv, "1", "pooled L-CV"),
            "l_skewness": variable((), l_skewness, "1", "pooled L-skewness"),
            "scale": variable((), model.scale, FLOW, "scale of the GLO"),
            "discharge": variable("return_period", curve, FLOW, "flood quantile"),
            "lower": variable("design_period", lower, FLOW, "lower 95 % limit"),
            "upper": variable("design_period", upper, FLOW, "upper 95 % limit"),
        },
        period_coordinates(),
    )


def _group(
    site: Site, stations: pd.DataFrame, peaks: Floats, warnings: list[Notice]
) -> pd.DataFrame:
    """The members with their weights. A site with `peaks` is first, with its ratios as rural."""
    stations = stations.assign(distance=descriptors.similarity_distance(site, stations))
    own = (stations["number"] == site["station"]) | (stations["distance"] < SAME_CATCHMENT)
    advice = "." if peaks.size else "; its annual maxima would give a far better estimate."
    warnings += [
        Notice(
            "own station",
            f"Station {number} is taken to be this site, and is not pooled from the "
            f"archive{advice}",
            "note" if peaks.size else "warning",
        )
        for number in stations["number"][own]
    ]
    candidates = stations[~own & (stations["urbext2000"] <= descriptors.RURAL)]
    if peaks.size:
        first = {**site, **pooling.record_ratios(peaks), "number": 0, "distance": 0.0}
        first["l_cv"], first["l_skewness"] = descriptors.urban_ratios(
            first["l_cv"], first["l_skewness"], -descriptors.urban_extent(site)
        )
        candidates = pd.concat([pd.DataFrame([first]), candidates])
    group = pooling.pooling_group(candidates)
    weights = pooling.pooling_weights(group["distance"], group["years"], bool(peaks.size))
    return group.assign(l_cv_weight=weights[0], l_skewness_weight=weights[1])


def _gauged_peaks(maxima: xr.Dataset | None, warnings: list[Notice]) -> Floats:
    peaks = np.empty(0) if maxima is None else maxima["peak"].dropna("year").values
    if maxima is not None and peaks.size < pooling.FEWEST_YEARS:
        warnings.append(
            Notice(
                "pooled as ungauged",
                f"The site is pooled as ungauged: it has {peaks.size} annual maxima, and the "
                f"enhanced single-site method needs {pooling.FEWEST_YEARS}.",
            )
        )
        return np.empty(0)
    if peaks.size and (np.median(peaks) <= 0 or np.unique(peaks).size < 3):
        raise SampleError("the FEH method needs a median above zero and 3 different annual maxima")
    if 0 < peaks.size < FIRM_QMED_YEARS:
        warnings.append(
            Notice("QMED from few years", f"QMED is the median of only {peaks.size} annual maxima.")
        )
    return peaks


def _qmed(
    site: Site, peaks: Floats, stations: pd.DataFrame, warnings: list[Notice]
) -> tuple[float, pd.DataFrame]:
    """QMED as gauged, else as given, else from descriptors; and the donors that adjusted it."""
    no_donors = pd.DataFrame()
    if peaks.size:
        if not np.isnan(site["qmed"]):
            warnings.append(
                Notice(
                    "qmed not used",
                    "The given `qmed` is not used: the gauged median takes its place.",
                )
            )
        return float(np.median(peaks)), no_donors
    if not np.isnan(site["qmed"]):
        return site["qmed"], no_donors
    descriptors.require(site, index_flood.NEEDED, "QMED without a gauge")
    donors = index_flood.nearest_donors(site, stations, int(site["donors"]))
    if site["donors"] and donors.empty:
        warnings.append(
            Notice(
                "no donors", "QMED is not adjusted by donors: that needs `easting` and `northing`."
            )
        )
    urban = descriptors.urban_qmed_factor(descriptors.urban_extent(site), site["bfihost"])
    return float(index_flood.rural_qmed(site)) * index_flood.donor_factor(donors) * urban, donors


def _group_warnings(site: Site, group: pd.DataFrame, h2: float) -> list[Notice]:
    discordant = group[group["discordancy"] > homogeneity.critical_discordancy(len(group))]
    warnings = [
        note(
            "discordant station",
            f"{f'Station {row.number}' if row.number else 'The site'} is discordant in the pooling "
            f"group (D = {row.discordancy:.2f}); it is kept.",
        )
        for row in discordant.itertuples()
    ]
    if h2 > HETEROGENEOUS:
        warnings.append(
            Notice(
                "heterogeneous group",
                f"The pooling group is heterogeneous (H2 = {h2:.1f}); review its members.",
            )
        )
    if np.isnan(site["urbext2000"]):
        warnings.append(
            Notice("taken as rural", "URBEXT2000 is not given, so the catchment is taken as rural.")
        )
    elif descriptors.urban_extent(site):
        warnings.append(
            Notice(
                "urban adjustment",
                f"The curve is adjusted for an URBEXT2000 of {site['urbext2000']:g}.",
            )
        )
    return warnings


class Estimate(NamedTuple):
    """QMED (m3/s), the pooled L-CV and L-skewness, and what they were made from."""

    qmed: float
    ratios: tuple[float, float]
    peaks: Floats
    group: pd.DataFrame
    donors: pd.DataFrame
    warnings: list[Notice]


def pooled_estimate(
    site: Site, stations: pd.DataFrame, donors: pd.DataFrame, maxima: xr.Dataset | None
) -> Estimate:
    """The method without its limits and checks. The `stations` come with their ratios."""
    warnings: list[Notice] = []
    peaks = _gauged_peaks(maxima, warnings)
    qmed, donors = _qmed(site, peaks, donors, warnings)
    group = _group(site, stations, peaks, warnings)
    rural = [group[name] @ group[f"{name}_weight"] for name in ("l_cv", "l_skewness")]
    ratios = descriptors.urban_ratios(rural[0], rural[1], descriptors.urban_extent(site))
    return Estimate(qmed, ratios, peaks, group, donors, warnings)


def pool_site(
    site_descriptors: xr.Dataset,
    national: xr.Dataset,
    maxima: xr.Dataset | None = None,
    *,
    allow_stand_in: bool = False,
) -> xr.Dataset:
    """The enhanced single-site curve of a site with `maxima`, or else its ungauged pooled curve.

    The result holds the group (`member_…`), the donors (`donor_…`), and the descriptors of the site
    (`site_…`) and of all pooling stations (`station_…`).
    """
    if national.attrs.get("basis") == "synthetic" and not allow_stand_in:
        raise SampleError(
            "FEH pooling needs the national peak-flow data, which are out of reach; run once with "
            "a network, or set FLOODMARK_DATA_MIRROR"
        )
    site, rng = scalars_of(site_descriptors), np.random.default_rng(SEED)
    descriptors.require(site, descriptors.SIMILARITY, "FEH pooling")
    records = pooling.station_ratios(rows_of(national, "record"), site["last_year"])
    stations = rows_of(national, "station").merge(records, on="number")
    qmed, ratios, peaks, group, donors, warnings = pooled_estimate(
        site, stations, rows_of(national, "donor"), maxima
    )
    warnings = [*descriptors.range_warnings(site, stations), *warnings]
    group = group.assign(discordancy=homogeneity.discordancy(group[pooling.RATIOS]))
    h1, h2 = homogeneity.heterogeneity(group[pooling.RATIOS], group["years"], rng)
    factors = None
    if peaks.size:
        distance, years = group["distance"], group["years"]
        factors = limits.gauged_factors(ratios, distance, years, DESIGN_PERIODS, rng)
    details = {
        "n_years": variable((), group["years"].sum(), "year", "station-years in the group"),
        "h1": variable((), h1, "1", "heterogeneity of L-CV"),
        "h2": variable((), h2, "1", "heterogeneity of L-CV and L-skewness"),
        "peak": variable("flood", peaks, FLOW, "gauged annual maximum"),
        "peak_period": variable("flood", 1 / plotting_positions(peaks), "year", "return period"),
        **{f"site_{key}": variable((), site[key], *about) for key, about in _DESCRIPTORS.items()},
        **columns(group, "member", _MEMBERS),
        **columns(donors, "donor", _DONORS),
        **columns(stations, "station", _DESCRIPTORS),
    }
    method = "feh_enhanced_single_site" if peaks.size else "feh_ungauged"
    pooled = pooled_curve(qmed, *ratios, factors).assign(details).assign_attrs(method=method)
    return attach(pooled, [*warnings, *_group_warnings(site, group, h2)])


def group_table(pooled: xr.Dataset) -> pd.DataFrame:
    """The members of the pooling group, the most similar first, and its heterogeneity."""
    members = rows_of(pooled, "member").rename(columns={"number": "station"})
    return members.assign(group_h1=float(pooled["h1"]), group_h2=float(pooled["h2"]))
