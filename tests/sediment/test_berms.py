import textwrap

import jsonschema
import numpy as np
import pytest
import yaml
from numpy.testing import assert_allclose
from scipy import stats

from floodmark.core.layouts import maxima_store
from floodmark.feh.analysis import pooled_curve
from floodmark.io.errors import InputError
from floodmark.pipeline.config import read_yaml
from floodmark.pipeline.paths import PUBLISHED, ROOT
from floodmark.pipeline.schema import load_schema
from floodmark.plots.sediment.berms import berm_curves_figure, berm_figure, berm_series_figure
from floodmark.sediment import berms
from floodmark.sediment.berm_floods import berm_floods, floods_store, lichen_ages
from floodmark.stats.distributions import GLO
from floodmark.stats.errors import SampleError
from floodmark.stats.history import Flood, FloodRecord, Period
from floodmark.stats.positions import historical_positions

SITE = read_yaml(PUBLISHED / "longfield" / "inputs.yaml")["cwmdu"]
FLOODS = floods_store(**SITE["berms"])
SURVEYED = "year,b1 (mm),b2_cm,slope,width_m,area (m2)\n1900,400,60,0.15,3,\n1950,500,,0.15,,2\n"


@pytest.fixture
def floods_of(file, store_of, stored):
    def reconstruct(text, **keys):
        survey = store_of("berms", survey=file(text), start=1886, end=2014, **keys)
        return stored(berm_floods(survey))

    return reconstruct


def test_the_berm_fit_gives_table_2():
    curves = berms.berm_curves(FLOODS, pooled_curve(**SITE["pooled"]))
    fit = curves.sel(fit="berms", rank=[1, 2, 6, 12])
    assert fit["year"].values.tolist() == [1912, 1928, 1938, 1965]
    assert_allclose(fit["variate"], [5.445, 4.413, 3.111, 2.329], atol=5e-4)
    assert_allclose(fit["predicted"], [7.37, 5.82, 4.30, 3.58], atol=0.01)


def test_discharge_follows_the_worked_arithmetic_and_the_roughness(floods_of):
    jarrett = floods_of(SURVEYED)
    assert_allclose(jarrett["berm_peak"], [0.583, 2 * 0.785], rtol=1e-3)
    assert "slopes above 0.04: lines 2, 3" in jarrett.attrs["warnings"]
    smooth = floods_of(SURVEYED, roughness=0.05)["berm_peak"]
    assert_allclose(smooth / jarrett["berm_peak"], 0.1946 / 0.05, rtol=1e-3)


def test_lichens_date_the_berms_that_have_no_year(floods_of):
    surfaces = [{"diameter_mm": d, "age": 10 + 2 * d} for d in (10, 20, 40)]
    text = "year,lichen (mm),discharge (cfs)\n,30,100\n1990,30,100\n,50,100\n"
    floods = floods_of(text, lichens={"survey_year": 2014, "calibration": surfaces})
    assert floods["berm_year"].values.tolist() == [1944, 1990, 1904]
    assert_allclose(floods["berm_peak"], 2.8317, rtol=1e-4)
    assert "calibration: line 4" in floods.attrs["warnings"]
    with pytest.raises(SampleError, match="older surfaces"):
        lichen_ages([5], [1, 2, 3], [30, 20, 10])


def test_labels_beat_closeness_in_age(floods_of):
    rows = "1900,2,a\n1915,3,a\n1938,4,b\n1940,5,c\n1970,2,NA\n1975,6,NA\n1975,1,\n"
    text = "year,discharge (m3/s),event\n" + rows
    kept = floods_of(text)
    assert kept["flood_peak"].values.tolist() == [3, 4, 5, 2, 6]
    assert "lines 6, 7" in kept.attrs["warnings"]
    assert floods_of(text, merge_years=10)["flood_year"].values.tolist() == [1915, 1938, 1940, 1975]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("year,discharge\n1900,3\n1910,4\n", "set `units`"),
        ("year,discharge (m3/s)\n1900,3\n1910,0\n", "line 3: a discharge must be above zero"),
        ("year,discharge (m3/s)\n1900,3\n1700,4\n", "line 3 dates from 1700"),
        ("lichen_mm,discharge (m3/s)\n30,3\n40,4\n", "line 2: .* needs `lichens`"),
        (SURVEYED.replace("0.15,3", "15,3"), "line 2: a slope of 15"),
        (SURVEYED.replace("slope", "slope (%)"), "m/m, not in %"),
        (SURVEYED.replace("slope", "slope (deg)"), "m/m, not in deg"),
        (SURVEYED.replace("(mm)", "(m)"), "line 2: a boulder of 400 m"),
        (SURVEYED.replace(" (mm)", ""), "'b1' needs its unit"),
        (SURVEYED.replace(",,2", ",,"), "line 3: a berm needs"),
    ],
)
def test_a_faulty_berm_is_named(floods_of, text, message):
    with pytest.raises((InputError, SampleError), match=message):
        floods_of(text)


