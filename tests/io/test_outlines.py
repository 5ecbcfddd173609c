import gzip
import json

import numpy as np
import pyproj
import pytest
import shapefile
import shapely

from floodmark.io.errors import InputError
from floodmark.io.formats.histalp import read_histalp, station_store
from floodmark.io.outlines import outline_store, read_outlines
from floodmark.io.provenance import Provenance
from floodmark.io.stores import read_store, write_store
from floodmark.plots import maps, style

RING = shapely.box(9, 45, 11, 47).difference(shapely.box(9.5, 45.5, 10, 46))
STATION = """# unit: 0,1 °C
# station: Alessàndria
# country_code: IT
# longitude: 8.63
# latitude: 44.92
# missing-value: 999999
year;jan;feb;mar;apr;may;jun;jul;aug;sep;oct;nov;dec;jan-dec
1760;-15;999999;3;4;5;6;7;8;9;10;11;125;77
"""


@pytest.fixture
def projected(tmp_path):
    to_metres = pyproj.Transformer.from_crs(4326, 32632, always_xy=True).transform
    with shapefile.Writer(tmp_path / "basin") as writer:
        writer.field("name")
        writer.shape(shapely.transform(RING, to_metres, interleaved=False))
        writer.record("basin")
    (tmp_path / "basin.prj").write_text(pyproj.CRS(32632).to_wkt("WKT1_ESRI"))
    return tmp_path / "basin.shp"


def test_a_projected_shapefile_comes_in_degrees_with_its_hole(projected):
    (area,) = read_outlines(projected)
    assert area.symmetric_difference(RING).area < 1e-6
    projected.with_suffix(".prj").unlink()
    with pytest.raises(InputError, match="not degrees"):
        read_outlines(projected)


@pytest.mark.parametrize("kept", [50, 100, 150])
def test_refuses_a_cut_shapefile(projected, kept):
    projected.write_bytes(projected.read_bytes()[:kept])
    with pytest.raises(InputError, match="cut off"):
        read_outlines(projected)


@pytest.mark.parametrize("text", ["{", "[1]", '{"type": "Point", "coordinates": [1, 2]}'])
def test_refuses_geojson_without_an_area(tmp_path, text):
    (tmp_path / "a.json").write_text(text)
    with pytest.raises(InputError, match=r"a\.json"):
        read_outlines(tmp_path / "a.json")


@pytest.mark.parametrize("count", [0, 2])
def test_geojson_reaches_a_map_through_a_store(tmp_path, count):
    features = [{"geometry": each} for each in (RING.__geo_interface__, None)] * 2
    (tmp_path / "a.json.gz").write_bytes(gzip.compress(json.dumps({"features": features}).encode()))
    areas = read_outlines(tmp_path / "a.json.gz")[:count]
    write_store(outline_store(areas), tmp_path / "a.nc", Provenance())
    axes = style.new_figure()[1]
    maps.map_base(axes, [9, 11], [59, 61], read_store(tmp_path / "a.nc"))
    assert sum(len(patch.get_path().vertices) for patch in axes.patches) == 10 * count
    assert axes.get_aspect() == pytest.approx(2)


def test_the_po_basin_has_the_printed_area(mirror):
    (basin,) = read_outlines(mirror("po/bacino_pontelagoscuro.shp"))
    area = pyproj.Geod(ellps="WGS84").geometry_area_perimeter(basin)[0]
    assert abs(area) / 1e6 == pytest.approx(71_000, abs=500)


def test_histalp_tenths_become_degrees_and_a_station_joins_its_rain(tmp_path):
    (tmp_path / "t.csv").write_text(STATION, encoding="utf-8")
    (tmp_path / "p.csv").write_text(STATION.replace("0,1 °C", "mm"), encoding="utf-8")
    store = station_store(map(read_histalp, tmp_path.iterdir())).squeeze("station")
    assert store["name"] == "Alessàndria"
    np.testing.assert_allclose(store["temperature"][[0, 1, -1]], [-1.5, np.nan, 12.5])
    assert store["precipitation"].sel(time="1760-12-01") == 125


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("0,1 °C", "hPa", "unit"),
        ("# latitude", "# place", "latitude"),
        ("8.63", "east", "numbers"),
        (";125;77", "", "line 8"),
        (";77", ";77\n1760" + ";1" * 12, "twice"),
    ],
)
def test_refuses_a_damaged_station_file(tmp_path, old, new, cause):
    (tmp_path / "t.csv").write_text(STATION.replace(old, new), encoding="utf-8")
    with pytest.raises(InputError, match=cause):
        read_histalp(tmp_path / "t.csv")
