"""Tables as people and programs write them, each with its right values or its refusal."""

import gzip

import numpy as np
import pytest

from floodmark.io.errors import InputError
from floodmark.io.parse import text as text_module
from floodmark.io.parse.detect import read_table
from floodmark.io.records import read_daily, read_peaks

CFS = 0.3048**3
HEAD = "date,flow (m3/s)\n"
SI = {"units": "m3/s"}


def rows(template, values=(1.5, 2, 3), first=1):
    """One line for each value; @ stands for the date and {d} for its day of January 2001."""
    template = template.replace("@", "2001-01-{d:02}")
    return "".join(template.format(d=d, v=v) + "\n" for d, v in enumerate(values, first))


NRFA = "station,id,54005\ndataType,name,Gauged Daily Flow\ndataType,units,m3/s\n"
SAME = {
    "no header": (rows("@,{v}"), SI),
    "commented header": ("# date,flow (m3/s)\n" + rows("@,{v}"), {}),
    "many comments": ("#\n" * 6000 + "date;flow\n" + rows("@;{v}"), SI),
    "row of units": ("date,flow\n,m3/s\n" + rows("@,{v}"), {}),
    "column of units": ("date,value,unit\n" + rows("@,{v},m3/s"), {}),
    "unit in the title": ("Daily flow in cumecs\ndate,flow\n" + rows("@,{v}"), {}),
    "unit ends the name": ("date,Q_m3_s\n" + rows("@,{v}"), {}),
    "R row numbers": ('"date" "flow"\n' + rows('"{d}" @ {v}'), SI),
    "pandas index": (",date,x\n" + rows("{d},@,{v}"), SI),
    "day of year": ("year,doy,flow\n" + rows("2001,{d},{v}"), SI),
    "Y M D": ("Y,M,D,Q\n" + rows("2001,1,{d},{v}"), SI),
    "stage beside flow": ("date,stage (m),flow (m3/s)\n" + rows("@,9,{v}"), {}),
    "names with blanks": ("Date   Mean flow   Stage\n" + rows("@   {v}  0.5"), SI),
    "unit after a blank": ("Date Flow m3/s\n" + rows("@ {v}"), {}),
    "gauge number in the name": ("date,Flow at no 5 (m3/s),x\n" + rows("@,{v},9"), {}),
    "summary rows": (HEAD + rows("@,{v}") + "Mean,2.17\nTotal,6.5\n", {}),
    "repeated row": (HEAD + rows("@,{v}") + "2001-01-02,2\n", {}),
    "sep line": ("sep=;\ndate;flow\n" + rows("@;{v}"), SI),
    "unnamed flag": (NRFA + "data,last,2001-01-03\n" + rows("@,{v}", (1.5, "2,E", 3)), {}),
    "labelled lines": ("Messstelle:;Steyr\nEinheit:;[m³/s]\nWerte:\n" + rows("@;{v}"), {}),
    "date_order": (HEAD + rows("01/{d:02}/2001,{v}"), {"date_order": "month_first"}),
    "first_year": (HEAD + rows("{d}-Jan-01,{v}"), {"first_year": 1950}),
    "column": ("date,a,b\n" + rows("@,9,{v}"), SI | {"column": "B"}),
    "station": ("site,date,q\n" + rows("2502,@,{v}") + rows("25029,@,9"), SI | {"station": "2502"}),
    "decimal": ("date;q\n" + rows("@;{v:.3f}"), SI | {"decimal": "."}),
}


@pytest.mark.parametrize(("text", "keys"), SAME.values(), ids=SAME)
def test_reads_like_a_clean_file(spec, text, keys):
    read = read_daily(spec(text, **keys), "discharge")
    assert list(read) == [1.5, 2, 3]
    assert str(read.index[0].date()) == "2001-01-01"


