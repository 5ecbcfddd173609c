"""Every reader hands on what the parser noticed."""

import numpy as np
import pandas as pd
import pytest

from floodmark.core.notices import notices_of
from floodmark.design.maxima import maxima_of_peaks
from floodmark.io.berms import read_berms
from floodmark.io.cores import read_ages, read_scan
from floodmark.io.daily_store import daily_store
from floodmark.io.descriptors import descriptors_store
from floodmark.io.events import read_dated_peaks, read_events
from floodmark.io.records import read_daily, read_peaks
from floodmark.io.sediment_stores import berms_store, sediment_store
from floodmark.io.varves import read_varves
from floodmark.papers.miniussi.records import read_gauges

FLOWS = "date,flow (m3/s)\n2001-01-01,30\n2001-01-02,21"
PEAKS = "year,peak (m3/s)\n2001,30\n2002,21"
BERMS = "year,peak (m3/s)\n1890,61\n1947,65"
CORE = "depth_cm,Zr,Rb,age (cal BP)\n1,5,4,10\n2,6,4,20"
SCAN = "depth_cm,age (cal BP),Zr,Rb\n1,10,5,4\n2,20,6,4"


def core(spec):
    return sediment_store({"cores": [{"scan": spec, "hiatuses_cm": []}]})


READERS = {
    "daily": (FLOWS, lambda spec: read_daily(spec, "discharge")),
    "daily store": (FLOWS, lambda spec: daily_store(discharge=read_daily(spec, "discharge"))),
    "gauge store": (
        FLOWS,
        lambda spec: read_gauges(None, [{"id": "own", "area_km2": 10, "discharge": spec}]),
    ),
    "peaks": (PEAKS, read_peaks),
    "maxima store": (PEAKS, lambda spec: maxima_of_peaks(read_peaks(spec))),
    "dated peaks": (FLOWS, read_dated_peaks),
    "events": ("date,type,peak (m3/s)\n2001-01-01,R1,30\n2019-07-10,R1,21", read_events),
    "event types": ("date,peak (m3/s),type\n2001-01-01,30,R1\n2019-07-10,21,R", read_events),
    "berms": (BERMS, read_berms),
    "berms store": (BERMS, lambda spec: berms_store({"survey": spec})),
    "scan": (SCAN, read_scan),
    "scan store": (SCAN, core),
    "ages": (CORE, read_ages),
    "ages store": (CORE, core),
    "varves": ("year,floods\n1,0\n2,1", read_varves),
}


def levels(result):
    notices = notices_of(result) if hasattr(result, "data_vars") else result.attrs["notes"]
    return {notice.flag: notice.level for notice in notices}


@pytest.mark.parametrize("name", READERS)
def test_a_missing_last_line_end_is_a_warning_and_a_title_a_note(tmp_path, name):
    text, read = READERS[name]
    path = tmp_path / "table.csv"
    path.write_text(f"My river\n{text}")
    found = levels(read({"file": path}))
    assert (found["file may be cut off"], found["lines skipped"]) == ("warning", "note")
    path.write_text(f"{text}\n")
    assert "warning" not in levels(read({"file": path})).values()


def test_descriptors_say_what_was_lacking_converted_and_replaced(tmp_path):
    path = tmp_path / "site.cd3"
    path.write_text(
        "[DESCRIPTORS]\nCENTROID NGR,IE,250000,380000\nDTM AREA,50\nSAAR,900\nFARL,-9.999\n[END]\n"
    )
    store = descriptors_store({"file": path, "saar": 1000})
    said = {notice.flag: notice for notice in notices_of(store)}
    assert set(said) == {"grid converted", "missing values", "descriptors replaced"}
    assert "farl" in said["missing values"] and "saar" in said["descriptors replaced"]


@pytest.mark.parametrize(("factor", "doubted"), [(1, False), (10, True), (1 / 25.4, True)])
def test_rain_in_tenths_or_inches_is_implausible(factor, doubted):
    rain = np.random.default_rng(1).gamma(0.3, 8, 3650)  # about 880 mm a year
    store = daily_store(precipitation=pd.Series(factor * rain, pd.date_range("2001", periods=3650)))
    assert levels(store) == ({"implausible rain": "warning"} if doubted else {})


def test_one_day_of_a_code_is_implausible_rain():
    rain = pd.Series([0, 2539.7, 3], pd.date_range("2001", periods=3))
    assert "2,540 mm on 2001-01-02" in notices_of(daily_store(precipitation=rain))[0]
