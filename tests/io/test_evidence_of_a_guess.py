"""A column, a row or a unit is taken on evidence; any table has a way in through the keys."""

import re
from pathlib import Path

import netCDF4
import numpy as np
import pandas as pd
import pytest

from floodmark.io.cores import read_ages, read_scan
from floodmark.io.errors import InputError
from floodmark.io.records import read_daily, read_peaks

RECORDS = Path(__file__).parent / "cases" / "records"
CFS = 0.3048**3
SI = {"units": "m3/s"}


def case(name, **keys):
    return {"file": RECORDS / name, **keys}


def days(template):
    return "".join(template.replace("@", f"2001-01-0{d}").format(d=d) + "\n" for d in (1, 2, 3))


def years(template):
    return "".join(template.replace("@", f"199{d}").format(d=d) + "\n" for d in (1, 2, 3))


def said(result):
    return {notice.flag: notice for notice in result.attrs["notes"]}


def warned(result):
    return {flag for flag, notice in said(result).items() if notice.level == "warning"}


DAILY = {
    "mean of three": ("date,Qmin,Qmean,Qmax\n" + days("@,0,{d},9"), SI),
    "bare statistics": ("Datum;Minimum;Mittelwert;Maximum\n" + days("@;0;{d};9"), SI),
    "minutes are no minimum": ("date,flow 15 min (m3/s)\n" + days("@,{d}"), {}),
    "value beside a place": ("date,lat,lon,value\n" + days("@,50.1,8.2,{d}"), SI),
    "parameter": ("date,variable,value\n" + days("@,level,9") + days("@,flow,{d}"), SI),
    "parameter by unit": ("date,param,value,unit\n" + days("@,a,9,m") + days("@,b,{d},m3/s"), {}),
    "statistic": ("date,statistic,q\n" + days("@,max,9") + days("@,mean,{d}"), SI),
    "where": ("date,kind,q\n" + days("@,01,{d}") + days("@,02,9"), SI | {"where": {"kind": 1}}),
    "station_column": (
        "date,pegel,q\n" + days("@,7,9") + days("@,8,{d}"),
        SI | {"station_column": "pegel", "station": "8"},
    ),
    "date_columns": ("t,m,j,q\n" + days("{d},1,2001,{d}"), SI | {"date_columns": ["j", "m", "t"]}),
    "date and time": ("a,b,q\n" + days("@,09:00,{d}"), SI | {"date_columns": ["a", "b"]}),
    "first_data_line": (
        'since,zero\n1976-01-01,416.5\nan "open quote\nday;flow;x\n;m3/s;m\n' + days("@;{d};9"),
        {"first_data_line": 6},
    ),
    "first_data_line, no header": (
        "since;zero\n1976-01-01;416\nValues:\n" + days("@;{d}"),
        SI | {"first_data_line": 4},
    ),
    "closing notice": ("site,date,q\n" + days("A1,@,{d}") + "\nNotice\nFree, as is.\n", SI),
    "closing total": ("site,date,q\n" + days("A1,@,{d}") + "Total,,6\n", SI),
    "mm twice": ("yyyy;mm;dd;hh;mm;q\n" + days("2001.0;1;{d};9;30;{d}"), SI),
    "legend": ("# Q : mean flow in 0.1 m3/s\ndate,Q\n" + days("@,{d}0"), {}),
    "unit inside a title": ("Flow (l/s) at the weir\ndate,value\n" + days("@,{d}000"), {}),
    "JSON records": (
        '{"data": [' + ",".join(days('{{"date": "@", "flow": {d}}}').split("\n")[:3]) + "]}",
        SI,
    ),
    "JSON columns": ('{"a": {"time": ["2001-01-01","2001-01-02","2001-01-03"], "q": [1,2,3]}}', SI),
    "XML records": ("<a>" + days("<r><date>@</date><flow>{d}</flow></r>") + "</a>", SI),
    "month to a row": (
        f"year,month,{','.join(map(str, range(1, 32)))},sum\n2001,1,1,2,3{',' * 28},6\n",
        SI,
    ),
    "year to a row": (
        f"year,{','.join(f'd{d}' for d in range(1, 367))}\n2001,1,2,3{',' * 363}\n",
        SI,
    ),
}