def test_berms_alone_need_a_shape(floods_of, stored):
    text = "year,peak (m3/s)\n" + "".join(f"{y},{q}\n" for y, q in SITE["berms"]["floods"].items())
    with pytest.raises(SampleError, match="`l_skewness`"):
        berms.berm_curves(floods_of(text))
    floods = floods_of(text, l_skewness=0.219)
    curves = stored(berms.berm_curves(floods))
    row = berms.design_floods(curves).set_index("return_period").loc[100]
    assert (row["method"], round(row["discharge"], 1), row["n_years"]) == ("glo_berms", 6.1, 129)
    drawn = berm_series_figure(floods), berm_figure(curves), berm_curves_figure(curves)
    assert [len(figure.axes) for figure in drawn] == [2, 1, 1]


def test_a_gauge_gives_the_shape_and_replaces_the_berms_of_its_years():
    peaks = GLO(2, 0.5, 0.2).quantile(np.random.default_rng(1).uniform(0.02, 1, 40))
    curves = berms.berm_curves(FLOODS, maxima=maxima_store(range(1981, 2021), peaks))
    assert (curves.sizes["rank"], curves["n_years"], curves["gauged"].sum()) == (51, 135, 40)
    assert "berms of 1987" in curves.attrs["notes"]
    assert "gauged shape" in curves.attrs["warnings"]


@pytest.mark.parametrize("gauged", [0, 25])
def test_the_limits_cover(gauged, monkeypatch):
    monkeypatch.setattr(berms, "SIMULATIONS", 1000)
    truth, covered, trials, old = GLO(10, 1.5, 0.2), 0, 300, 129 - gauged
    for peaks in truth.quantile(np.random.default_rng(2).random((trials, 129))):
        threshold = np.sort(peaks)[-12]
        floods = [Flood(year, q) for year, q in enumerate(peaks[:old]) if q >= threshold]
        record = FloodRecord(range(old, 129), peaks[old:], [Period(0, 128, threshold)], floods)
        flows, positions = historical_positions(record)
        try:
            model = berms.least_squares_glo(flows, 1 / positions, 0.2)
        except SampleError:
            trials -= 1
            continue
        lower, upper = berms.least_squares_limits(model, np.sort(positions), 12, 129, [100])[:, 0]
        covered += lower < truth.return_level(100) < upper
    least, most = stats.binom.interval(0.99, trials, 0.95)
    assert least <= covered <= most


@pytest.mark.parametrize(
    ("peaks", "message"), [([9, 9, 5], "at least 3 floods"), ([90, 20, 1], "median annual flood")]
)
def test_berms_that_cannot_carry_a_curve_are_refused(peaks, message):
    with pytest.raises(SampleError, match=message):
        berms.least_squares_glo(np.array(peaks), np.array([200, 80, 50]), 0.2)


def test_the_examples_of_the_manual_are_valid(floods_of):
    manual = (ROOT / "docs" / "longfield.md").read_text(encoding="utf-8")
    sites = yaml.safe_load(manual.split("```yaml")[1].split("```")[0])["catchments"]
    for site in sites.values():
        for key in set(site) - {"annual_maxima"}:
            jsonschema.validate(site[key], load_schema(f"{key}.yaml"))
    table = textwrap.dedent(manual.split("### `berms`\n\n")[1].split("\n\n")[0]) + "\n"
    floods = floods_of(table, lichens=sites["upland"]["berms"]["lichens"])
    assert (floods.sizes["berm"], floods.sizes["flood"]) == (3, 2)
