"""A supplied record is judged as Wechselburg's only if it has the paper's years and flows."""

import numpy as np
import pandas as pd
import pytest
from in_process import judged, run_script

from floodmark.floodtypes.curves import gev_of
from floodmark.io.stores import read_store
from floodmark.papers.fischer.claims import claims
from floodmark.papers.fischer.printed import equivalent_record, printed_table
from floodmark.papers.fischer.standin import simulate_daily
from floodmark.pipeline.config import defaults
from floodmark.stats.distributions import GEV

TABLE2 = printed_table("parameters").set_index(["fit", "type"]).loc["pwm"]
LARGEST = {"AMS": [915, 1000, 1010], "R1": [915, 1000], "R2": [1010]}
CHAINS = {"mcmc": {"seed": 1, "max_steps": 20}}


def peaks_of(row, size, gev=None):
    """Peaks with the moments of a row of Table 2, in random order."""
    largest = np.array(LARGEST.get(row, []), float)
    peaks = equivalent_record(gev or gev_of(TABLE2.loc[row]), size, largest)
    return np.random.default_rng(1).permutation(peaks)


def listed(folder, annual=None, factor=1):
    """Events and maxima with the paper's counts and moments, and then eleven more years."""
    kinds = TABLE2["events"].dropna().astype(int)
    peaks = np.concatenate([peaks_of(kind, size) for kind, size in kinds.items()])
    events = pd.DataFrame({"peak": peaks, "type": kinds.index.repeat(kinds)})
    events = events.sample(frac=1, random_state=1)
    events["date"] = pd.date_range("1910-01-10", "2013-06-03", periods=248).normalize()
    later = {
        "date": pd.date_range("2014-03-01", periods=11, freq="365D"),
        "peak": 300,
        "type": "R1",
    }
    events = pd.concat([events, pd.DataFrame(later)])
    events.assign(peak=factor * events["peak"]).to_csv(folder / "events.csv", index=False)
    maxima = factor * np.append(peaks_of("AMS", 104, annual), [300] * 11)
    pd.DataFrame({"year": range(1910, 2025), "peak": maxima}).to_csv(folder / "m.csv", index=False)
    return {
        "events": {"file": str(folder / "events.csv"), "units": "m3/s", "mean_discharge": 25.8},
        "annual_maxima": {"file": str(folder / "m.csv"), "units": "m3/s"},
    }


def read(folder, keys):
    site = defaults()["fischer"]["wechselburg"] | keys
    daily = ["daily"] * bool(site["discharge"])
    river = run_script("fischer/read_wechselburg", folder, ["maxima", *daily], site=site)
    inputs = {"maxima": river.maxima, "daily": [river[name] for name in daily]}
    return river | run_script("fischer/find_events", folder, ["events"], inputs, site=site)


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    """The stores that do not depend on the record."""
    folder = tmp_path_factory.mktemp("fischer")
    outputs = ["curves", "history", "errors"]
    printed = run_script("fischer/rebuild_fischer", folder, outputs, records=10, few_records=True)
    (folder / "none.json").write_text('{"files": [], "missing": []}')
    raw = {"raw": folder / "none.json"}
    ardeche = run_script("fischer/read_ardeche", folder, ["maxima", "history"], raw)
    return printed, run_script("fischer/sample_gev", folder, ["fit"], ardeche, **CHAINS).fit


def ledger(folder, shared, keys):
    (printed, ardeche), river = shared, read(folder, keys)
    study = run_script(
        "fischer/build_history_experiment",
        folder,
        ["whole", "events", "maxima", "history"],
        river | {"printed": printed.history},
        historical=keys.get("historical"),
    )
    fits = run_script("fischer/fit_types", folder, ["moments", "sampled"], study, **CHAINS)
    paths = {"printed_curves": printed.curves, "ardeche_bayes": ardeche, "events": river["events"]}
    return judged("fischer", claims, paths | fits | {"study_maxima": study.maxima})


def test_a_record_with_the_papers_statistics_is_cut_and_judged(tmp_path, shared):
    table = ledger(tmp_path, shared, listed(tmp_path)).query("kind != 'benchmark'")
    assert set(table["basis"]) == {"original"}
    assert "not_tested" not in set(table["verdict"])
    assert not table["note"].str.contains("From the parameters|assumed|printed counts").any()
    built = "event_count type_counts rate_r1 q100_ams_syst table2_ams_syst table2_gev_syst"
    assert set(table.loc[built.split(), "verdict"]) == {"reproduced"}
    assert float(table.loc["ppwm_ams_as_published", "computed"]) == pytest.approx(764, abs=3)


def test_other_maxima_of_the_same_mean_change_the_verdict(tmp_path, shared):
    heavier = GEV(140, 66, 0.42)
    claim = ledger(tmp_path, shared, listed(tmp_path, heavier)).loc["q100_ams_syst"]
    assert float(claim["computed"]) == pytest.approx(heavier.return_level(100), rel=0.005)
    assert claim["verdict"] == "differs"


def test_another_river_tests_no_claim_and_says_why(tmp_path, shared):
    table = ledger(tmp_path, shared, listed(tmp_path, factor=1.3))
    records = table.query("kind == 'records'")
    assert set(records["basis"] + " " + records["verdict"]) == {"substitute not_tested"}
    assert records["note"].str.contains("291.5, against 224.2").all()
    assert set(table.query("kind == 'arithmetic'")["basis"]) == {"printed"}


@pytest.mark.parametrize(
    ("first", "mean", "fault"),
    [(1905, 25.8, ""), (1951, 25.8, "covers 60 % of 1910–2013"), (1905, 20, "20, against 25.8")],
)
def test_daily_flows_are_held_against_the_period_and_the_mean(tmp_path, first, mean, fault):
    flow = simulate_daily(first, 2016, 1)["discharge"]
    flow *= mean / flow["1909-11":"2013-10"].mean()
    flow.round(3).rename("q (m3/s)").to_csv(tmp_path / "q.csv", index_label="date")
    events = read_store(read(tmp_path, {"discharge": {"file": str(tmp_path / "q.csv")}})["events"])
    assert events.attrs["basis"] == ("substitute" if fault else "original")
    assert fault in events.attrs["warnings"]
    assert events["year"].values[[0, -1]].tolist() == ([first, 2017] if fault else [1910, 2013])