# Text, config keys, line, and what the message must hold.
REFUSED = {
    "day or month": (HEAD + rows("{d:02}/01/2001,{v}"), {}, 3, "month-first.*`date_order`"),
    "both orders": (HEAD + "13/01/2001,1\n01/14/2001,2\n", {}, 3, "cannot both"),
    "no century": (HEAD + rows("{d}-Jan-01,{v}"), {}, 2, "no century.*`first_year`"),
    "no such day": (HEAD + "2001-02-28,1\n2001-02-29,2\n", {}, 3, "does not exist"),
    "day counts": (HEAD + rows("{d},{v}", first=36892), {}, 2, "Format the column as dates"),
    "narrow column": (HEAD + "2001-01-01,1\n########,50\n2001-01-03,2\n", {}, 3, "not a date"),
    "two values": (HEAD + rows("@,{v}") + "2001-01-02,7\n", {}, 5, "two values.*line 3.*`station`"),
    "two columns": ("date,a,b\n" + rows("@,{v},9"), SI, 1, "'a', 'b'.*`column`"),
    "model and gauge": ("date,Q_sim,observed\n" + rows("@,{v},9"), SI, 1, "several.*`column`"),
    "only a stage": ("date,stage\n" + rows("@,{v}"), SI, 1, "no column looks like.*`column`"),
    "two stations": ("id,date,q\n" + rows("A,@,1") + rows("B,@,9", first=4), SI, 5, "`station`"),
    "negative": (HEAD + rows("@,{v}", (1, -1, 3)), {}, 3, "negative.*`missing`"),
    "nines": (HEAD + rows("@,{v}", (1, 9999, 3)), {}, 3, "code.*`missing`"),
    "many nines": (HEAD + rows("@,{v}", (7000, 9999, 9999, 9999)), {}, 3, "code.*`missing`"),
    "word": (HEAD + rows("@,{v}", (1, "oops", 3)), {}, 3, "not a number.*`missing`"),
    "thousands or not": ("date;q\n" + rows("@;{v}", ("1.234", "2.345")), SI, 2, "`decimal`"),
    "two marks": ("date;q\n" + rows("@;{v}", ("1,5", "1.25")), SI, 3, "`decimal`"),
    "bare comma": (HEAD + rows("@,{v}", (900, "1,250", 800)), {}, 3, "needs quotes"),
    "comma into flag": ("date,q,flag\n" + rows("@,{v},", (900, "1,250", 800)), SI, 3, "quotes"),
    "cell left out": ("date q stage\n" + rows("@ {v}", ("9 1", "1", "9 1")), SI, 3, "2 cells"),
    "names torn": ("Date Mean flow Stage\n" + rows("@ {v} 0.5"), SI, 1, "4 names above 3"),
    "no units": ("date,flow\n" + rows("@,{v}"), {}, 1, "does not give the units.*`units`"),
    "units clash": (HEAD + rows("@,{v}"), {"units": "cfs"}, 1, "m3/s, but `units` says cfs"),
    "unit column clash": ("date,q,unit\n" + rows("@,{v},cfs"), SI, 1, "cfs, but `units`"),
    "unit changes": ("date,q,unit\n" + rows("@,{v}", ("1,m3/s", "9,l/s")), SI, 3, "changes"),
    "scaled": ("date,flow (m3/s x 1000)\n" + rows("@,{v}"), {}, 1, "not a known unit.*`units`"),
    "no area": ("date,flow (mm/day)\n" + rows("@,{v}"), {}, 1, "`area_km2`"),
    "monthly": (HEAD + rows("2001-{d:02}-01,{v}"), {}, 1, "monthly data.*'flow"),
    "water year": ("water year,month,day,q\n" + rows("2001,10,{d},{v}"), SI, 1, "`date_column`"),
    "empty": ("", {}, None, "empty"),
    "header alone": (HEAD, {}, 1, "holds no values"),
    "all missing": (HEAD + rows("@,-999"), {}, 1, "holds no values"),
    "cut in a row": (HEAD + rows("@,{v}") + "2001-01", {}, 5, "cut off"),
    "cut in a value": (HEAD + rows("@,{v}", ["12.25"] * 12)[:-4], {}, 13, "cut off"),
    "cut in a quote": (HEAD + rows('@,"{v}"')[:-2], {}, 4, "cut off"),
    "binary": ("\0\0\0\0 abc", {}, None, "not a text file"),
}


@pytest.mark.parametrize(("text", "keys", "line", "cause"), REFUSED.values(), ids=REFUSED)
def test_refusal_names_file_line_cause_and_key(spec, text, keys, line, cause):
    entry = spec(text, **keys)
    with pytest.raises(InputError, match=cause) as caught:
        read_daily(entry, "discharge")
    assert (caught.value.path, caught.value.line) == (entry["file"], line)


@pytest.mark.parametrize(
    ("unit", "factor"),
    [
        ("ft^3/s", CFS),
        ("kcfs", 1000 * CFS),
        ("ac-ft/day", 43560 * CFS / 86400),
        ("Mm3/day", 1e6 / 86400),
        ("m3 s-1", 1),
        ("m3/h", 1 / 3600),
        ("l/s/km2", 0.2),
        ("in/day", 25.4 * 200 / 86.4),
    ],
)
def test_units(spec, unit, factor):
    read = read_daily(spec(f"date,flow ({unit})\n" + rows("@,1")), "discharge", 200)
    assert read.iloc[0] == pytest.approx(factor)


