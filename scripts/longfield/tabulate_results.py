"""The tables and claims of the longfield branch."""

import pandas as pd

from floodmark.feh.growth import glo_l_cv
from floodmark.io.export import write_csv
from floodmark.pipeline.claims import Ledger
from floodmark.pipeline.job import Job
from floodmark.stats.distributions import GLO
from floodmark.stats.frequency import design_table

PERIODS = [2, 5, 10, 20, 50, 100, 200]
OTHER_PERIODS = [2, 5, 10, 50, 200]


def table1(gauged, palaeo):
    fits = [design_table(palaeo.sel(events=k), f"{k} palaeofloods") for k in palaeo.events.values]
    varied = palaeo["by_threshold"].sel(return_period=palaeo["design_period"].values)
    fits[-1]["threshold_10pc_lower"] = varied.sel(percent=-10).values
    fits[-1]["threshold_10pc_higher"] = varied.sel(percent=10).values
    table = pd.concat([design_table(gauged, "gauged"), *fits])
    return table[table["return_period"].isin(PERIODS)]


def table2(berms):
    columns = berms.drop_dims(["return_period", "design_period"])
    # The column `scale` of every table says whether the run was a quick one.
    columns = columns.rename({name: f"glo_{name}" for name in ("location", "scale", "shape")})
    return columns.to_dataframe(["fit", "rank"]).reset_index()


def percent_change(curves):
    curves = curves.sel(return_period=PERIODS)
    return 100 * (curves / curves.sel({curves.dims[0]: 0}, drop=True) - 1)


def montford_claims(maxima, gauged, palaeo):
    fits = {"ml": gauged["discharge"]}
    fits |= {f"k{k}": palaeo["discharge"].sel(events=k) for k in palaeo["events"].values}
    by_threshold = percent_change(palaeo["by_threshold"])
    return {
        "montford_years": gauged["n_years"],
        "montford_qmed": maxima["peak"].median(),
        **{f"q100_{name}": fit.sel(return_period=100) for name, fit in fits.items()},
        **{f"table1_{name}": fit.sel(return_period=OTHER_PERIODS) for name, fit in fits.items()},
        "q20_ml": gauged["discharge"].sel(return_period=20),
        "q20_palaeofloods": palaeo["discharge"].sel(return_period=20),
        **{
            f"x0_q{period}_{way}": by_threshold.sel(return_period=period, percent=change)
            for period in (5, 100)
            for way, change in (("up", 20), ("down", -20))
        },
        "k_sensitivity": abs(percent_change(palaeo["by_count"])).max(),
        "h_sensitivity": abs(percent_change(palaeo["by_span"])).max(),
    }


def cwmdu_claims(berms):
    before, after = (berms.sel(fit=name, return_period=100) for name in ("pooled", "berms"))
    return {
        "cwmdu_q100_pooled": before["discharge"],
        "cwmdu_beta_pooled": before["scale"] / before["location"],
        "cwmdu_variate_rank1": berms["variate"].sel(rank=1),
        "cwmdu_sse_before": before["squared_error"].sum(),
        "cwmdu_mu": after["location"],
        "cwmdu_beta": after["scale"] / after["location"],
        "cwmdu_lcv_fitted": glo_l_cv(GLO(after["location"], after["scale"], after["shape"])),
        "cwmdu_sse_after": after["squared_error"].sum(),
        "cwmdu_q100_berm": after["discharge"],
        "cwmdu_increase": 100 * (after["discharge"] / before["discharge"] - 1),
    }


with Job(snakemake) as job:
    maxima, gauged, palaeo, berms = map(job.load, ("maxima", "gauged", "palaeo", "berms"))
    job.table("table1_montford_floods", table1(gauged, palaeo), palaeo)
    job.table("table2_cwmdu_least_squares", table2(berms), berms)

    ledger = Ledger(job.input.published)
    ledger.add(montford_claims(maxima, gauged, palaeo), palaeo)
    ledger.add(cwmdu_claims(berms), berms)
    write_csv(ledger.table(), job.output.claims)
