"""Each agency's format, on small files written here."""

import datetime
import gzip

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xarray as xr

from floodmark.io.errors import InputError
from floodmark.io.formats.mopex import read_mopex
from floodmark.io.formats.nrfa import read_descriptors
from floodmark.io.parse.detect import read_table
from floodmark.io.records import read_daily, read_peaks

CFS = 0.3048**3
RDB = (
    "# USGS\nagency_cd\tsite_no\tdatetime\t7_00065_00003\t9_00060_00003\t9_00060_00003_cd\n"
    "5s\t15s\t20d\t14n\t14n\t10s\nUSGS\t01000001\t2001-01-01\t2.1\t10\tA\n"
    "USGS\t01000001\t2001-01-02\t2.2\tIce\tP\nUSGS\t01000001\t2001-01-03\t2.3\t0\tA:e\n"
)
GRDC = (
    "# GRDC-No.: 1234567\n# a remark\n# Catchment area (km²): 12.0\n# Unit of measure: m³/s\n"
    "# Data lines: 3\nYYYY-MM-DD;hh:mm; Value\n"
    "2001-01-01;--:--; 10.000\n2001-01-02;--:--; -999.000\n2001-01-03;--:--; 0.000\n"
)
OLD_GRDC = (
    "# Unit: m3/s\n# GRDC-No.: 1234567\nYYYY-MM-DD;hh:mm; Original; Calculated; Flag\n"
    "2001-01-01;--:--; 100.000; 10.000; 1\n2001-01-02;--:--; -999.000; -999.000; -999\n"
    "2001-01-03;--:--; 0.000; 0.000; -999\n"
)
CAMELS = "01000001 2001 01 01 10.00 A\n01000001 2001 01 02 -999.00 M\n01000001 2001 01 03 0.00 A\n"
CARAVAN = (
    "date,total_precipitation_sum,streamflow\n2001-01-01,5,10\n2001-01-02,5,\n2001-01-03,5,0\n"
)
MOPEX = "".join(
    f"2001 1{day:2}" + "".join(f"{v:10.4f}" for v in (4, 1, flow, 8, -2)) + "\n"
    for day, flow in ((1, 10), (2, -99), (3, 0))
)
AM = (
    "[STATION NUMBER]\n1\n[END]\n[AM Details]\nYear Type,Water Year,Oct\n[END]\n"
    "[AM Rejected]\n1990,1990\n[END]\n[AM Values]\n"
    "05 Jan 1991,  10.500, 1.2\n20 Nov 1991,  20.250, 1.9\n[END]\n"
)


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "record").write_bytes(text.encode("cp1252"))
        return tmp_path / "record"

    return save


@pytest.mark.parametrize(
    ("name", "text", "factor"),
    [
        ("USGS RDB", RDB, CFS),
        ("GRDC daily", GRDC, 1),
        ("GRDC daily", OLD_GRDC, 1),
        ("CAMELS-US streamflow", CAMELS, CFS),
        ("Caravan", CARAVAN, 2),
        ("MOPEX daily", MOPEX, 2),
    ],
    ids=["rdb", "grdc", "old grdc", "camels", "caravan", "mopex"],
)
def test_daily_formats(saved, name, text, factor):
    read = read_daily({"file": saved(text)}, "discharge", 172.8)
    np.testing.assert_allclose(read, [10 * factor, np.nan, 0])
    assert read.attrs["format"] == name