def test_gaps_stay_gaps_and_zero_stays_zero(spec):
    text = HEAD + rows("@,{v}", (0, -1, "", "x")) + "2001-01-06,999\n"
    read = read_daily(spec(text, missing=[-1, "x"]), "discharge")
    np.testing.assert_array_equal(read, [0, np.nan, np.nan, np.nan, np.nan, 999])


def test_one_row_is_one_day(spec):
    assert list(read_daily(spec(HEAD + "2001-01-01,4\n"), "discharge")) == [4]


@pytest.mark.parametrize(
    ("comment", "kept"),
    [("missing value: 999", False), ("missing values: 999 of 5000", True), ("RINVAL999|*|", False)],
)
def test_a_header_declares_a_code_but_a_count_is_none(spec, comment, kept):
    read = read_daily(spec(f"# {comment}\n" + HEAD + rows("@,{v}", (1000, 999, 980))), "discharge")
    assert read.count() == 2 + kept


def test_minus_99_is_a_value_where_another_code_is_declared(spec):
    entry = spec("# missing-value: 999999\nyear;jan\n1900;-99\n1901;999999\n1902;-20\n")
    np.testing.assert_array_equal(read_table(entry["file"]).numbers("jan"), [-99, np.nan, -20])


def test_rain_is_summed_and_a_day_with_a_hole_is_a_gap(spec):
    hours = [f"2001-01-0{d},{h:02}00,{'T' if h == 5 else 1}\n" for d in (1, 2) for h in range(24)]
    del hours[30]
    read = read_daily(spec("date,time,rain (mm)\n" + "".join(hours)), "precipitation")
    np.testing.assert_array_equal(read, [23, np.nan])


def test_afternoon_is_not_morning(spec):
    times = (("6:00 AM", 1), ("6:00 PM", 3))
    text = "".join(f"1/{d}/2001 {time} {v}\n" for d in (13, 14) for time, v in times)
    assert list(read_daily(spec("date time flow\n" + text, **SI), "discharge")) == [2, 2]


def test_temperature(spec):
    read = read_daily(spec("date,temp (°F)\n" + rows("@,{v}", (-4, -99, 50))), "temperature")
    np.testing.assert_allclose(read, [-20, np.nan, 10])
    with pytest.raises(InputError, match=r"line 2: 280 is no air temperature.*`units`"):
        read_daily(spec("date,temp\n" + rows("@,280"), units="degC"), "temperature")


@pytest.mark.parametrize(
    ("text", "years", "historic"),
    [
        ("date,peak\n2004-09-30,5\n2004-10-01,6\n", [2004, 2005], 0),
        ("year peak\n1950 5,0\n1951 6,0\n", [1950, 1951], 0),
        ("season,peak\n2008/09,5\n2009/10,6\n", [2009, 2010], 0),
        ("year,date,peak\n1890,,5\n1991,1991-03-01,6\n", [1890, 1991], 0),
        ("year,peak,historic\n1890,5,yes\n1991,6,no\n", [1890, 1991], 1),
        ("year,peak,remark\n1890,5,Historical flood\n1991,6,\n", [1890, 1991], 1),
    ],
)
def test_peaks(spec, text, years, historic):
    peaks = read_peaks(spec(text, **SI))
    assert (list(peaks["water_year"]), list(peaks["peak"])) == (years, [5, 6])
    assert (peaks["status"] == "historic").sum() == historic


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("date,peak\n2003-11-01,5\n2004-03-01,6\n", "line 3: water year 2004.*`water_year_start`"),
        ("1500,1990\n2100,1991\n1800,1992\n", "could be years.*`date_column`"),
    ],
)
def test_peaks_refused(spec, text, cause):
    with pytest.raises(InputError, match=cause):
        read_peaks(spec(text, **SI))


def test_size_limit(tmp_path):
    with (tmp_path / "big").open("wb") as stream:
        stream.truncate(text_module.MAX_BYTES + 1)
    with pytest.raises(InputError, match="limit of 256 MiB"):
        read_table(tmp_path / "big")


def test_size_limit_holds_for_the_unpacked_file(tmp_path, monkeypatch):
    monkeypatch.setattr(text_module, "MAX_BYTES", 1000)
    (tmp_path / "big").write_bytes(gzip.compress(b"1\n" * 1000))
    with pytest.raises(InputError, match="larger than the limit"):
        read_table(tmp_path / "big")


def test_row_limit(spec):
    with pytest.raises(InputError, match="limit of 5,000,000 rows"):
        read_table(spec("1\n" * (text_module.MAX_ROWS + 1))["file"])