@pytest.mark.parametrize(("text", "keys"), DAILY.values(), ids=DAILY)
def test_the_daily_flow_is_found(spec, text, keys):
    read = read_daily(spec(text, **keys), "discharge")
    assert read.dropna().to_dict() == {pd.Timestamp(2001, 1, d): d for d in (1, 2, 3)}
    assert not warned(read)


REFUSED = {
    "lone minimum": ("date,Q min\n" + days("@,1"), SI, "is a minimum.*`column`"),
    "not the only number": ("date,stage,x\n" + days("@,1,2"), SI, "no column looks.*`column`"),
    "water temperature": ("date,x (°C)\n" + days("@,1"), SI, "no column looks"),
    "only levels": ("date,parameter,value\n" + days("@,Level,1"), SI, "'Level' is no discharge"),
    "coded rows": ("date,param,value\n" + days("@,1,5") + days("@,2,9"), SI, r"\(1, 2\).*`where`"),
    "two series": ("date,x,q\n" + days("@,a,5") + days("@,b,9"), SI, "differ in 'x'.*`where`"),
    "where finds none": ("date,x,q\n" + days("@,a,5"), {"where": {"x": "b"}}, "only a.*`where`"),
    "stated level": ("Einheit: cm\ndate,Wert\n" + days("@,1"), SI, "'cm' is not a known unit"),
    "volume": ("date,Flow (ML)\n" + days("@,1"), SI, "volume in ML"),
    "factor either way": ("date,flow (cfs*1000)\n" + days("@,1"), {"units": "cfs"}, "has a factor"),
    "factor apart": ("date,flow x1000 (cfs)\n" + days("@,1"), {"units": "cfs"}, "has a factor"),
    "table in the header": ("a;b\n1976-01-01;4\n1977-01-01;4;5;6\n" + days("@;1"), SI, "first_d"),
    "no dates": ("a,b,c,q\n" + days("1,1,1,{d}.5"), SI, "`date_columns`"),
    "30 February": (
        f"year,month,{','.join(f'q{d}' for d in range(1, 32))}\n2001,2{',5' * 31}\n",
        SI,
        "day that does not exist",
    ),
    "only a station": (days("9999 1{d} 3 2001 NA"), SI, "no column looks"),
    "points in a known format": (
        "Zeitstempel;Parametereinheit;Wert\n2001-01-01;l/s;412\n2001-01-02;l/s;1.460\n",
        {},
        "`decimal`",
    ),
    "cut JSON": ('{"data": [{"date": "2001-01-01", "q": 1}, {"da', SI, "JSON is cut off"),
    "cut XML": ("<a><r><date>2001-01-01</date><q>1</q></r><r><da", SI, "XML is cut off"),
    "web page": ("<!DOCTYPE html><html><body>404</body></html>", SI, "web page"),
}


@pytest.mark.parametrize(("text", "keys", "cause"), REFUSED.values(), ids=REFUSED)
def test_without_evidence_the_user_is_asked(spec, text, keys, cause):
    with pytest.raises(InputError, match=cause):
        read_daily(spec(text, **keys), "discharge")


@pytest.mark.parametrize(
    "header", ["Year,Mean flow,Maximum", "Jahr,MQ,Scheitel", "year,peak (m),peak", "yr,Q min,Q"]
)
def test_a_mean_a_minimum_or_a_stage_is_no_peak(spec, header):
    peaks = read_peaks(spec(f"{header}\n" + years("@,0.5,{d}"), **SI))
    assert list(peaks["peak"]) == [1, 2, 3]
    assert (
        f"Column {header.split(',')[2]!r} is read as peak discharge in m3/s."
        in said(peaks).values()
    )


@pytest.mark.parametrize("name", ["Q min", "Mean flow", "peak_since", "Peak year", "Level"])
def test_a_lone_column_of_another_kind_needs_the_key_and_is_doubted(spec, name):
    text = f"year,{name}\n" + years("@,{d}")
    with pytest.raises(InputError, match="`column`"):
        read_peaks(spec(text, **SI))
    assert warned(read_peaks(spec(text, column=name, **SI))) == {"column in doubt"}


def test_levels_and_daily_minima_are_no_daily_flows():
    assert list(read_daily(case("flow_and_level.csv", **SI), "discharge")) == [101, 102, 103]
    with pytest.raises(InputError, match="is a minimum"):
        read_daily(case("daily_minimum.rdb"), "discharge")


