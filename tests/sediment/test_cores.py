import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from floodmark.io.cores import read_ages, read_scan
from floodmark.io.errors import InputError
from floodmark.io.sediment_stores import cores_store
from floodmark.papers.longfield.standin import FLOODS, stand_in_cores
from floodmark.plots.sediment.cores import layers_figure
from floodmark.sediment.ages import interpolate_years
from floodmark.sediment.layers import composite, flood_layers, layer_table
from floodmark.stats.errors import SampleError

AGES = "depth_cm,year\n0,2000\n100,1000\n"


def scan(peaks, blank=()):
    """A metre of core with a reading each 2 mm, and these Zr counts by row."""
    rows = (f"{row / 5},{peaks.get(row, 100)},{100 * (row not in blank)}\n" for row in range(501))
    return "depth (cm),Zr,Rb\n" + "".join(rows)


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("depth_cm,year\n10,1900\n20,-50\n", {}),
        ("Depth (mm);Age (cal BP)\n200;2000\n100;50\n", {}),
        ("depth (m),age (cal ka BP)\n0.1,0.05\n0.2,2\n", {}),
        ("depth_cm,min,best\n10,1,50\n15,2,\n20,3,2000\n", {"column": "best", "units": "cal BP"}),
    ],
)
def test_ages_read_the_same_in_any_unit(file, text, keys):
    assert_allclose(read_ages(file(text, **keys)), [[10, 1900], [20, -50]])


@pytest.mark.parametrize(
    ("read", "text", "message"),
    [
        (read_ages, "depth_cm,year\n0,2000\n10,1800\n20,1850\n", "line 4: age reversal: 20 cm"),
        (read_ages, "depth_cm,age\n0,10\n10,90\n", "set `units` to its era"),
        (read_ages, "depth_cm,age (14C BP)\n0,10\n10,90\n", "calibrate"),
        (read_scan, "depth,Zr,Rb\n1,5,5\n2,5,5\n", "'depth' needs its unit"),
        (read_scan, "depth_cm,Zr,Rb\n1,5,5\n2,-4,5\n", "line 3: the Zr count -4"),
        (read_scan, "depth_cm,Zr,Rb\n1,5,5\n1,6,5\n", "line 3: depth 1 cm occurs twice"),
        (read_scan, "depth_cm,Zr,Rb\n1,5,0\n2,6,0\n", "no valid row"),
    ],
)
def test_a_faulty_table_is_named(file, read, text, message):
    with pytest.raises(InputError, match=message):
        read(file(text))


def test_zero_missing_and_invalid_counts_are_left_out_by_line(file, store_of):
    rows = "1,9,9,1,2000\n2,9,0,1,1990\n3,,9,1,1980\n4,90,9,0,1970\n5,9,9,1,1960\n"
    entry = file("depth_cm,Zr,Rb,validity,year\n" + rows)
    layers = flood_layers(store_of("sediment", cores=[{"scan": entry}]))
    assert layers["scan_depth"].values.tolist() == [1, 5]
    assert layer_table(layers).empty
    assert "count: lines 3, 4." in layers.attrs["warnings"]
    assert "validity: line 5." in layers.attrs["warnings"]


def test_ages_stop_at_the_dates_and_at_a_hiatus():
    model = np.array([10.0, 20, 30, 40]), np.array([2000.0, 1900, 900, 800])
    years = interpolate_years([5, 15, 20, 25, 35, 45], *model, [24])
    assert_allclose(years, [np.nan, 1950, 1900, np.nan, 850, np.nan])


def test_two_cores_give_one_record_without_a_gauge(file, store_of, stored):
    first = scan({50: 150, 51: 200, 54: 180, 250: 160, 400: 140})
    ages = file(AGES, "ages.csv")
    cores = [
        {"scan": file(text, f"{number}.csv"), "ages": ages}
        for number, text in enumerate([first, scan({53: 300, 350: 170})])
    ]
    layers = stored(flood_layers(store_of("sediment", cores=cores)))
    expected = [[1300, np.log(1.7), 1], [1500, np.log(1.6), 1], [1896, np.log(3), 2]]
    assert_allclose(layer_table(layers), expected)
    assert layers.sizes["covered"] == 1001
    assert "3 events in 1001 years" in layers_figure(layers, "x").axes[-1].get_title("left")


def test_peaks_pair_one_to_one_and_the_closest_first():
    cores = [pd.DataFrame({"year": years, "ratio": 1.0}) for years in ([100.0, 112], [108.0])]
    assert composite(cores, 10)["year"].tolist() == [100, 110]


def test_years_in_a_hiatus_or_a_long_gap_are_not_covered(file, store_of):
    ages = file("depth_cm,year\n0,2000\n50,1500\n51,500\n100,10\n", "ages.csv")
    core = {"scan": file(scan({}, blank=range(101, 150))), "ages": ages}
    undeclared = flood_layers(store_of("sediment", cores=[core]))
    assert "1000 years lie between 50 and 51 cm" in undeclared.attrs["warnings"]
    layers = flood_layers(store_of("sediment", cores=[core | {"hiatuses_cm": [50.5]}]))
    assert layers.sizes["covered"] == 201 + 201 + 491
    assert "hiatuses_cm" not in layers.attrs["warnings"]


def test_the_floods_of_generated_cores_are_found():
    entry = {"ratio_threshold": 0.35, "merge_years": 10}
    layers = flood_layers(cores_store(*stand_in_cores(-1735, 1951), entry))
    assert 0.7 * FLOODS < layers.sizes["event"] <= FLOODS


def test_a_count_has_no_layers(store_of):
    with pytest.raises(SampleError, match="need `cores`"):
        flood_layers(store_of("sediment", count=3, start=1000, threshold=90))


def test_a_real_scan_reads_with_its_own_ages(mirror, store_of):
    path = str(mirror("lago_pato/LP016_ITRAX_COMP_2mm_SH20.csv"))
    core = {"scan": {"file": path}, "ages": {"file": path, "units": "cal BP"}}
    layers = flood_layers(store_of("sediment", cores=[core], start=-23737, end=-20050))
    raw = pd.read_csv(path).query("22000 <= mean <= 25687")
    assert_allclose(layers["scan_ratio"], np.log(raw["Zr"] / raw["Rb"]))
    assert layers.sizes["event"] == 9