def test_grdc_fields_are_found_by_label(saved):
    assert read_table(saved(GRDC)).facts == {"station": "1234567", "area_km2": "12.0"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (GRDC.replace("lines: 3", "lines: 4"), "line 9: the file is cut off"),
        (GRDC.replace("a remark", "Data Set Content: MEAN MONTHLY"), "not a GRDC daily.*'Value'"),
        (MOPEX[:-9], "line 3: not a MOPEX row"),
        (AM.removesuffix("[END]\n"), "cut off"),
        ("/* DATA DESCRIPTION:\nCitation: none\n", "cut off"),
    ],
)
def test_damaged_formats_are_refused(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read_table(saved(text))


def test_cut_gzip_is_refused(tmp_path):
    (tmp_path / "q.gz").write_bytes(gzip.compress(RDB.encode())[:-20])
    with pytest.raises(InputError, match="cut off"):
        read_table(tmp_path / "q.gz")


def test_camels_forcing(saved):
    text = " 44.82\n 133.00\nYear Mnth Day Hr\tdayl(s)\tprcp(mm/day)\n"
    text += "".join(f"2001 01 0{day} 12\t31185.97\t{day}.50\n" for day in (1, 2, 3))
    assert list(read_daily({"file": saved(text)}, "precipitation")) == [1.5, 2.5, 3.5]


def test_mopex_frame(saved):
    first = read_mopex(saved(MOPEX)).iloc[0].to_dict()
    assert first == {"precipitation": 4, "evaporation": 1, "flow": 10, "tmax": 8, "tmin": -2}
    assert read_daily({"file": saved(MOPEX)}, "temperature").iloc[0] == 3


PEAKS = (("1874-00-00", "900", "7"), ("1950-03-00", "76.0", "5"), ("1950-10-02", "3", "4"))
PEAK_RDB = "agency_cd\tsite_no\tpeak_dt\tpeak_va\tpeak_cd\n5s\t15s\t10d\t8s\t27s\n" + "".join(
    "\t".join(("USGS", "01000001", *peak)) + "\n" for peak in PEAKS
)
CARDS = "".join(
    f"3{'01000001':15}{date.replace('-00', '').replace('-', ''):8}{flow:>7}{code}\n"
    for date, flow, code in PEAKS
)


@pytest.mark.parametrize("text", [PEAK_RDB, CARDS], ids=["rdb", "watstore"])
def test_usgs_peaks_keep_partial_dates_and_codes(saved, text):
    peaks = read_peaks({"file": saved(text)})
    assert list(peaks["date"]) == ["1874", "1950-03", "1950-10-02"]
    assert list(peaks["water_year"]) == [1874, 1950, 1951]
    assert list(peaks["status"]) == ["historic", "systematic", "below"]
    np.testing.assert_allclose(peaks["peak"], np.array([900, 76, 3]) * CFS)


def test_nrfa_rejects_a_year_by_its_start(saved):
    peaks = read_peaks({"file": saved(AM)})[["water_year", "peak", "status"]]
    assert peaks.to_numpy().tolist() == [[1991, 10.5, "rejected"], [1992, 20.25, "systematic"]]


def test_nrfa_descriptors(saved):
    text = "[DESCRIPTORS]\nCENTROID NGR,GB,310,306\nDTM AREA,20.5\nFARL,-9.999\n[END]\n"
    found = read_descriptors(saved(text))
    assert (found["AREA"], found["CENTROID_NORTHING"]) == (20.5, 306)
    assert np.isnan(found["FARL"])


@pytest.mark.parametrize(
    "text",
    [
        "/* DATA DESCRIPTION:\nSize:\t4 data points\n*/\nDepth [cm]\tAge [a]\n1\t50\n2\t\n",
        "# NOAA\n## depth depth,,,cm,\n# Chronology\nlab\tage\nA\t9\n# Data:\n"
        "depth\tage\n1\t50\n2\tNaN\n",
    ],
    ids=["pangaea", "noaa"],
)
def test_palaeo_tables(saved, text):
    table = read_table(saved(text))
    np.testing.assert_array_equal(table.numbers("age"), [50, np.nan])
    assert table.unit("depth") == "cm"


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    for name, values in sheets.items():
        sheet = book.create_sheet(name)
        sheet.append([None, "A title"])
        sheet.append([None, "Date", "Flow (m³/s)"])
        for day, value in enumerate(values, 1):
            sheet.append([None, datetime.datetime(2001, 1, day), value])
    book.save(path)
    return {"file": path}


def test_workbook(tmp_path):
    spec = workbook(tmp_path / "q.xlsx", upper=[987, 1.234], lower=[1, 2])
    assert list(read_daily(spec | {"sheet": "upper"}, "discharge")) == [987, 1.234]
    with pytest.raises(InputError, match=r"several sheets.*`sheet`"):
        read_daily(spec, "discharge")


def test_a_typed_comma_does_not_turn_stored_decimals_into_thousands(tmp_path):
    with pytest.raises(InputError, match=r"line 4.*`decimal`"):
        read_daily(workbook(tmp_path / "q.xlsx", q=["1,5", 1.234]), "discharge")


@pytest.mark.parametrize("kind", ["NETCDF4", "NETCDF3_CLASSIC"])
def test_netcdf(tmp_path, kind):
    flow = (("time", "id"), [[1, 10.5], [2, np.nan], [3, 0]], {"units": "m3 s-1"})
    coords = {"time": pd.date_range("2001-01-01", periods=3), "id": ["2502", "25029"]}
    packed = {"flow": {"dtype": "int16", "scale_factor": 0.5, "_FillValue": 32767}}
    path = tmp_path / "q.nc"
    xr.Dataset({"flow": flow}, coords).to_netcdf(path, format=kind, encoding=packed)
    read = read_daily({"file": path, "station": "25029"}, "discharge")
    np.testing.assert_array_equal(read, [10.5, np.nan, 0])
    with pytest.raises(InputError, match=r"2502, 25029.*`station`"):
        read_daily({"file": path}, "discharge")
    path.write_bytes(path.read_bytes()[:-12])
    with pytest.raises(InputError, match="cut off"):
        read_daily({"file": path, "station": "25029"}, "discharge")
