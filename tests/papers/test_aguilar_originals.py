"""Generated records with the statistics that Aguilar et al. print get their claims judged."""

import numpy as np
import pandas as pd
import pytest
import shapely
import xarray as xr
from scipy import stats

from floodmark.io.daily_store import daily_store
from floodmark.io.errors import InputError
from floodmark.io.outlines import outline_store
from floodmark.io.provenance import Provenance
from floodmark.papers.aguilar import claims
from floodmark.papers.aguilar.originals import hold_flow, hold_weather
from floodmark.papers.aguilar.printed import SEASONS, printed_correlations, printed_rivers
from floodmark.papers.aguilar.records import own_stations
from floodmark.papers.aguilar.standin import simulate_stations
from floodmark.pipeline.claims import judge
from floodmark.pipeline.config import defaults
from floodmark.pipeline.originals import mismatches
from floodmark.pipeline.paths import PUBLISHED
from floodmark.updating.anomalies import anomaly_correlations
from floodmark.updating.dependence import subset_correlations
from floodmark.updating.description import describe_flow, describe_weather
from floodmark.updating.result import analyse_update

PRINTED, SETTINGS = printed_rivers().astype(object), defaults()["aguilar"]
# West, south, east and north of boxes with about the basins' areas.
BOXES = {"po": (7.3, 44.3, 11.4, 46.3), "danube": (9.5, 47.2, 17.4, 49.2)}


def scores(values):
    return stats.norm.ppf(stats.rankdata(values) / (len(values) + 1))


def scores_correlated_with(responses, rho, rng):
    """Normal scores whose correlations with the two `responses` lie within 0.004 of `rho`."""
    responses = np.array([scores(each) for each in responses])
    weights = np.linalg.solve(np.corrcoef(responses), rho)
    while True:
        noise = rng.normal(size=responses.shape[1])
        noise -= np.linalg.lstsq(responses.T, noise)[0] @ responses
        rest = np.sqrt(1 - weights @ rho) * stats.zscore(noise)
        found = scores(weights @ stats.zscore(responses, axis=1) + rest)
        if np.abs(np.corrcoef(found, responses)[0, 1:] - rho).max() < 0.004:
            return found


def flows_like_the_papers(river):
    """Table 1's mean and SD and all of Table 3, between years of quite other flows."""
    row, season, rng = PRINTED.loc[river], SEASONS[river], np.random.default_rng(1)
    years = np.arange(row["first_year"], row["last_year"] + 1)
    peak, mean = map(scores, rng.multivariate_normal([0, 0], [[1, 0.6], [0.6, 1]], years.size).T)
    levels = np.ones((years.size, 12))
    levels[:, season.first_month - 1 : season.last_month] = 2 * np.exp(0.2 * mean[:, None])
    for lag, printed in printed_correlations().query(f"river == '{river}'").groupby("lag"):
        month, back = season.month_before(lag)
        earlier = scores_correlated_with((peak[back:], mean[back:]), printed["rho"].values, rng)
        levels[: years.size - back, month.first_month - 1] = np.exp(0.7 * earlier)
    days = pd.date_range(str(years[0]), f"{years[-1]}-12-31")
    flow = pd.Series(levels[days.year - years[0], days.month - 1], days)
    # A flood of one day takes its water from the season's first month, so that the mean stays.
    first, flood = (days.month == season.first_month), (days.month == season.last_month)
    flood &= days.day == 15
    excess = 8 * np.exp(0.1 * peak) - flow[flood].values
    flow[flood] += excess
    flow[first] -= np.repeat(excess / 31, 31)
    flow = row["mean_m3s"] + row["sd_m3s"] * stats.zscore(flow, ddof=1)
    return pd.Series(flow, days).reindex(pd.date_range("1895", "2020-12-31"), fill_value=9000.0)


def station_files(river, folder):
    """HISTALP files with Table 1's number of stations, and its means."""
    row, files = PRINTED.loc[river], []
    for east, north, quantity, values in simulate_stations(BOXES[river], row, seed=1):
        unit, factor = ("mm", 1) if quantity == "precipitation" else ("0,1 °C", 10)
        table = (factor * (values - values.mean() + row[f"{quantity}_mean"])).values.reshape(-1, 12)
        head = {"unit": unit, "station": len(files), "country_code": "AT", "missing-value": 999999}
        head |= {"longitude": east, "latitude": north}
        files.append(folder / f"{river}_{len(files)}.csv")
        files[-1].write_text(
            "".join(f"# {key}: {value}\n" for key, value in head.items())
            + pd.DataFrame(table, values.index.year.unique()).to_csv(sep=";", header=False),
            encoding="utf-8",
        )
    return files


