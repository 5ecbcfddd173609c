"""The tables of Longfield et al., and the numbers that they print. Flows are in m3/s."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.feh.analysis import group_table
from floodmark.feh.growth import glo_l_cv
from floodmark.pipeline.exhibits import Claim, Exhibit, Stores
from floodmark.stats.distributions import GLO

#: The rows of Tables 1 and 3, and those of them that have no claims of their own.
PERIODS = [2, 5, 10, 20, 50, 100, 200]
OTHER_PERIODS = [2, 5, 10, 50, 200]
#: The fits of Table 3 that have no values here, and why.
UNPUBLISHED = {
    "small catchment pooled": "The paper does not state this method.",
    "berms, n = 0.07": "The berm discharges for this roughness were not published.",
    "berms, n = 0.05": "The berm discharges for this roughness were not published.",
}


def tables(stores: Stores) -> Iterator[Exhibit[pd.DataFrame]]:
    montford, palaeo, berms = stores["montford_pooled"], stores["palaeo"], stores["berms"]
    printed, repooled = stores["cwmdu_printed"], stores["cwmdu_repooled"]
    yield Exhibit("table1_montford_floods", _table1(montford, palaeo), on=[montford, palaeo])
    yield Exhibit("table2_cwmdu_least_squares", _table2(berms), on=berms)
    yield Exhibit("table3_cwmdu_floods", _table3(printed, berms), on=[printed, berms])
    yield Exhibit("extra_montford_group", group_table(montford), on=montford)
    yield Exhibit("extra_cwmdu_group", group_table(repooled), on=repooled)


def claims(stores: Stores) -> Iterator[Claim]:
    yield from _palaeofloods(stores["palaeo"])
    yield from _single_site(stores["montford_pooled"], stores["palaeo"])
    yield from _group(stores["cwmdu_repooled"])
    yield from _berms(stores["berms"])
    yield Claim("k_events", stores["layers"].sizes["event"], on=stores["layers"])


def _rows(fit: str, result: xr.Dataset, prefix: str = "") -> pd.DataFrame:
    return pd.DataFrame(
        {
            "fit": fit,
            "return_period": PERIODS,
            "discharge": result[f"{prefix}discharge"].sel(return_period=PERIODS).values,
            "lower": result[f"{prefix}lower"].sel(design_period=PERIODS).values,
            "upper": result[f"{prefix}upper"].sel(design_period=PERIODS).values,
        }
    )


def _against_first(fits: list[pd.DataFrame]) -> pd.DataFrame:
    for rows in fits:
        rows.insert(3, "change_percent", 100 * (rows["discharge"] / fits[0]["discharge"] - 1))
    return pd.concat(fits, ignore_index=True)


def _table1(pooled: xr.Dataset, palaeo: xr.Dataset) -> pd.DataFrame:
    """Each fit's floods, and their change from the enhanced single site."""
    fits = [_rows("enhanced single site", pooled), _rows("gauged", palaeo, "gauged_")]
    fits += [_rows(f"{k} palaeofloods", palaeo.sel(events=k)) for k in palaeo.events.values]
    varied = palaeo["by_threshold"].sel(return_period=PERIODS)
    fits[-1]["threshold_10pc_lower"] = varied.sel(percent=-10).values
    fits[-1]["threshold_10pc_higher"] = varied.sel(percent=10).values
    return _against_first(fits)


def _feh_terms(berms: xr.Dataset) -> xr.Dataset:
    """Each fit's squared error, and its GLO as the Flood Estimation Handbook writes it."""
    location, scale, shape = berms["location"], berms["scale"], berms["shape"]
    return xr.Dataset(
        {
            "sum_of_squares": berms["squared_error"].sum("rank"),
            "qmed": location,
            "l_cv": scale.copy(data=glo_l_cv(GLO(location, scale, shape))),
            "beta": scale / location,
            "kappa": -shape,
        }
    )


def _table2(berms: xr.Dataset) -> pd.DataFrame:
    """The floods at their positions, against the curve before and after fitting."""
    floods = berms[["year", "peak", "position", "variate", "predicted", "squared_error"]]
    return floods.assign(_feh_terms(berms)).to_dataframe(["fit", "rank"]).reset_index()


def _table3(pooled: xr.Dataset, berms: xr.Dataset) -> pd.DataFrame:
    fits = [_rows("pooled", pooled), _rows("berms", berms.sel(fit="berms"))]
    fits += [
        pd.DataFrame({"fit": fit, "return_period": PERIODS, "discharge": np.nan, "note": why})
        for fit, why in UNPUBLISHED.items()
    ]
    return _against_first(fits)


