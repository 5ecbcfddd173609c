"""Invented files in the layouts of the agencies, each with its right answer."""

import csv
import shlex
import zipfile
from pathlib import Path

import pytest

from floodmark.cli import main

LAYOUTS = Path(__file__).parent / "cases" / "layouts"
with (LAYOUTS / "expected.tsv").open(encoding="utf-8") as table:
    EXPECTED = {row["file"]: row for row in csv.DictReader(table, delimiter="\t")}
RECORDS = [name for name, row in EXPECTED.items() if row["unit"]]


@pytest.fixture
def inspect(capsys):
    def run(path, *options):
        status = main(["inspect", str(path), *options])
        out, error = capsys.readouterr()
        return error if status else out

    return run


@pytest.mark.parametrize("name", RECORDS)
def test_each_layout_reads_right_with_only_its_options(inspect, name):
    row, options = EXPECTED[name], shlex.split(EXPECTED[name]["options"])
    out = inspect(LAYOUTS / name, "--csv", *options)
    assert out.startswith("date,value\n"), out
    values = {date: float(value) for date, value in csv.reader(out.splitlines()[1:])}
    dates = [min(values), max(values), max(values, key=values.get)]
    assert len(values) == int(row["rows"])
    assert dates == [row["first date"], row["last date"], row["date of max"]]
    assert max(values.values()) == pytest.approx(float(row["max value"]), rel=1e-6)
    said = inspect(LAYOUTS / name, *options)
    assert row["kind"].partition(" (")[0] in said and row["kind"].partition(" (")[2] in said
    assert "is read as" in said
    assert ("warning:" in said) == (name in ("usgs_api_peaks.csv", "bafu_daily.csv")), said


@pytest.mark.parametrize("name", [n for n in RECORDS if "--units" not in EXPECTED[n]["options"]])
def test_a_unit_that_contradicts_the_file_is_refused(inspect, name):
    wrong = "m3/h" if EXPECTED[name]["unit"] == "m3/s" else "mm"
    said = inspect(LAYOUTS / name, *shlex.split(EXPECTED[name]["options"]), "--units", wrong)
    assert f"(--units) says {wrong}; correct one" in said


def test_a_scan_is_listed_by_column(inspect):
    assert "Dt: 0.1 to 0.109" in inspect(LAYOUTS / "itrax_results.txt")


def test_a_zip_is_read_if_it_has_one_data_file(inspect, tmp_path):
    path, plain = tmp_path / "download.zip", inspect(LAYOUTS / "ecad_rr.txt", "--csv")
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(LAYOUTS / "ecad_rr.txt", "data/RR.txt")
        for name in ("stations.txt", "README.txt", "__MACOSX/._RR.txt"):
            archive.writestr(name, "words")
    assert inspect(path, "--csv") == plain
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("TG.txt", "more")
    assert "set `member`" in inspect(path)
    assert inspect(path, "--csv", "--member", "RR.txt") == plain
    path.write_bytes(path.read_bytes()[:-30])
    assert "cut off" in inspect(path)
