"""The whole quick workflow from the wheel, as a newcomer with no network meets it."""

import contextlib
import subprocess
import zipfile

import pandas as pd
import pytest
import xarray as xr
from browser import faults_of
from PIL import Image
from rivers import PEAKS, peaks_file

from floodmark.pipeline.claims import COLUMNS
from floodmark.pipeline.paths import PAPERS, ROOT
from floodmark.pipeline.scorecard import as_markdown, count, read_claims

pytestmark = pytest.mark.workflow


@pytest.fixture(scope="module")
def run(new_folder):
    folder = new_folder()
    folder.package = folder.install_wheel()
    folder.output = folder.run("--quick")
    return folder


def claims(run):
    return pd.read_csv(run / "results/claims.csv", dtype=str).set_index("id", drop=False)


def papers_in(outputs):
    return {paper for paper in PAPERS if f"results/{paper}/claims.csv" in outputs}


@contextlib.contextmanager
def edited(path):
    before = path.read_bytes()
    path.write_bytes(before + b"\n# edited\n")
    yield
    path.write_bytes(before)


def test_the_run_says_at_both_ends_that_it_stands_on_stand_ins(run):
    assert run.output.count("SYNTHETIC STAND-INS") == run.output.count("QUICK RUN") == 2
    assert "reproduced      chosen     differs  not_tested" in run.output
    assert "steps done; running" in run.output
    assert len(run.output.splitlines()) <= 60


def test_no_claim_is_judged_on_a_stand_in(run):
    table = claims(run)
    assert tuple(table.columns) == COLUMNS
    assert set(table["paper"]) == set(PAPERS)
    assert set(table["basis"]) == {"synthetic", "printed"}
    assert set(table.query("basis == 'synthetic'")["verdict"]) == {"not_tested"}
    assert table.loc["fischer.q100_ams_syst", "verdict"] == "reproduced"
    assert table.query("verdict == 'differs'")["note"].notna().all()


def test_the_readme_has_the_verdicts_of_the_arithmetic_which_needs_no_record(run):
    scores = [x for x in count(read_claims(run / "results/claims.csv")) if x.kind == "arithmetic"]
    assert scores
    readme = (ROOT / "README.md").read_text(encoding="utf-8").splitlines()
    assert [line for line in as_markdown(scores) if line not in readme] == []


def test_every_output_says_what_it_stands_on(run):
    bases = {"synthetic", "printed"}
    for paper in PAPERS:
        figures = list(run.path.glob(f"results/{paper}/figures/*.png"))
        assert figures
        for path in figures:
            with Image.open(path) as image:
                assert image.info["basis"] in bases, path
            assert path.with_suffix(".pdf").exists()
        for path in run.path.glob(f"results/{paper}/tables/*.csv"):
            assert set(pd.read_csv(path)["basis"]) <= bases, path
    for path in run.path.glob("results/stores/**/*.nc"):
        store = xr.load_dataset(path, decode_times=False, decode_timedelta=False)
        assumed = path.match("cwmdu_assumed/descriptors.nc")  # two of them are not printed
        assert store.attrs["basis"] in ({"substitute"} if assumed else bases), path
        assert {"source", "input_sha256", "format_version"} <= set(store.attrs)
        assert all("units" in values.attrs for values in store.variables.values()), path


def test_the_wheel_carries_the_repositorys_own_files(run):
    for folder in ("config", "envs", "profiles", "rules", "scripts", "resources/published"):
        for path in (ROOT / folder).rglob("*.*"):
            if path.suffix != ".pyc":
                packed = run.package / "workflow" / path.relative_to(ROOT)
                assert packed.read_bytes() == path.read_bytes()


def test_every_page_says_at_its_top_what_it_stands_on(run):
    pages = list(run.path.glob("results/**/*.html"))
    assert len(pages) == len(PAPERS) + 2
    for page in pages:
        top = page.read_text(encoding="utf-8").partition("<h1>")[0]
        assert "Synthetic data" in top
        assert "Quick run" in top


