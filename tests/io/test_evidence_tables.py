import pytest

from floodmark.io.berms import read_berms
from floodmark.io.cores import read_ages, read_scan
from floodmark.io.errors import InputError
from floodmark.io.events import read_events


def test_spellings_of_one_label_are_one_type_or_one_flood(spec):
    labels = ["dégel a", "De\u0301gel\xa0A", "DÉGEL  a"]
    rows = "".join(f"199{k}-03-01,199{k},5,{label}\n" for k, label in enumerate(labels))
    assert set(read_events(spec("date,x,peak (m3/s),type\n" + rows))["type"]) == {"DÉGEL A"}
    assert set(read_berms(spec("x,year,peak (m3/s),event\n" + rows))["event"]) == {"DÉGEL A"}


def survey(column):
    return f"year,{column},b1 (m),slope,width (m)\n1890,6.1,0.5,0.08,4\n1912,7,0.6,0.1,5\n"


@pytest.mark.parametrize("column", ["Q (m3/s)", "Peak discharge [m3/s]", "flow\uff08m3/s\uff09"])
def test_a_berms_own_discharge_is_read(spec, column):
    assert read_berms(spec(survey(column)))["peak"].tolist() == [6.1, 7]


@pytest.mark.parametrize("column", ["discharge_m3s", "Qp", "estimate (m3/s)"])
def test_a_berms_own_discharge_is_never_passed_over(spec, column):
    with pytest.raises(InputError, match="set `column`"):
        read_berms(spec(survey(column)))
    named = spec(survey(column)) | {"column": column, "units": "m3/s"}
    assert read_berms(named)["peak"].tolist() == [6.1, 7]


def test_a_scans_flag_may_be_called_valid(spec):
    scan = read_scan(spec("depth_cm,Zr,Rb,valid\n1,5,4,1\n2,6,4,0\n"))
    assert scan["valid"].tolist() == [True, False]


def test_an_unknown_age_column_names_the_key(spec):
    with pytest.raises(InputError, match="set `column` to the one with the ages"):
        read_ages(spec("depth_cm,median_age,min_age\n1,5,4\n2,60,40\n"))
