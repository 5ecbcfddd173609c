"""The `floodmark inspect` command."""

import subprocess
import sys

import pytest

from floodmark.cli import main

DAILY = "Datum;Q\n01.01.2001;1500,5\n02.01.2001;-999\n04.01.2001;20\n"


@pytest.fixture
def inspect(tmp_path, capsys):
    def run(text, *options):
        path = tmp_path / "my river.csv"
        path.write_text(text, encoding="utf-16")
        status = main(["inspect", str(path), *options])
        return status, *capsys.readouterr()

    return run


def test_says_how_a_file_is_read(inspect):
    status, out, _ = inspect(DAILY, "--units", "l/s")
    said = dict(map(str.strip, line.split(":", 1)) for line in out.splitlines())
    assert status == 0
    assert said["format"] == "text separated by semicolons"
    assert (said["encoding"], said["units"]) == ("utf-16", "l/s, read as m3/s")
    assert said["period"] == "2001-01-01 to 2001-01-04"
    assert said["gaps"] == "2 days missing: 2001-01-02 to 2001-01-03"


def test_csv_is_only_the_series_in_si_units(inspect):
    expected = "date,value\n2001-01-01,1.5005\n2001-01-04,0.02\n"
    assert inspect(DAILY, "--units", "l/s", "--csv") == (0, expected, "")


def test_csv_keeps_historic_peaks_and_short_dates(inspect):
    text = "date,peak (m3/s),status\n1874,9,historic\n1950-03,5,\n1951-04-02,,\n1952-04-02,4,\n"
    assert inspect(text, "--csv")[1] == "date,value\n1874,9\n1950-03,5\n1952-04-02,4\n"


def test_a_table_that_is_no_record_is_listed_by_column(inspect):
    assert "Ti: 4 to 7, 1 missing" in inspect("depth,Ti,Zr\n1,4,2\n2,,2\n3,7,2\n")[1]


@pytest.mark.parametrize(
    ("text", "key", "value"),
    [
        (DAILY, "units", "cfs"),
        ("date,q (cfs)\n01/02/2001,1\n02/02/2001,2\n", "date_order", "day_first"),
        ("date,a (cfs),b (cfs)\n2001-01-01,1,2\n", "column", "b"),
        ("date,q (cfs)\n2001-01-01,1\n2001-01-02,-1\n", "missing", "-1"),
        ("date,q (mm/day)\n2001-01-01,1\n", "area_km2", "10"),
    ],
)
def test_a_refusal_names_the_option_that_settles_it(inspect, text, key, value):
    option = f"--{key.replace('_', '-')}"
    status, out, error = inspect(text, "--csv")
    assert (status, out, error.count("\n")) == (1, "", 1)
    assert "my river.csv, line " in error
    assert f"`{key}` ({option})" in error
    assert inspect(text, "--csv", option, value)[0] == 0


def test_the_parser_loads_no_heavy_library():
    code = "import sys, floodmark.cli as c; c._parser(); sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
