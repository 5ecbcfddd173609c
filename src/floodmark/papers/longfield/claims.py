"""The tables of Longfield et al., and the numbers that they print. Flows are in m3/s."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import xarray as xr

from floodmark.feh.analysis import group_table
from floodmark.feh.growth import glo_l_cv
from floodmark.papers.longfield.originals import montford_years
from floodmark.pipeline.exhibits import Claim, Exhibit, Stores
from floodmark.pipeline.inputs import PRINTED
from floodmark.stats.distributions import GLO

#: The rows of Tables 1 and 3, and those of them that have no claims of their own.
PERIODS = [2, 5, 10, 20, 50, 100, 200]
OTHER_PERIODS = [2, 5, 10, 50, 200]
#: The further berm fits of Table 3, by the keys of their surveys.
ROUGHNESSES = {"berms_n007": "n = 0.07", "berms_n005": "n = 0.05"}
NO_METHOD = "The paper does not state this method."
NO_DISCHARGES = "The berm discharges for this roughness were not published."


def tables(stores: Stores) -> Iterator[Exhibit[pd.DataFrame]]:
    montford, palaeo, berms = stores["montford_pooled"], stores["palaeo"], stores["berms"]
    printed, repooled = stores["cwmdu_printed"], stores["cwmdu_repooled"]
    others = [stores[key] for key in ROUGHNESSES if key in stores]
    yield Exhibit("table1_montford_floods", _table1(montford, palaeo), on=[montford, palaeo])
    yield Exhibit("table2_cwmdu_least_squares", _table2(berms), on=berms)
    yield Exhibit("table3_cwmdu_floods", _table3(stores), on=[printed, berms, *others])
    yield Exhibit("extra_montford_group", group_table(montford), on=montford)
    yield Exhibit("extra_cwmdu_group", group_table(repooled), on=repooled)


def claims(stores: Stores) -> Iterator[Claim]:
    palaeo, maxima = stores["palaeo"], stores["maxima"]
    yield Claim("montford_years", palaeo.sizes["flood"], on=maxima, remark=_gauge_source(maxima))
    yield Claim("montford_qmed", palaeo["peak"].median(), on=maxima, remark=_gauge_source(maxima))
    yield from _palaeofloods(palaeo, _evidence_source(stores))
    yield from _single_site(stores["montford_pooled"], palaeo)
    yield from _cores(stores["layers"], stores["ties"])
    yield from _group(stores["cwmdu_repooled"])
    yield from _berms(stores["berms"])
    yield from _surveys(stores)


def _gauge_source(maxima: xr.Dataset) -> str:
    if "named in the config" in maxima.attrs["source"]:
        return "From the supplied annual maxima."
    return (
        "From release 9 of the archive, whose rating matches the paper's. The year 1951 comes from "
        "an older file, which marks it rejected."
    ) * (maxima.attrs["basis"] == "original")


def _evidence_source(stores: Stores) -> str:
    if stores["evidence"].attrs["basis"] == "printed":
        return "The threshold and the span are the printed ones."
    tied = "threshold" in stores["ties"]
    origin = "comes from their ties" if tied else "is the printed one"
    return f"The span is that of the supplied cores, and the threshold {origin}."


def _at_25_years(curves: xr.DataArray) -> str:
    """Three cells of Table 1's row for 20 years agree with 25-year floods."""
    floods = np.atleast_1d(curves.sel(return_period=25))
    return f"At 25 years we get {' and '.join(f'{flood:.1f}' for flood in floods)}."


def _cores(layers: xr.Dataset, ties: xr.Dataset) -> Iterator[Claim]:
    """Figs 6 and 7. The count is that of the years before the gauge."""
    ungauged = layers["event_year"].round() < montford_years()[0]
    yield Claim("k_events", int(ungauged.sum()), on=layers)
    remark = "" if "threshold" in ties else "It needs the Roundabout cores and their `ties`."
    for name, key in (("x0", "threshold"), ("r2", "r_squared")):
        yield Claim(name, ties.get(key, []), on=ties, remark=remark)


def _surveys(stores: Stores) -> Iterator[Claim]:
    """What only the berms themselves can give."""
    floods = stores["floods"]
    if "berm" in floods.dims:
        yield Claim("cwmdu_floods", [floods.sizes["berm"], floods.sizes["flood"]], on=floods)
    else:
        yield Claim("cwmdu_floods", [], on=PRINTED, remark="The single berms were not published.")
    for key, name in (("berms_n007", "cwmdu_q100_n007"), ("berms_n005", "cwmdu_q100_n005")):
        if key in stores:
            q100 = stores[key]["discharge"].sel(fit="berms", return_period=100)
            yield Claim(name, q100, on=stores[key])
        else:
            yield Claim(name, [], on=PRINTED, remark=NO_DISCHARGES)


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


