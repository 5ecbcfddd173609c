import numpy as np
import pytest

from floodmark.io.errors import InputError
from floodmark.io.varves import read_varves

NAN = np.nan


def read(tmp_path, text, **keys):
    (tmp_path / "v.csv").write_text(text, encoding="utf-8")
    return read_varves({"file": tmp_path / "v.csv", **keys})


@pytest.mark.parametrize(
    ("text", "keys", "first", "counts"),
    [
        ("YEAR;Floods\n3;2\n2;0\n1;1\n", {}, 1, [1, 0, 2]),
        ("floods per year,varve\n1,1\nNA,2\n2,3\n", {}, 1, [1, NAN, 2]),
        ("year,n\n1,1\n2,\n4,1\n", {"blank": "no_flood"}, 1, [1, 0, 0, 1]),
        ("year,n\n1,1\n2,\n4,1\n", {"blank": "gap"}, 1, [1, NAN, NAN, 1]),
        ("year,n\n1,1\n4,1\n", {"gaps": [[2, 3]]}, 1, [1, NAN, NAN, 1]),
        ("year,n\n-1000,0\n-999,1\n-998,0\n", {}, -1000, [0, 1, 0]),
        ("year;mm;remark;\n1 200;1;a;\n1.201;2;b;\n", {"threshold": 1}, 1200, [0, 1]),
        ("year\n2\n2\n4\n", {"span": [1, 5]}, 1, [0, 2, 0, 1, 0]),
        ("age,mm\n1,0.1\n2,0.9\n4,0.5\n", {"threshold": 0.5}, 1, [0, 1, NAN, 0]),
        ("age,mm\n1,0.1\n2,0.9\n3,0.5\n", {"percentile": 40}, 1, [0, 1, 1]),
    ],
)
def test_layouts(tmp_path, text, keys, first, counts):
    record = read(tmp_path, text, **keys)
    assert record["year"][0] == first
    assert np.array_equal(record["count"], counts, equal_nan=True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("year,n\n1,1\n3,1\n", "set `blank`"),
        ("year,n\n1,1\n2,0.4\n", "line 3: '0.4' is not a count"),
        ("year,n\n1,1\n2,-1\n", "line 3: '-1' is not a count"),
        ("year,thickness (mm)\n1,1\n2,4\n", "set `percentile` or `threshold`"),
        ("year,n\n1,1\n1,2\n", "line 3: '1' is a year that has a row already"),
        ("year,n\n1,1\n2.5,2\n", "line 3: '2.5' is not a whole year"),
        ("year,spring floods,autumn floods\n1,1,0\n2,0,1\n", "set `column`"),
        ("age BP,year CE,floods\n1,1949,0\n2,1948,1\n", "set `year_column`"),
        ("year,n\n1,1\n900000,2\n", "more than 200,000"),
    ],
)
def test_refusals(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


def test_kuninkaisenlampi(mirror):
    keys = {"year_column": "age_CE", "column": "light_lamin_thick", "percentile": 92}
    record = read_varves({"file": mirror("kuninkaisenlampi/laminae.csv"), **keys})
    assert record["year"].values[[0, -1]].tolist() == [-1618, 1998]
    assert record["year"][record["count"].isnull()].values.tolist() == [1975, 1977]
    assert "> 0.4" in record.attrs["notes"]
