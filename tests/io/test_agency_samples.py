"""Files as agencies publish them, against answers worked out apart from these readers."""

import numpy as np
import pandas as pd
import pytest

from floodmark.io.parse.detect import read_table
from floodmark.io.records import read_daily, read_peaks

# Values, missing, first day, last day, largest in m3/s, and its day.
DAILY = {
    "usgs_daily_02177000.rdb": "31 0 2012-09-01 2012-10-01 41.6258 2012-09-18",
    "usgs_daily_03335000_cut.rdb": "5217 63 2005-10-01 2020-03-15 594.6538 2013-04-20",
    "01022500_streamflow_qc.txt": "1096 0 2000-01-01 2002-12-31 82.4020 2000-03-30",
    "07056000_streamflow_qc.txt": "5501 70 1999-10-01 2014-12-31 2973.2689 2008-03-19",
    "camels_14305500.csv": "822 31 2012-10-01 2015-01-31 615.575 2014-12-21",
    "madeup_9999001_Q_Day.Cmd.txt": "5347 131 2001-01-01 2015-12-31 211.480 2010-12-07",
    "madeup_9999002.day": "3590 62 1981-01-01 1990-12-31 147.980 1987-02-24",
}


@pytest.mark.parametrize("name", DAILY)
def test_daily(samples, name):
    count, missing, first, last, largest, day = DAILY[name].split()
    read = read_daily({"file": samples / "formats" / name}, "discharge", 526.33)
    assert (read.count(), read.isna().sum()) == (int(count), int(missing))
    assert [str(d.date()) for d in (*read.index[[0, -1]], read.idxmax())] == [first, last, day]
    assert read.max() == pytest.approx(float(largest), abs=5e-4)


@pytest.mark.parametrize(
    ("name", "statuses", "first", "largest", "day"),
    [
        ("usgs_peaks_02483500.rdb", (40, 5, 0), "1902-03", 3454.6553, "1979-04-17"),
        ("usgs_peaks_02489000.rdb", (112, 1, 0), "1874", 4672.2797, "1874"),
        ("watstore_07108900.txt", (35, 1, 0), "1921-06-03", 1585.7434, "1921-06-03"),
        ("watstore_06675300.txt", (14, 0, 7), "1961-05-14", 8.0986, "1962-10-06"),
    ],
)
def test_peaks(samples, name, statuses, first, largest, day):
    peaks = read_peaks({"file": samples / "formats" / name}).set_index("date")
    counts = tuple((peaks["status"] == s).sum() for s in ("systematic", "historic", "below"))
    assert (counts, peaks.index[0], peaks["peak"].idxmax()) == (statuses, first, day)
    assert peaks["peak"].max() == pytest.approx(largest, abs=5e-5)


def test_pangaea(samples):
    table = read_table(samples / "formats/pangaea_830587.tab")
    assert (len(table), len(table.columns), table.text("Comm").count("")) == (6, 8, 5)
    assert list(table.numbers("Age [a AD/CE]")[[0, -1]]) == [1852, 168]
    assert table.numbers("Age dated").max() == 2.26


def test_noaa(samples):
    table = read_table(samples / "formats/noaa_khider2011.txt")
    carbon = table.numbers("d13CcarbVPDB")
    assert (len(table), len(table.columns)) == (1165, 7)
    assert (np.isnan(carbon).sum(), np.nanmax(carbon)) == (45, 2.111)
    assert list(table.numbers("age_ADbot")[[0, -1]]) == [1843, 704]


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("camels_de/CAMELS_DE_hydromet_timeseries_DE110000.csv", {}),
        ("histalp/HISTALP_AT_ADM_T01_1760_2015.csv", {"sep": ";", "comment": "#"}),
        ("kuninkaisenlampi/laminae.csv", {}),
        ("pianico/floods_per_year_2018.txt", {"sep": "\t", "skiprows": 7, "encoding": "cp1252"}),
        ("po/ARPAE_Q_month.csv", {"skipinitialspace": True}),
    ],
)
def test_real_tables_agree_with_pandas_told_their_layout(mirror, name, options):
    frame = pd.read_csv(mirror(name), na_values=[999999], **options).dropna(how="all")
    table, numeric = read_table(mirror(name)), frame.select_dtypes("number")
    assert numeric.size
    for column in numeric:
        np.testing.assert_allclose(table.numbers(column), numeric[column], rtol=1e-12)