def test_the_report_works_in_a_browser_at_phone_width(run):
    assert faults_of(run / "results", run.path.glob("results/**/*.html")) == []


def test_snakemakes_own_report_has_the_figures(run):
    run.run("--quick", "--report", "report.zip")
    with zipfile.ZipFile(run / "report.zip") as report:
        assert any(name.endswith("fig03_counts.png") for name in report.namelist())


def test_as_a_module_on_one_core_in_another_folder_it_gives_the_same_results(run, folder):
    folder.write(
        "Snakefile",
        "from floodmark import SNAKEFILE\n"
        "module floodmark:\n    snakefile: SNAKEFILE\n    config: {'quick': True}\n"
        "use rule * from floodmark as floodmark_*\n",
    )
    command = [run.python, "-m", "snakemake", "--cores", "1", "--scheduler", "greedy"]
    wanted = ["--", "results/claims.csv", "results/stores/witt/examples.nc"]
    subprocess.run(command + wanted, cwd=folder.path, env=run.environment, check=True)
    names = [path.relative_to(run.path) for path in run.path.glob("results/**/*.csv")]
    assert [
        name for name in names if (run / name).read_bytes() != (folder / name).read_bytes()
    ] == []
    stores = list(folder.path.glob("results/stores/**/*.nc"))
    assert len(stores) > 40
    for path in stores:
        assert xr.load_dataset(path).identical(
            xr.load_dataset(run / path.relative_to(folder.path))
        ), path


def test_a_second_run_does_nothing(run):
    assert run.planned("--quick") == set()


def test_a_setting_reruns_its_own_branch_alone(run):
    run.write("other.yaml", "witt: {dfa_scales: [8, 16, 32]}")
    planned = run.planned("--quick", "--configfile", "other.yaml")
    assert papers_in(planned) == {"witt"}
    assert "results/stores/sweep.nc" not in planned


def test_library_code_reruns_its_own_branch_alone(run):
    with edited(run.package / "updating/nqt.py"):
        assert papers_in(run.planned("--quick")) == {"aguilar"}


def test_a_mistyped_key_stops_the_run_with_one_line(run):
    output = run.run("--config", "sweep={sed: 2}", fails=True)
    assert "unknown key 'sweep.sed'; did you mean 'sweep.seed'?" in output
    assert "Traceback" not in output


def test_a_new_catchment_reruns_nothing_but_the_report(run):
    run.write("peaks.csv", peaks_file(PEAKS))
    run.write(
        "config/config.yaml", "catchments: {new: {annual_maxima: {file: peaks.csv, units: m3/s}}}"
    )
    others = {name for name in run.planned("--quick") if "/catchments/new/" not in name}
    assert {name.rpartition(".")[2] for name in others - {"results/catchments.csv"}} == {"html"}
    run.run("--quick")
    assert "catchments/new/index.html" in (run / "results/index.html").read_text(encoding="utf-8")


def test_the_mirror_replaces_the_stand_ins(run, mirror):
    run.environment["FLOODMARK_DATA_MIRROR"] = str(mirror("pianico").parent)
    assert "STAND-IN" not in run.run("--quick")
    table = claims(run)
    assert "synthetic" not in set(table["basis"])
    assert table.loc["witt.n_floods", "computed"] == "771"
    for name in (
        *("witt.weibull_shape", "witt.beta_dfa", "witt.beta_ps", "witt.period", "witt.a_rate"),
        *("longfield.q100_ml", "longfield.q100_k45"),
    ):
        assert tuple(table.loc[name, ["basis", "verdict"]]) == ("original", "reproduced"), name
    assert table.loc["witt.phase", "verdict"] == "differs"
    assert "reduced scale" in table.loc["fischer.ardeche_q100_hist", "note"]
    assert tuple(table.loc["aguilar.po_rho_peak", ["basis", "verdict"]]) == (
        "substitute",
        "not_tested",
    )
    del run.environment["FLOODMARK_DATA_MIRROR"]
    assert run.planned("--quick") == set()