def _percent_change(curves: xr.DataArray) -> xr.DataArray:
    curves = curves.sel(return_period=PERIODS)
    return 100 * (curves / curves.sel({curves.dims[0]: 0}, drop=True) - 1)


def _palaeofloods(palaeo: xr.Dataset) -> Iterator[Claim]:
    """The likelihood fits of Table 1, and the changes of Fig. 8."""
    gauged, counted = palaeo["gauged_discharge"], palaeo["discharge"]
    by_threshold = _percent_change(palaeo["by_threshold"])
    yield Claim("montford_years", palaeo.sizes["flood"], on=palaeo)
    yield Claim("montford_qmed", palaeo["peak"].median(), on=palaeo)
    for name, curve, periods in (
        ("q100_ml", gauged, 100),
        ("q20_ml", gauged, 20),
        ("table1_ml", gauged, OTHER_PERIODS),
        ("q100_k45", counted.sel(events=45), 100),
        ("q100_k54", counted.sel(events=54), 100),
        ("q20_palaeofloods", counted, 20),
        ("table1_k45", counted.sel(events=45), OTHER_PERIODS),
        ("table1_k54", counted.sel(events=54), OTHER_PERIODS),
        ("x0_q5_up", by_threshold.sel(percent=20), 5),
        ("x0_q5_down", by_threshold.sel(percent=-20), 5),
        ("x0_q100_up", by_threshold.sel(percent=20), 100),
        ("x0_q100_down", by_threshold.sel(percent=-20), 100),
    ):
        yield Claim(name, curve.sel(return_period=periods), on=palaeo)
    yield Claim("k_sensitivity", abs(_percent_change(palaeo["by_count"])).max(), on=palaeo)
    yield Claim("h_sensitivity", abs(_percent_change(palaeo["by_span"])).max(), on=palaeo)


def _single_site(pooled: xr.Dataset, palaeo: xr.Dataset) -> Iterator[Claim]:
    """The enhanced single site of Table 1, and how far the highest count of floods lowers it."""
    reduction = 100 * (1 - palaeo["discharge"].sel(events=54) / pooled["discharge"])
    for name, curve, periods in (
        ("q100_ess", pooled["discharge"], 100),
        ("q20_ess", pooled["discharge"], 20),
        ("table1_ess", pooled["discharge"], OTHER_PERIODS),
        ("q5_reduction", reduction, 5),
        ("q100_reduction", reduction, 100),
    ):
        yield Claim(name, curve.sel(return_period=periods), on=[pooled, palaeo])


def _group(pooled: xr.Dataset) -> Iterator[Claim]:
    """The pooling group of the ungauged site."""
    yield Claim("cwmdu_pool_lcv", pooled["l_cv"], on=pooled)
    yield Claim("cwmdu_pool_lskew", pooled["l_skewness"], on=pooled)
    yield Claim("cwmdu_pool_size", [pooled.sizes["member"], pooled["n_years"]], on=pooled)
    for name in ("cwmdu_pool_area", "cwmdu_pool_farl", "cwmdu_pool_urbext2000"):
        members = pooled[name.replace("cwmdu_pool", "member")]
        yield Claim(name, [members.min(), members.max()], on=pooled)


def _berms(berms: xr.Dataset) -> Iterator[Claim]:
    """Tables 2 and 3."""
    before, after = (berms.assign(_feh_terms(berms)).sel(fit=fit) for fit in ("pooled", "berms"))
    pooled, fitted = (fit["discharge"].sel(return_period=100) for fit in (before, after))
    others = sorted([20, *OTHER_PERIODS])
    yield Claim("cwmdu_q100_pooled", pooled, on=berms)
    yield Claim("cwmdu_beta_pooled", before["beta"], on=berms)
    yield Claim("cwmdu_variate_rank1", berms["variate"].sel(rank=1), on=berms)
    yield Claim("cwmdu_sse_before", before["sum_of_squares"], on=berms)
    yield Claim("cwmdu_mu", after["qmed"], on=berms)
    yield Claim("cwmdu_beta", after["beta"], on=berms)
    yield Claim("cwmdu_lcv_fitted", after["l_cv"], on=berms)
    yield Claim("cwmdu_sse_after", after["sum_of_squares"], on=berms)
    yield Claim("cwmdu_q100_berm", fitted, on=berms)
    yield Claim("cwmdu_increase", 100 * (fitted / pooled - 1), on=berms)
    yield Claim("table3_pooled", before["discharge"].sel(return_period=others), on=berms)
    yield Claim("table3_berms", after["discharge"].sel(return_period=others), on=berms)