@pytest.mark.parametrize(
    ("unit", "quantity", "value"),
    [
        *[
            (u, "precipitation", 4.8)
            for u in ("0.1 mm", "0,1mm", "mm/10", "1/10 mm", "tenths of mm")
        ],
        *[(u, "discharge", 48000 * CFS) for u in ("1000 cfs", "x1000 cfs", "thousand cfs")],
        *[(u, "discharge", 48000) for u in ("10³ m3/s", "10^3 m³/s", "1e3 m3/s")],
        ("mm³/s", "discharge", 48e-9),
        ("million m3/day", "discharge", 48e6 / 86400),
        ("0.1 °C", "temperature", 4.8),
    ],
)
def test_a_factor_is_part_of_the_unit(spec, unit, quantity, value):
    for text, keys in ((f"date;value ({unit})\n", {}), ("date;value\n", {"units": unit})):
        read = read_daily(spec(text + days("@;48"), **keys), quantity)
        assert read.iloc[0] == pytest.approx(value)


def test_thousands_of_cfs_are_not_cfs():
    assert read_peaks(case("thousands.csv"))["peak"][0] == pytest.approx(3100 * CFS)
    with pytest.raises(InputError, match="1000 cfs, but `units` says cfs"):
        read_peaks(case("thousands.csv", units="cfs"))


@pytest.mark.parametrize("quantity", ["discharge", "precipitation", "temperature"])
@pytest.mark.parametrize("keys", [{}, {"units": "furlongs"}])
def test_no_message_suggests_a_unit(spec, quantity, keys):
    with pytest.raises(InputError, match="`units`") as caught:
        read_daily(spec("date,value\n" + days("@,1"), **keys), quantity)
    assert not re.search(r"m3|m³|cfs|\bmm|degC", caught.value.cause)


@pytest.mark.parametrize(
    "unit", ["kcal BP", "ka BP", "k yr BP", "10^3 yr BP", "cal kyr BP", "kaBP"]
)
def test_ages_in_thousands(spec, unit):
    text = f"depth (cm),age ({unit})\n10,0.5\n100,1.5\n200,3.5\n"
    assert list(read_ages(spec(text))["year"]) == [1450, 450, -1550]
    assert list(read_ages(spec(text, units="ka BP"))["year"]) == [1450, 450, -1550]
    for wrong in ("cal BP", "CE"):
        with pytest.raises(InputError, match="correct one"):
            read_ages(spec(text, units=wrong))


def test_a_bad_first_cell_is_named():
    with pytest.raises(InputError, match="line 2: '#DIV/0!' in column 'depth"):
        read_scan(case("scan_bad_first_cell.csv"))


def test_every_peak_code_is_kept():
    peaks = read_peaks(case("all_peak_codes.rdb"))
    by_codes = peaks.set_index("codes")[["status", "bound"]].apply(tuple, axis=1)
    assert by_codes["3,7"] == by_codes["3"] == ("dam_failure", "")
    assert (by_codes["4,7"], by_codes["7,8"]) == (("historic", "below"), ("historic", "above"))
    assert (by_codes["4"], by_codes["6,C"]) == (("below", "below"), ("systematic", ""))
    assert warned(peaks) == {"regulated", "daily means"}
    assert "30 of 50" in said(read_peaks(case("regulated.rdb")))["regulated"]


@pytest.mark.parametrize("name", ["codes_as_floats.csv", "usgs_new_peaks.csv"])
def test_historic_peaks_stay_historic_in_any_spelling(name):
    peaks = read_peaks(case(name))
    assert list(peaks["water_year"][peaks["status"] == "historic"]) == [1889, 1913]
    assert peaks["peak"][0] == pytest.approx(21000 * CFS)


def test_an_unknown_peak_code_is_a_warning(spec):
    peaks = read_peaks(spec("peak_dt,peak_va,peak_cd\n" + years("@-03-01,{d},Z")))
    assert "'Z' (3)" in said(peaks)["unknown code"]


def test_a_peak_marked_rejected_is_rejected():
    statuses = read_peaks(case("rejected_column.csv", **SI))["status"]
    assert list(statuses) == ["systematic", "rejected", "systematic"]


def test_the_nrfa_day_starts_at_nine(spec):
    text = (RECORDS / "first_of_october.am").read_text()
    for time, year, status in (("06:15", 2019, "systematic"), ("09:15", 2020, "rejected")):
        peaks = read_peaks(spec(text.replace("10-01 06:15", f"10-01 {time}")))
        assert tuple(peaks.loc[2, ["water_year", "status"]]) == (year, status)