def weather_of(river, files, box=None):
    outline = outline_store([shapely.box(*box or BOXES[river])]).assign_attrs(outline_kind="box")
    years = PRINTED.loc[river, ["first_year", "last_year"]]
    return hold_weather(describe_weather(own_stations(files, river), outline, *years), river)


def faults(store):
    return " ".join(mismatches(store))


@pytest.fixture(scope="module")
def judged(tmp_path_factory):
    stores = {}
    for river in claims.RIVERS:
        daily = daily_store(discharge=flows_like_the_papers(river))
        daily = hold_flow(daily, river, SETTINGS[river])
        flow, years = (
            daily["discharge"].to_series(),
            PRINTED.loc[river, ["first_year", "last_year"]],
        )
        update = analyse_update(flow, 0.9, SEASONS[river], years=tuple(years))
        assert "Sep 2020" in update.attrs["outlook_month"].replace("Apr", "Sep")
        results = {
            "daily": daily,
            "update": update,
            "flow": describe_flow(flow, 0.9, *years),
            "subsets": subset_correlations(update, 0.8),
            "anomalies": anomaly_correlations(flow, update, 0.9, *years),
            "weather": weather_of(river, station_files(river, tmp_path_factory.mktemp(river))),
        }
        for name, result in results.items():
            assert not faults(result)
            stores[f"{river}_{name}"] = result.assign_attrs(Provenance("original").attrs())
    table = judge(PUBLISHED / "aguilar" / "claims.csv", claims.claims(stores))
    return table.set_index(table["id"].str.removeprefix("aguilar."))


def test_every_claim_is_judged_and_those_that_were_built_in_are_reproduced(judged):
    assert "not_tested" not in set(judged["verdict"])
    built_in = judged.filter(regex="^table3|_rho_(peak|meanflow)|_flow_(mean|sd)|p_mean$", axis=0)
    assert built_in["verdict"].tolist() == ["reproduced"] * 17


def test_arithmetic_gives_way_to_the_record_and_no_note_says_otherwise(judged):
    replaced = judged.filter(regex="_(sep|jul|apr)_|runoff", axis=0)
    assert replaced[["basis", "kind"]].values.tolist() == [["original", "records"]] * 9
    assert not replaced["note"].str.contains("From the printed|printed one too").any()
    rho, mean = judged.loc[["po_rho_peak", "po_sep_peak_mean"], "computed"].astype(float)
    assert mean == pytest.approx(1.64485 * rho, abs=1e-5)


@pytest.mark.parametrize(
    ("factor", "since", "settings", "why"),
    [
        (958 / 1470, "1895", {}, "its mean flow (m³/s) is 958, against 1470"),
        (1, "1961", {}, "runs from 1961 to 2020 and covers 54 % of 1920–2009"),
        (1, "1895", {"last_year": 2020}, "aguilar.po.last_year is not the paper's 2009"),
        (1, "1895", {"flood_season": None}, "flood_season is not the paper's [10, 11]"),
    ],
)
def test_another_gauge_period_or_season_is_a_substitute(factor, since, settings, why):
    daily = daily_store(discharge=factor * flows_like_the_papers("po")[since:])
    held = hold_flow(daily, "po", SETTINGS["po"] | settings)
    assert why in faults(held)
    assert held.sizes == daily.sizes


def test_other_stations_or_another_outline_are_a_substitute(tmp_path):
    files = station_files("po", tmp_path)
    assert "17 stations give its precipitation, against 18" in faults(weather_of("po", files[1:]))
    assert "km², against 71000" in faults(weather_of("po", files, (7, 44, 12, 47)))
    with pytest.raises(InputError, match="names no file of temperature"):
        own_stations(files[:18], "po")


def test_a_seasonal_cycle_added_to_the_flows_leaves_the_deseasonalised_correlations():
    flow, years = flows_like_the_papers("po")["1920":"1959"], (1920, 1959)
    update = analyse_update(flow, 0.9, SEASONS["po"])
    # A cycle as high as this puts every season's peak on 1 October.
    cycle = 1e5 * ((flow.index.month == 10) & (flow.index.day == 1))
    plain, added = (anomaly_correlations(x, update, 0.9, *years) for x in (flow, flow + cycle))
    xr.testing.assert_allclose(plain["rho_deseasonalised"], added["rho_deseasonalised"], atol=0.01)
    # The cycle shifts a month's mean, and the season's, by the same amount in every year.
    means = plain.sel(response="mean_flow", lag=1)
    assert float(means["rho_deseasonalised"]) == pytest.approx(float(means["rho"]))
    gappy = anomaly_correlations(flow.mask(flow.index.day == 1), update, 0.9, *years)
    assert gappy["rho_detrended"].isnull().all() and "not deseasonalised" in gappy.attrs["warnings"]
