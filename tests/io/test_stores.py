import netCDF4
import numpy as np
import pandas as pd
import pytest
import xarray as xr

from floodmark.io.atomic import atomic_path
from floodmark.io.errors import InputError
from floodmark.io.export import write_csv
from floodmark.io.provenance import Provenance
from floodmark.io.stores import read_store, write_store

PEAKS = xr.Dataset({"peak": ("n", [1.5, 2.5], {"units": "m3 s-1"})})


def test_a_store_keeps_values_and_provenance(tmp_path):
    provenance = Provenance("substitute", ("Pò", "Donau"), ("ab", "cd"), reduced=True)
    write_store(PEAKS, tmp_path / "a.nc", provenance)
    store = read_store(tmp_path / "a.nc")
    assert store["peak"].identical(PEAKS["peak"].assign_attrs(long_name="peak"))
    assert Provenance.from_attrs(store.attrs) == provenance


def test_the_weakest_basis_wins():
    parts = [Provenance("original"), Provenance("synthetic"), Provenance("substitute")]
    assert Provenance.combine(parts).basis == "synthetic"
    assert Provenance.combine([Provenance(), Provenance("original")]).basis == "original"


def test_a_variable_without_units_is_refused(tmp_path):
    with pytest.raises(ValueError, match="no units"):
        write_store(xr.Dataset({"peak": ("n", [1.0])}), tmp_path / "a.nc", Provenance())


def test_a_cut_store_and_one_of_a_later_format_are_refused(tmp_path):
    write_store(PEAKS, tmp_path / "a.nc", Provenance())
    (tmp_path / "cut.nc").write_bytes((tmp_path / "a.nc").read_bytes()[:500])
    with pytest.raises(InputError, match="not a readable store"):
        read_store(tmp_path / "cut.nc")
    PEAKS.assign_attrs(format_version=99).to_netcdf(tmp_path / "later.nc")
    with pytest.raises(InputError, match="newer floodmark"):
        read_store(tmp_path / "later.nc")


def test_a_failed_write_keeps_the_old_file(tmp_path):
    (tmp_path / "a.txt").write_text("old")
    with pytest.raises(ZeroDivisionError), atomic_path(tmp_path / "a.txt") as partial:
        partial.write_text("new")
        raise ZeroDivisionError
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_text_stays_text_in_a_spreadsheet(tmp_path):
    write_csv(pd.DataFrame({"name": ["=1+1", "@x", "-1.5", "Pò"], "q": -1.5}), tmp_path / "a.csv")
    lines = (tmp_path / "a.csv").read_text(encoding="utf-8").splitlines()
    assert lines[1:] == ["'=1+1,-1.5", "'@x,-1.5", "-1.5,-1.5", "Pò,-1.5"]


def test_a_store_keeps_the_cf_rules_for_coordinates_and_reads_back_the_same(tmp_path):
    store = xr.Dataset(
        {"flow": (("time", "period", "season"), np.ones((2, 1, 2)), {"units": "m3 s-1"})},
        {
            "time": np.array(["2001-01-01", "2001-01-02"], "datetime64[ns]"),
            "period": ("period", [2.5], {"units": "year"}),
            "season": ["Dec–Feb", "May"],
        },
    )
    write_store(store, tmp_path / "a.nc", Provenance())
    with netCDF4.Dataset(tmp_path / "a.nc") as file:
        assert file["time"].standard_name == "time"
        assert "_FillValue" not in file["period"].ncattrs()
        assert file["season"].dtype == "S1"
        assert all(variable.long_name for variable in file.variables.values())
    xr.testing.assert_equal(read_store(tmp_path / "a.nc"), store)