def test_a_dry_year_is_zero_or_missing_as_the_user_says():
    with pytest.raises(InputError, match=r"line 3: 'dry'.*`zero`.*`missing`"):
        read_peaks(case("dry_words.csv"))
    assert list(read_peaks(case("dry_words.csv", zero=["dry"], missing=["none"]))["peak"]) == [
        30,
        0,
        12,
    ]


def test_reversing_flow_has_a_key():
    with pytest.raises(InputError, match=r"reversing flow.*`negative`"):
        read_daily(case("tidal.csv"), "discharge")
    assert list(read_daily(case("tidal.csv", negative="zero"), "discharge")) == [8.2, 0, 0, 35]
    assert read_daily(case("tidal.csv", negative="gap"), "discharge").count() == 2


@pytest.mark.parametrize(
    ("zone", "step", "written"),
    [
        ("Europe/Berlin", "h", "%F %R"),
        ("America/New_York", "15min", "%F %R"),
        ("Australia/Sydney", "h", "%F %R"),
        ("Europe/London", "h", "%F %R%z"),
    ],
)
def test_local_time_keeps_every_reading(spec, zone, step, written):
    times = pd.date_range("2019-03-01", "2019-11-09", freq=step, tz=zone, inclusive="left")
    values = pd.Series(np.random.default_rng(1).integers(0, 4, len(times)), times.strftime(written))
    entry, by_day = spec("time,value\n" + values.to_csv(header=False)), values.groupby(times.date)
    np.testing.assert_allclose(read_daily(entry | {"units": "mm"}, "precipitation"), by_day.sum())
    np.testing.assert_allclose(read_daily(entry | SI, "discharge"), by_day.mean())


def test_two_values_at_noon_are_no_clock_change(spec):
    text = (RECORDS / "clock_change.csv").read_text()
    assert "clock change" in said(read_daily(spec(text), "discharge"))
    with pytest.raises(InputError, match="two values"):
        read_daily(spec(text + "2019-10-27 12:00,99\n"), "discharge")


@pytest.mark.parametrize("how", ["linear", "held"])
def test_uneven_steps_against_a_fine_grid(spec, how):
    rng = np.random.default_rng(2)
    minutes = np.r_[0, np.sort(rng.choice(np.arange(1, 30 * 1440), 40, replace=False)), 30 * 1440]
    flow = rng.random(len(minutes)).round(4) * 50
    times = pd.Timestamp("2001-01-01") + pd.to_timedelta(minutes, "min")
    text = "time,flow (m3/s)\n" + pd.Series(flow, times).to_csv(header=False)
    grid = np.arange(30 * 1440) + 0.5
    fine = (
        np.interp(grid, minutes, flow)
        if how == "linear"
        else flow[np.searchsorted(minutes, grid) - 1]
    )
    read = read_daily(spec(text, interpolation=how), "discharge")
    np.testing.assert_allclose(read, fine.reshape(30, -1).mean(axis=1))


@pytest.mark.parametrize(
    ("epoch", "steps", "bounds"),
    [
        ("days since 2000-01-01", [1, 2], [[0, 1], [1, 2]]),
        ("hours since 2000-01-01", [33, 57], [[9, 33], [33, 57]]),
        ("days since 2000-01-01", [0.5, 1.5], [[0, 1], [1, 2]]),
        ("days since 2000-01-01 00:00:00 +10:00", [0, 1], None),
        ("hours since 2000-01-01T20:00-06:00", [0, 24], None),
    ],
)
def test_netcdf_days_follow_their_bounds_and_their_own_clock(tmp_path, epoch, steps, bounds):
    with netCDF4.Dataset(tmp_path / "q.nc", "w") as file:
        file.createDimension("time", 2), file.createDimension("side", 2)
        time, flow = (file.createVariable(name, "f8", "time") for name in ("time", "flow"))
        time.units, time[:], flow.units, flow[:] = epoch, steps, "m3 s-1", [1, 2]
        if bounds:
            time.bounds = "ends"
            file.createVariable("ends", "f8", ("time", "side"))[:] = bounds
    read = read_daily({"file": tmp_path / "q.nc"}, "discharge")
    assert read.to_dict() == {pd.Timestamp("2000-01-01"): 1, pd.Timestamp("2000-01-02"): 2}
