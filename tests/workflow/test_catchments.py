"""From a `catchments` entry to design floods and a page, on files that the test writes."""

import os

import lmoments3.distr
import pandas as pd
import pytest
from browser import faults_of, open_pages
from rivers import ODD_NAME, PEAKS, peaks_file, write_rivers

pytestmark = pytest.mark.workflow

STANDARD = {
    "gev_lmoments",
    "glo_lmoments",
    "gumbel_lmoments",
    "lp3_lmoments",
    "gev_bayes",
    "gev_informed",
    "lp3_ema",
}


@pytest.fixture(scope="module")
def run(new_folder):
    folder = new_folder()
    write_rivers(folder)
    folder.write("results/catchments/gone/index.html", "<h1>Gone</h1>")
    folder.output = folder.run("catchments")
    return folder


def floods(run, name):
    return pd.read_csv(run / f"results/catchments/{name}/design_floods.csv")


def page(run, name):
    return (run / f"results/catchments/{name}/index.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "methods"),
    [
        ("01022500", STANDARD | {"tmps_bayes"}),
        (ODD_NAME, STANDARD | {"glo_palaeofloods", "glo_berms"}),
        ("dry", STANDARD - {"lp3_lmoments"}),
    ],
)
def test_each_input_unlocks_its_methods(run, name, methods):
    table = floods(run, name)
    assert list(table)[:6] == ["method", "return_period", "discharge", "lower", "upper", "n_years"]
    assert set(table["method"]) == methods
    assert set(table["basis"]) == {"original"}
    assert (table["lower"] <= table["discharge"]).all()
    assert (table["discharge"] <= table["upper"]).all()
    for _, rows in table.groupby("method"):
        assert rows["return_period"].iloc[[0, -1]].tolist() == [2, 1000]
        assert rows["discharge"].is_monotonic_increasing
    assert "an error in floodmark" not in page(run, name)


def test_the_table_of_flood_types_names_and_counts_them(run):
    tables = run / "results/catchments/01022500/tables"
    counts = pd.read_csv(tables / "flood_types.csv").set_index("type")["events"]
    assert dict(counts) == dict(pd.read_csv(tables / "flood_events.csv")["type"].value_counts())


def test_the_floods_are_those_of_a_peer_library(run):
    table = floods(run, ODD_NAME).query("return_period == 100").set_index("method")
    for method, peer in (("gev", lmoments3.distr.gev), ("glo", lmoments3.distr.glo)):
        expected = peer.ppf(0.99, **peer.lmom_fit(PEAKS))
        assert table.loc[f"{method}_lmoments", "discharge"] == pytest.approx(expected, rel=1e-4)
    assert table.loc["gev_bayes", "n_years"] == 45 + 251


def test_the_page_says_what_was_dropped_skipped_or_failed(run):
    assert "245 of 365 days have a value" in page(run, "01022500")
    assert "FEH pooling: needs <code>descriptors</code>" in page(run, "01022500")
    assert "log-Pearson III needs peaks above zero" in page(run, "dry")
    assert "check the units; short record" in floods(run, "dry")["note"][0]
    assert floods(run, "empty").empty
    assert "No method gave design floods" in page(run, "empty")


def notices(run, name):
    return pd.read_csv(run / f"results/catchments/{name}/tables/notices.csv")


def flagged(run, name, flag):
    """The methods all of whose rows carry `flag`."""
    table = floods(run, name)
    return set(table["method"]) - set(table["method"][~table["note"].str.contains(flag, na=False)])


def test_the_bias_of_years_without_events_is_told_on_the_annual_fits_alone(run):
    assert flagged(run, "listed", "years without events") == STANDARD


def test_a_file_that_may_be_cut_off_is_told_wherever_it_was_used(run):
    flag = "file may be cut off"
    assert flagged(run, "listed", flag) == STANDARD | {"tmps_bayes"}
    assert flagged(run, ODD_NAME, flag) == {"glo_berms"}
    for name in ("listed", ODD_NAME):
        assert "The last line has no line end" in page(run, name)


@pytest.mark.parametrize("name", ["01022500", ODD_NAME, "dry", "listed", "empty"])
def test_each_notice_is_listed_once_and_every_flag_of_a_row_is_among_them(run, name):
    table = notices(run, name)
    assert list(table)[:3] == ["flag", "level", "text"]
    assert set(table["level"]) <= {"warning", "note"}
    assert table["text"].is_unique
    assert "see text" not in set(table["flag"])
    starts = {note.split("; ")[0] for note in floods(run, name)["note"].dropna()}
    assert starts <= set(table["flag"])


