"""The tables of Aguilar et al., and the numbers that they print.

Most claims form grids. A docstring gives their ids, with the alternatives in braces.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import xarray as xr
from scipy.special import ndtri

from floodmark.papers.aguilar.printed import printed_correlations, printed_rivers
from floodmark.pipeline.exhibits import Claim, Exhibit, Stores
from floodmark.pipeline.inputs import PRINTED
from floodmark.updating import tables as make
from floodmark.updating.metagaussian import Correlation, conditional_normal

RIVERS = ("po", "danube")
LEVEL, RETURN_PERIOD = 0.95, 200
LAST_PRINTED_DIGIT = 0.01
SECONDS_A_YEAR = 365.25 * 86_400
# The months, responses and moments whose conditional normal scores section 4.2.3 prints.
_CONDITIONALS = {
    "po": (("Sep", "peak", 2), ("Jul", "peak", 2), ("Sep", "mean_flow", 2)),
    "danube": (("Apr", "peak", 1), ("Apr", "mean_flow", 1)),
}
_SHORT = {"mean_flow": "meanflow", "precipitation": "precip", "temperature": "temp"}


def tables(stores: Stores) -> Iterator[Exhibit[pd.DataFrame]]:
    """Each table stacks both rivers, and each row has its own basis."""
    for name, tabulate, subjects in (
        ("table1_records", make.record_table, ["flow", "weather"]),
        ("table2_hurst", make.hurst_table, ["flow", "weather"]),
        ("table3_correlations", make.correlation_table, ["update"]),
        ("tableR1_random_subsets", make.subset_table, ["subsets"]),
        ("extra_deseasonalised", make.anomaly_table, ["anomalies"]),
        ("extra_flood_seasons", make.season_table, ["update"]),
        ("extra_updated_floods", make.flood_table, ["update"]),
        ("extra_conditional_flows", make.conditional_table, ["update"]),
        ("extra_outlook", make.outlook_table, ["update"]),
        ("extra_skill", make.skill_table, ["update"]),
    ):
        results = [(river, stores[f"{river}_{each}"]) for river in RIVERS for each in subjects]
        table = pd.concat(tabulate(x).assign(river=river, basis=x.basis) for river, x in results)
        table = table[["river", *table.columns.drop(["river", "basis"]), "basis"]]
        yield Exhibit(name, table.reset_index(drop=True), on=[result for _, result in results])


def claims(stores: Stores) -> Iterator[Claim]:
    for river in RIVERS:
        yield from _update(river, stores[f"{river}_update"])
        yield from _description(river, stores[f"{river}_flow"])
        yield from _description(river, stores[f"{river}_weather"])
        yield from _subsets(river, stores[f"{river}_subsets"])
        yield from _table3(river, stores[f"{river}_update"])
        yield _anomalies(river, stores[f"{river}_anomalies"])
        yield from conditional_claims(river, stores[f"{river}_update"])
    yield runoff_share(stores["po_flow"])
    yield from printed_claims()


def _update(river: str, update: xr.Dataset) -> Iterator[Claim]:
    """Correlations, 200-year floods (m3/s) and the timing of floods.

    {po,danube}_{rho_peak,rho_meanflow,q200,q200_updated,q200_rise,wettest_year}
    {po,danube}_{regularity_maxima,regularity_events,spread_maxima}
    """
    given = update.sel(lag=1, level=LEVEL, return_period=RETURN_PERIOD)
    years = update["year"].to_numpy()
    remark = f"{years.size} seasons ({update.attrs['season']}) of {years[0]}–{years[-1]}."
    for name, value in {
        "rho_peak": given["rho"].sel(response="peak"),
        "rho_meanflow": given["rho"].sel(response="mean_flow"),
        "q200": given["usual"],
        "q200_updated": given["updated"],
        "q200_rise": 100 * (given["updated"] / given["usual"] - 1),
        "wettest_year": update["wettest_year"],
        "regularity_maxima": update["regularity"].sel(sample="maxima"),
        "regularity_events": update["regularity"].sel(sample="events"),
        "spread_maxima": update["spread_months"].sel(sample="maxima"),
    }.items():
        yield Claim(f"{river}_{name}", value, on=update, remark=remark)


def _description(river: str, result: xr.Dataset) -> Iterator[Claim]:
    """Tables 1 and 2, from a description of flow or of weather.

    {po,danube}_{flow,precip,temp}_{mean,sd}
    hurst_{po,danube}_{daily_flow,monthly_flow,precip,temp}_{rs,av,dv}
    """
    for series in set(result["series"].values) - {"monthly_flow"}:
        for moment in ("mean", "sd"):
            name = f"{river}_{_SHORT.get(series, 'flow')}_{moment}"
            yield Claim(name, result[f"{series}_{moment}"], on=result)
    for (series, estimator), hurst in result["hurst"].sel(trend="kept").to_series().items():
        yield Claim(f"hurst_{river}_{_SHORT.get(series, series)}_{estimator}", hurst, on=result)


def _subsets(river: str, subsets: xr.Dataset) -> Iterator[Claim]:
    """The reply's Table 1: {po,danube}_subset_{mean,sd,min,max}"""
    row = make.subset_table(subsets).iloc[0]
    for name in ("mean", "sd", "min", "max"):
        yield Claim(f"{river}_subset_{name}", row[name], on=subsets)


