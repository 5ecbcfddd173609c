"""The numbers that Longfield et al. (2018) print, computed from results and keyed by claim."""

from typing import Any

import xarray as xr

from floodmark.sediment.tables import PERIODS

#: The rows of Tables 1 and 3 that have no claims of their own.
OTHER_PERIODS = [2, 5, 10, 50, 200]


def _percent_change(curves: xr.DataArray) -> xr.DataArray:
    curves = curves.sel(return_period=PERIODS)
    return 100 * (curves / curves.sel({curves.dims[0]: 0}, drop=True) - 1)


def _table_cells(fits: dict[str, xr.DataArray]) -> dict[str, Any]:
    return {
        f"{claim}_{name}": fit.sel(return_period=periods)
        for name, fit in fits.items()
        for claim, periods in (("q100", 100), ("table1", OTHER_PERIODS))
    }


def palaeoflood_findings(palaeo: xr.Dataset) -> dict[str, Any]:
    """The likelihood fits of Table 1, and the changes of Fig. 8."""
    fits = {"ml": palaeo["gauged_discharge"]}
    fits |= {f"k{k}": palaeo["discharge"].sel(events=k) for k in palaeo["events"].values}
    by_threshold = _percent_change(palaeo["by_threshold"])
    return {
        "montford_years": palaeo.sizes["flood"],
        "montford_qmed": palaeo["peak"].median(),
        **_table_cells(fits),
        "q20_ml": fits["ml"].sel(return_period=20),
        "q20_palaeofloods": palaeo["discharge"].sel(return_period=20),
        **{
            f"x0_q{period}_{way}": by_threshold.sel(return_period=period, percent=change)
            for period in (5, 100)
            for way, change in (("up", 20), ("down", -20))
        },
        "k_sensitivity": abs(_percent_change(palaeo["by_count"])).max(),
        "h_sensitivity": abs(_percent_change(palaeo["by_span"])).max(),
    }


def single_site_findings(pooled: xr.Dataset, palaeo: xr.Dataset) -> dict[str, Any]:
    """The enhanced single site of Table 1, and how far the highest count of floods lowers it."""
    reduction = 100 * (1 - palaeo["discharge"].isel(events=-1) / pooled["discharge"])
    return {
        **_table_cells({"ess": pooled["discharge"]}),
        "q20_ess": pooled["discharge"].sel(return_period=20),
        **{f"q{period}_reduction": reduction.sel(return_period=period) for period in (5, 100)},
    }


def group_findings(pooled: xr.Dataset) -> dict[str, Any]:
    """The pooling group of the ungauged site."""
    return {
        "cwmdu_pool_lcv": pooled["l_cv"],
        "cwmdu_pool_lskew": pooled["l_skewness"],
        "cwmdu_pool_size": [pooled.sizes["member"], pooled["n_years"]],
        **{
            f"cwmdu_pool_{name}": [pooled[f"member_{name}"].min(), pooled[f"member_{name}"].max()]
            for name in ("area", "farl", "urbext2000")
        },
    }


def berm_findings(berms: xr.Dataset) -> dict[str, Any]:
    """Tables 2 and 3."""
    before, after = (berms.sel(fit=name) for name in ("pooled", "berms"))
    q100 = berms["discharge"].sel(return_period=100)
    return {
        "cwmdu_q100_pooled": q100.sel(fit="pooled"),
        "cwmdu_beta_pooled": before["scale"] / before["location"],
        "cwmdu_variate_rank1": berms["variate"].sel(rank=1),
        "cwmdu_sse_before": before["squared_error"].sum(),
        "cwmdu_mu": after["location"],
        "cwmdu_beta": after["scale"] / after["location"],
        "cwmdu_sse_after": after["squared_error"].sum(),
        "cwmdu_q100_berm": q100.sel(fit="berms"),
        "cwmdu_increase": 100 * (q100.sel(fit="berms") / q100.sel(fit="pooled") - 1),
        "table3_pooled": before["discharge"].sel(return_period=sorted([20, *OTHER_PERIODS])),
        "table3_berms": after["discharge"].sel(return_period=sorted([20, *OTHER_PERIODS])),
    }
