"""Write a series in any of the ways that people do, and read back the same."""

import gzip

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from floodmark.io.records import read_daily, read_peaks

CFS = 0.3048**3
AREA_KM2 = 432.0
IN_M3S = {"m3/s": 1, "m³/s": 1, "cumecs": 1, "cfs": CFS, "l/s": 1e-3, "ML/d": 1 / 86.4, "mm/day": 5}
DATES = (
    *("%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%d-%b-%Y"),
    *("%d %B %Y", "%Y-%m-%dT00:00:00", "%Y-%m-%d 09:00", "parts"),
)
# Separator, and how a number is written beside it.
DIALECTS = (
    (",", "{:.2f}".format),
    (",", '"{:,.2f}"'.format),
    ("\t", "{:.2f}".format),
    (";", "{:.2f}".format),
    (";", lambda value: f"{value:.2f}".replace(".", ",")),
    (";", lambda value: f"{value:,.2f}".translate(str.maketrans(",.", ".,"))),
    ("   ", "{:.2f}".format),
    (" ", lambda value: f"{value:.2f}".replace(".", ",")),
)
# Even hundredths only, so that no largest value is 999.99 or another run of nines.
flows = st.integers(0, 2_000_000).map(lambda n: n / 50)


@st.composite
def styles(draw):
    def pick(*options):
        return draw(st.sampled_from(options))

    return {
        "encoding": pick("utf-8", "utf-8-sig", "utf-16", "cp1252"),
        "dialect": pick(*DIALECTS),
        "case": pick(str, str.upper, str.lower),
        "above": pick([], ["Rivière du Loup"], ["# exported 2020-01-01", ""], ["Gauge 12", ""]),
        "between": pick([], [""], ["# checked"]),
        "order": pick(1, -1),
        "gap": pick("-9999", "-999", "-99", "NA", "Ice"),
        "unit": pick(*IN_M3S),
        "unit_in_file": pick(True, False),
        "line_end": pick("\n", "\r\n", "\r"),
        "pack": pick(bytes, gzip.compress),
    }


def write(folder, style, names, stamps, values):
    separator, number = style["dialect"]
    name = f"Discharge ({style['unit']})" if style["unit_in_file"] else "Discharge"
    rows = [
        separator.join([*stamp, style["gap"] if value is None else number(value)])
        for stamp, value in zip(stamps, values, strict=True)
    ][:: style["order"]]
    header = style["case"](separator.join([*names, name]))
    lines = [*style["above"], header, *rows[:3], *style["between"], *rows[3:], ""]
    path = folder / "my river.txt"
    path.write_bytes(style["pack"](style["line_end"].join(lines).encode(style["encoding"])))
    return {"file": path} | ({} if style["unit_in_file"] else {"units": style["unit"]})


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("written")


@settings(max_examples=300)
@given(
    style=styles(),
    spelling=st.sampled_from(DATES),
    start=st.integers(0, 60_000),
    values=st.lists(st.none() | flows, min_size=14, max_size=40).filter(any),
)
def test_daily_series(folder, style, spelling, start, values):
    days = pd.date_range(pd.Timestamp("1850-01-01") + pd.Timedelta(days=start), periods=len(values))
    if spelling == "parts":
        names = ["Year", "Month", "Day"]
        stamps = [[str(day.year), str(day.month), str(day.day)] for day in days]
    else:
        names, stamps = ["Date"], [[style["case"](day.strftime(spelling))] for day in days]
    read = read_daily(write(folder, style, names, stamps, values), "discharge", AREA_KM2)
    assert list(read.index) == list(days)
    np.testing.assert_allclose(read, np.array(values, float) * IN_M3S[style["unit"]], rtol=1e-12)


@settings(max_examples=100)
@given(
    style=styles(),
    first=st.integers(1700, 2000),
    values=st.lists(st.none() | flows, min_size=3, max_size=25).filter(any),
)
def test_annual_maxima(folder, style, first, values):
    years = range(first, first + len(values))
    read = read_peaks(write(folder, style, ["Year"], [[str(y)] for y in years], values), AREA_KM2)
    known = {
        y: v * IN_M3S[style["unit"]] for y, v in zip(years, values, strict=True) if v is not None
    }
    assert dict(zip(read["water_year"], read["peak"], strict=True)) == pytest.approx(known)


@given(style=styles(), minutes=st.sampled_from([15, 60, 360, 720]), seed=st.integers(0, 99))
def test_sub_daily_flow_is_averaged(folder, style, minutes, seed):
    values = np.random.default_rng(seed).integers(0, 50_000, (3, 1440 // minutes)) / 50
    times = pd.date_range("2004-02-28", periods=values.size, freq=f"{minutes}min")
    stamps = [[f"{time:%Y-%m-%d}", f"{time:%H:%M}"] for time in times]
    spec = write(folder, style, ["Date", "Time"], stamps, values.ravel())
    read = read_daily(spec, "discharge", AREA_KM2)
    np.testing.assert_allclose(read, values.mean(axis=1) * IN_M3S[style["unit"]])