def _table3(stores: Stores) -> pd.DataFrame:
    def empty(fit: str, why: str) -> pd.DataFrame:
        return pd.DataFrame(
            {"fit": fit, "return_period": PERIODS, "discharge": np.nan, "note": why}
        )

    fits = [
        _rows("pooled", stores["cwmdu_printed"]),
        _rows("berms", stores["berms"].sel(fit="berms")),
        empty("small catchment pooled", NO_METHOD),
    ]
    for key, roughness in ROUGHNESSES.items():
        fit, found = f"berms, {roughness}", stores.get(key)
        fits.append(_rows(fit, found.sel(fit="berms")) if found else empty(fit, NO_DISCHARGES))
    return _against_first(fits)


def _percent_change(curves: xr.DataArray) -> xr.DataArray:
    curves = curves.sel(return_period=PERIODS)
    return 100 * (curves / curves.sel({curves.dims[0]: 0}, drop=True) - 1)


def _palaeofloods(palaeo: xr.Dataset, source: str) -> Iterator[Claim]:
    """The likelihood fits of Table 1, and the changes of Fig. 8."""
    gauged, counted = palaeo["gauged_discharge"], palaeo["discharge"]
    by_threshold = _percent_change(palaeo["by_threshold"])
    for name, rows in (("q100_ml", 100), ("q20_ml", 20), ("table1_ml", OTHER_PERIODS)):
        yield Claim(name, gauged.sel(return_period=rows), on=palaeo)
    remark = f"{_at_25_years(counted)} {source}"
    yield Claim("q20_palaeofloods", counted.sel(return_period=20), on=palaeo, remark=remark)
    for name, curve, periods in (
        ("q100_k45", counted.sel(events=45), 100),
        ("q100_k54", counted.sel(events=54), 100),
        ("table1_k45", counted.sel(events=45), OTHER_PERIODS),
        ("table1_k54", counted.sel(events=54), OTHER_PERIODS),
        ("x0_q5_up", by_threshold.sel(percent=20), 5),
        ("x0_q5_down", by_threshold.sel(percent=-20), 5),
        ("x0_q100_up", by_threshold.sel(percent=20), 100),
        ("x0_q100_down", by_threshold.sel(percent=-20), 100),
    ):
        yield Claim(name, curve.sel(return_period=periods), on=palaeo, remark=source)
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
        remark = _at_25_years(curve) if periods == 20 else ""
        yield Claim(name, curve.sel(return_period=periods), on=[pooled, palaeo], remark=remark)


def _group(pooled: xr.Dataset) -> Iterator[Claim]:
    """The pooling group and QMED of the ungauged site. Assumed descriptors lack BFIHOST."""
    values = {
        "cwmdu_pool_lcv": pooled["l_cv"],
        "cwmdu_pool_lskew": pooled["l_skewness"],
        "cwmdu_pool_size": [pooled.sizes["member"], pooled["n_years"]],
    }
    for name in ("cwmdu_pool_area", "cwmdu_pool_farl", "cwmdu_pool_urbext2000"):
        members = pooled[name.replace("cwmdu_pool", "member")]
        values[name] = [members.min(), members.max()]
    assumed = bool(pooled["site_bfihost"].isnull())
    remark = "FARL is assumed to be 1 and FPEXT 0.01, since the paper prints neither." * assumed
    for name, value in values.items():
        yield Claim(name, value, on=pooled, remark=remark)
    if assumed:
        yield Claim("cwmdu_qmed", [], on=PRINTED, remark="BFIHOST and FARL were not published.")
    else:
        yield Claim("cwmdu_qmed", pooled["qmed"], on=pooled)


def _berms(berms: xr.Dataset) -> Iterator[Claim]:
    """Tables 2 and 3."""
    before, after = (berms.assign(_feh_terms(berms)).sel(fit=fit) for fit in ("pooled", "berms"))
    pooled, fitted = (fit["discharge"].sel(return_period=100) for fit in (before, after))
    others = sorted([20, *OTHER_PERIODS])
    printed = berms.attrs["basis"] == "printed"
    source = "From the twelve flows of Table 2." if printed else "From the supplied berms."
    yield Claim("cwmdu_q100_pooled", pooled, on=PRINTED)
    yield Claim("cwmdu_beta_pooled", before["beta"], on=PRINTED)
    yield Claim("cwmdu_variate_rank1", berms["variate"].sel(rank=1), on=berms)
    yield Claim("cwmdu_sse_before", before["sum_of_squares"], on=berms)
    yield Claim("cwmdu_mu", after["qmed"], on=berms)
    yield Claim("cwmdu_beta", after["beta"], on=berms)
    yield Claim("cwmdu_lcv_fitted", after["l_cv"], on=berms)
    yield Claim("cwmdu_sse_after", after["sum_of_squares"], on=berms)
    yield Claim("cwmdu_q100_berm", fitted, on=berms, remark=source)
    yield Claim("cwmdu_increase", 100 * (fitted / pooled - 1), on=berms)
    yield Claim("table3_pooled", before["discharge"].sel(return_period=others), on=PRINTED)
    yield Claim("table3_berms", after["discharge"].sel(return_period=others), on=berms)