def _table3(river: str, update: xr.Dataset) -> Iterator[Claim]:
    """The eight earlier months: table3_{po,danube}_{peak,meanflow}"""
    for response in ("peak", "mean_flow"):
        rho = update["rho"].sel(response=response).drop_sel(lag=1)
        yield Claim(f"table3_{river}_{_SHORT.get(response, response)}", rho, on=update)


def _anomalies(river: str, anomalies: xr.Dataset) -> Claim:
    """The reply's test on deseasonalised flows: {po,danube}_rho_change"""
    last = anomalies.sel(lag=1, response="peak")
    remark = (
        f"The correlation is {last['rho']:.3f} as observed, {last['rho_deseasonalised']:.3f} "
        f"without the seasonal cycle, and {last['rho_detrended']:.3f} without the trend too."
    )
    change = abs(last["rho_detrended"] - last["rho"])
    return Claim(f"{river}_rho_change", change, on=anomalies, remark=remark)


def _is_original(result: xr.Dataset) -> bool:
    return result.attrs.get("basis") == "original"


def conditional_claims(river: str, update: xr.Dataset) -> Iterator[Claim]:
    """From the original record's correlations, or else from the printed ones.

    po_{sep_peak,jul_peak,sep_meanflow}_{mean,sd}
    danube_{apr_peak,apr_meanflow}_mean
    """
    original = _is_original(update)
    printed = printed_correlations().query(f"river == '{river}'")
    rho = (make.correlation_table(update) if original else printed).set_index(["month", "response"])
    remark = "" if original else "From the printed correlation."
    for month, response, n_moments in _CONDITIONALS[river]:
        name = f"{river}_{month.lower()}_{_SHORT.get(response, response)}"
        found = conditional_normal(rho["rho"][month, response], ndtri(LEVEL))
        for moment, value in zip(("mean", "sd")[:n_moments], found, strict=False):
            yield Claim(
                f"{name}_{moment}", value, on=update if original else PRINTED, remark=remark
            )


def runoff_share(flow: xr.Dataset) -> Claim:
    """From the original record's mean flow, or else from the printed one."""
    po, original = printed_rivers().loc["po"], _is_original(flow)
    mean = float(flow["daily_flow_mean"]) if original else po["mean_m3s"]
    share = 100 * mean * SECONDS_A_YEAR / (1e9 * po["rain_km3"])
    remark = "" if original else "The mean flow is the printed one too."
    return Claim("po_runoff_share", share, on=flow if original else PRINTED, remark=remark)


def printed_claims() -> Iterator[Claim]:
    """From other printed numbers: {po,danube}_{q200_rise_printed,subset_sd_expected}"""
    rivers, table3 = printed_rivers(), printed_correlations()
    n_years = rivers["n_years"]
    limits = [Correlation(r.rho, n_years[r.river]).clipped_interval() for r in table3.itertuples()]
    gaps = np.abs(table3[["lower", "upper"]].to_numpy() - limits).max(axis=1)
    yield Claim("table3_intervals", np.count_nonzero(gaps <= LAST_PRINTED_DIGIT), on=PRINTED)

    rho = table3.query("lag == 1 and response == 'peak'").set_index("river")["rho"]
    for river, row in rivers.iterrows():
        rise = 100 * (row["q200_updated"] / row["q200"] - 1)
        yield Claim(f"{river}_q200_rise_printed", rise, on=PRINTED)
        spread = np.sqrt(1 / row["subset_years"] - 1 / row["n_years"])
        yield Claim(f"{river}_subset_sd_expected", (1 - rho[river] ** 2) * spread, on=PRINTED)
