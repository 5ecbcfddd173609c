from pathlib import Path

import openpyxl
import pytest

from floodmark.io.errors import InputError
from floodmark.pipeline.config import load_config

ENTRIES = {
    "007": {
        "area_km2": 5.5,
        "discharge": {"file": "é 1.csv", "units": "cfs"},
        "flood_season": [3, 5],
    },
    "upper lune": {"discharge": {"file": "é 1.csv"}},
}
ROWS = [
    ["id", "area_km2", "discharge.file", "discharge.units", "flood_season"],
    ["007", "5.5", "é 1.csv", "cfs", "[3, 5]"],
    ["upper lune", "", "é 1.csv", "", ""],
]
PLAIN = "id,area_km2,discharge.file,discharge.units,flood_season\n"
PLAIN += '007,5.5,é 1.csv,cfs,"[3, 5]"\nupper lune,,é 1.csv,,\n'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("é 1.csv").touch()


def catchments(text, encoding="utf-8", **config):
    Path("t.csv").write_bytes(text.encode(encoding))
    return load_config({"catchment_table": "t.csv", **config})["catchments"]


def joined(separator):
    return "".join(separator.join(row) + "\r\n" for row in ROWS)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (PLAIN, "utf-8-sig"),
        (joined("\t"), "utf-16"),
        (joined(";").replace("5.5", "5,5"), "cp1252"),
        (
            "My rivers, by id\n\n"
            + PLAIN.replace("id,area_km2,dis", "ID, Area km2 ,Dis")
            + ",,,,\n",
            "utf-8",
        ),
    ],
)
def test_a_sheet_gives_the_entries_that_the_config_would(text, encoding):
    assert catchments(text, encoding) == load_config({"catchments": ENTRIES})["catchments"]


def test_a_workbook_does_too():
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append([5.5 if cell == "5.5" else cell or None for cell in row])
    book.save("t.xlsx")
    assert (
        load_config({"catchment_table": "t.xlsx"})["catchments"]
        == load_config({"catchments": ENTRIES})["catchments"]
    )


@pytest.mark.parametrize(
    ("text", "areas"),
    [
        ("id;area_km2\na;2.640,5\nb;4,253\nc;1 200\n", [2640.5, 4.253, 1200]),
        ('id,area_km2\na,"2,640.25"\nb,4.253\n', [2640.25, 4.253]),
        ("id;area_km2\na;4.253\nb;574.5\n", [4.253, 574.5]),
        ("Name,id,area_km2,Remarks\nLune,a,NA,new\n,b,-,\n# c,1\n,d,7,\n", [None, None, 7]),
    ],
)
def test_numbers_blanks_and_remarks_are_read_as_meant(text, areas):
    assert [entry.get("area_km2") for entry in catchments(text).values()] == areas


def test_an_entry_in_the_config_adds_to_its_row():
    entry = catchments(PLAIN, catchments={"007": {"water_year_start": 1}})["007"]
    assert (entry["area_km2"], entry["water_year_start"]) == (5.5, 1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,area_km2\na,1\n", "t.csv: no column is called 'id'"),
        ("id,discharge.unit\na,cfs\n", "line 1: .* did you mean 'discharge.units'"),
        ("id,area_km2,AREA_KM2\na,1,2\n", "line 1: two columns"),
        ("id,area_km2\na,1\na,2\n", "line 3: 'a' is given twice, first on line 2"),
        ("id,area_km2\na,1\n,2\n", "line 3: this row has no id"),
        ("id,area_km2\na,1\nb,large\n", "line 3: 'catchments.b.area_km2' must be a number"),
        ("id,area_km2\na,2,640\n", "line 2: '640' stands in a column without a name"),
        ("id;area_km2\na;2,640\n", "line 2: '2,640' may have a decimal mark or"),
        ("id;area_km2\na;4.253\n", "line 2: '4.253' may have a decimal mark or"),
        ("id\tarea_km2\na\t4.253\nb\t574,5\n", "line 2: '4.253' may have a decimal mark or"),
        ("id,discharge.file\na,q.csv\n", "line 2: 'discharge.file' names q.csv, which is not"),
        ("id,discharge.units\na,cfs\n", "line 2: .* needs the key 'file'"),
        ("id\n../a\n", "line 2: .*an id is text"),
    ],
)
def test_a_fault_is_named_with_its_line(text, message):
    with pytest.raises(InputError, match=message):
        catchments(text)