def test_the_limits_set_under_miniussi_hold_for_a_catchment(run):
    texts = " ".join(notices(run, "01022500")["text"])
    assert "With only 38 maxima the step-change test can show little" in texts
    assert "not below 0.011" in texts


def test_each_page_opens_with_its_recommendation(run):
    chosen = {
        name: set(floods(run, name).query("recommended")["method"])
        for name in ("01022500", "listed")
    }
    assert chosen == {"01022500": {"gev_informed"}, "listed": {"tmps_bayes"}}
    assert "No design flood is recommended" in page(run, "empty")


def test_the_rows_of_all_catchments_are_gathered(run):
    table = pd.read_csv(run / "results/catchments.csv", dtype={"id": str})
    assert set(table["id"]) == {"01022500", f"'{ODD_NAME}", "dry", "listed"}
    ours = table[table["id"] == "01022500"].drop(columns="id").reset_index(drop=True)
    pd.testing.assert_frame_equal(ours, floods(run, "01022500"))


def test_an_update_without_skill_gives_no_floods(run):
    outlook = pd.read_csv(run / "results/catchments/01022500/tables/seasonal_outlook.csv")
    assert not outlook["has_skill"].any()
    assert outlook["updated"].isna().all()
    assert outlook["usual"].notna().all()


def test_a_folder_that_is_no_longer_in_the_config_is_named(run):
    assert "Not in the config, and so not updated, in results/catchments/: 'gone'." in run.output


def test_a_catchment_is_never_pooled_from_a_stand_in(run):
    assert "FEH pooling not computed" in run.output
    assert "<b>Not computed:</b>" in page(run, ODD_NAME)
    assert "synthetic" not in page(run, ODD_NAME)


def test_pages_work_in_a_browser_and_names_stay_text(run):
    for folder in {path.parent for path in (run / "results/catchments").glob("*/*.csv")}:
        assert faults_of(folder, [folder / "index.html"]) == []
    (seen,), _ = open_pages([run / f"results/catchments/{ODD_NAME}/index.html"])
    assert seen["title"] == ODD_NAME


def test_the_browser_check_can_fail(tmp_path):
    (tmp_path / "a.html").write_text('<h1>A</h1><img src="no.png"><a href="no.html">b</a>')
    (tmp_path / "b.html").write_text('<h1 style="width: 900px">B</h1><script>nothing()</script>')
    assert len(faults_of(tmp_path, tmp_path.glob("*.html"))) == 4


def test_new_content_under_an_old_date_reruns_that_catchment_alone(run):
    path = run / "my data/dry.csv"
    dates = path.stat().st_atime, path.stat().st_mtime
    path.write_text(peaks_file(PEAKS))
    os.utime(path, dates)
    planned = run.planned("catchments")
    assert "results/catchments/dry/index.html" in planned
    assert {name for name in planned if "/catchments/dry/" not in name} == {
        "results/catchments.csv"
    }


def test_a_deleted_table_is_made_again(run):
    (run / "results/catchments/listed/design_floods.csv").rename(run / "aside.csv")
    planned = run.planned("catchments")
    (run / "aside.csv").rename(run / "results/catchments/listed/design_floods.csv")
    assert "results/catchments/listed/design_floods.csv" in planned


def test_a_bad_file_is_refused_with_its_line_and_leaves_no_old_page(folder):
    for name in ("a/index.html", "a/design_floods.csv", "a/tables/notices.csv", "a/mine.txt"):
        folder.write(f"results/catchments/{name}", "old")
    folder.write("q.csv", "date,flow\n2001-01-01,3\n2001-01-02,-4\n2001-01-03,5\n")
    folder.write(
        "config/config.yaml", "catchments: {a: {discharge: {file: q.csv, units: m3/s}}, b: {}}"
    )
    output = folder.run("catchments", fails=True)
    assert "catchments_partial.csv has the catchments that finished: 1 of 2" in output
    assert [path.name for path in folder.path.glob("results/*.csv")] == ["catchments_partial.csv"]
    assert "catchment 'a': q.csv, line 3" in output
    assert "Traceback" not in output
    assert [path.name for path in (folder / "results/catchments/a").iterdir()] == ["mine.txt"]


def test_a_folder_without_catchments_says_so(folder):
    assert "No catchment is configured" in folder.run("catchments")
