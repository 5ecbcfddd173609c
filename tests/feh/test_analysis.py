import numpy as np
import pytest
from numpy.testing import assert_allclose

from floodmark.core.layouts import maxima_store
from floodmark.core.variables import rows_of
from floodmark.feh import index_flood, limits, pooling
from floodmark.feh.analysis import pool_site
from floodmark.feh.descriptors import urban_qmed_factor
from floodmark.feh.growth import growth_curves
from floodmark.io.descriptors import descriptors_store
from floodmark.io.errors import InputError
from floodmark.io.national import (
    national_store,
    read_donors,
    read_station_maxima,
    read_stations,
    station_maxima,
)
from floodmark.papers.longfield.records import read_montford
from floodmark.papers.longfield.standin import RATIOS, stand_in_archive
from floodmark.pipeline.config import read_yaml
from floodmark.pipeline.inputs import RawInput
from floodmark.pipeline.paths import PUBLISHED
from floodmark.stats.errors import SampleError
from floodmark.stats.frequency import DESIGN_PERIODS, design_floods

STATIONS, MAXIMA = stand_in_archive()
NATIONAL = national_store(STATIONS, STATIONS, MAXIMA)
SITE = {"area": 100, "saar": 1000, "farl": 1, "fpext": 0.05, "bfihost": 0.5, "donors": 6}
MONTFORD = read_yaml(PUBLISHED / "longfield" / "inputs.yaml")["montford"]
YEARS = [year for first, last in MONTFORD["years"] for year in range(first, last + 1)]


def pool(maxima=None, **changes):
    return pool_site(descriptors_store(SITE | changes), NATIONAL, maxima)


def gauge(years):
    peaks = 50 * growth_curves(*RATIOS).quantile(np.random.default_rng(1).random(years))
    return maxima_store(range(2000, 2000 + years), peaks)


@pytest.fixture(scope="module")
def archive(mirror):
    donors = read_donors(mirror("nrfa/QMEDData.RData"), mirror("nrfa/QMEDData_1.0.2.rda"))
    stations = read_stations(mirror("nrfa/NRFAData.RData"))
    return stations, donors, read_station_maxima(mirror("nrfa/AMSP.RData"))


def test_descriptors_alone_give_the_growth_curve_of_the_stations():
    result = pool()
    table = design_floods(result)
    assert list(table) == ["method", "return_period", "discharge", "lower", "upper", "n_years"]
    assert set(table["method"]) == {"feh_ungauged"}
    assert_allclose(table["return_period"], DESIGN_PERIODS)
    assert_allclose([result["l_cv"], result["l_skewness"]], RATIOS, atol=0.05)
    assert "`easting`" in result.attrs["warnings"]
    assert pool(easting=4e5, northing=3e5).sizes["donor"] == 6


@pytest.mark.parametrize(
    ("area", "saar", "farl", "bfihost", "published"),
    [(2026.77, 1147, 0.977, 0.47, 494.25), (441.21, 2273, 0.665, 0.365, 105.56)],
    ids=["54005", "94001"],
)
def test_qmed_is_the_national_river_flow_archives(area, saar, farl, bfihost, published):
    result = pool(area=area, saar=saar, farl=farl, bfihost=bfihost)
    assert result["qmed"] == pytest.approx(published, rel=1e-3)


def test_ungauged_limits_lie_two_factorial_standard_errors_away():
    """By hand, the error without donors is 1.463 at 2 years and 1.558 at 100."""
    rows = design_floods(pool()).set_index("return_period").loc[[2, 100]]
    assert_allclose(rows["upper"] / rows["discharge"], [2.142, 2.428], atol=1e-3)
    assert_allclose(rows["discharge"] / rows["lower"], [2.142, 2.428], atol=1e-3)


def test_a_gauge_gives_qmed_and_narrower_limits():
    gauged, ungauged = pool(gauge(30), bfihost=np.nan), pool()
    assert gauged.attrs["method"] == "feh_enhanced_single_site"
    assert gauged["qmed"] == gauge(30)["peak"].median()
    assert (gauged["upper"] / gauged["lower"] < ungauged["upper"] / ungauged["lower"]).all()


def test_a_very_short_gauge_is_pooled_as_ungauged():
    result = pool(gauge(5))
    assert result.attrs["method"] == "feh_ungauged"
    assert "5 annual maxima" in result.attrs["warnings"]


def test_a_mostly_dry_gauge_is_refused():
    with pytest.raises(SampleError, match="median above zero"):
        pool(maxima_store(range(9), [0, 0, 0, 0, 0, 1, 2, 3, 4]))


def test_a_station_is_not_pooled_with_itself():
    number = int(pool()["member_number"][0])
    assert number not in pool(station=number)["member_number"]
    assert number not in pool(**STATIONS.loc[number])["member_number"]


def test_a_town_raises_qmed_and_flattens_the_curve():
    rural, urban = pool(urbext2000=0.03), pool(urbext2000=0.2)
    assert urban["qmed"] / rural["qmed"] == pytest.approx(1.094**1.25 * 1.08616**1.33, rel=1e-4)
    assert urban["l_cv"] / rural["l_cv"] == pytest.approx(0.5547**0.2)


def test_a_town_on_permeable_ground_has_a_bounded_factor():
    """By hand, 1.094^1.25 × 1.851^1.33. Kjeldsen's form of 2010 gives 9.78."""
    chalk = {"area": 50, "saar": 750, "bfihost": 0.95}
    factor = pool(**chalk, urbext2000=0.2)["qmed"] / pool(**chalk, urbext2000=0)["qmed"]
    assert factor == pytest.approx(2.54, abs=0.005)
    assert urban_qmed_factor(0.2, 0.999) < 5
    assert urban_qmed_factor(0, 0.95) == 1


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"area": 0.2}, "AREA is 0.2, outside"),
        ({"saar": 1.147}, "SAAR is 1.147, outside"),
        ({"farl": 97}, "FARL is 97, outside"),
        ({"fpext": np.nan}, "needs fpext"),
        ({"bfihost": np.nan}, "without a gauge needs bfihost"),
    ],
)
def test_a_bad_descriptor_is_named(changes, message):
    with pytest.raises(SampleError, match=message):
        pool(**changes)


def test_a_descriptor_beyond_the_stations_is_named():
    assert "SAAR is 4000, outside the pooling stations'" in pool(saar=4000).attrs["warnings"]


def test_stand_in_stations_are_refused_unless_allowed():
    stores = descriptors_store(SITE), NATIONAL.assign_attrs(basis="synthetic")
    with pytest.raises(SampleError, match="national peak-flow data"):
        pool_site(*stores)
    assert pool_site(*stores, allow_stand_in=True)["n_years"] >= 500


def test_an_irish_centroid_moves_to_the_british_grid(tmp_path):
    path = tmp_path / "belfast.CD3"
    path.write_text("[DESCRIPTORS]\nCENTROID NGR,Ireland,333800,374000\nSAAR,900\n[END]\n")
    store = descriptors_store({"file": str(path), "saar": 950})
    assert_allclose([store["easting"], store["northing"]], [146_000, 529_500], atol=2000)
    assert store["saar"] == 950


def test_an_am_file_loses_its_rejected_years_and_names_the_rest_by_their_end(tmp_path):
    path = tmp_path / "1.AM"
    path.write_text(
        "[AM Rejected]\n1991,1991\n[END]\n[AM Values]\n"
        "05 Oct 1990, 10.0\n03 Feb 1992, 20.0\n30 Sep 1993, 30.0\n[END]\n"
    )
    maxima = read_montford(RawInput.from_user({"file": str(path)}))
    assert maxima["peak"].to_series().to_dict() == {1991: 10, 1993: 30}


def test_ratios_and_regression_equal_the_archives_own_columns(archive):
    stations, donors, maxima = archive
    ratios = pooling.station_ratios(maxima).set_index("number")
    theirs = stations.loc[ratios.index, ["N", "Lcv", "LSkew", "LKurt"]]
    assert_allclose(ratios, theirs, atol=5.1e-4)
    qmed = index_flood.rural_qmed(donors.rename(columns=str.lower))
    assert_allclose(qmed, donors["QMEDcd"], rtol=3e-3)


def test_donors_improve_qmed_and_its_limits_cover_at_stations_left_out(archive):
    stations = rows_of(national_store(*archive), "donor")
    rural = stations[stations["urbext2000"] <= 0.03][::5]
    plain = np.log(rural["qmed"] / index_flood.rural_qmed(rural))
    adjusted = plain - [
        np.log(index_flood.donor_factor(index_flood.nearest_donors(site, stations.drop(row), 6)))
        for row, site in rural.iterrows()
    ]
    assert adjusted.std() < plain.std()
    assert 0.9 < (abs(plain) < np.log(limits.ungauged_factors(2)[1])).mean() < 0.99


def test_urban_qmed_on_permeable_ground_is_near_the_gauged_one(archive):
    towns = rows_of(national_store(*archive), "donor").query("urbext2000 > 0.03 and bfihost > 0.8")
    factors = urban_qmed_factor(towns["urbext2000"], towns["bfihost"])
    errors = np.log(index_flood.rural_qmed(towns) * factors / towns["qmed"])
    assert len(towns) == 10
    assert np.exp(errors.mean()) == pytest.approx(1.08, abs=0.01)


def test_northern_irish_donors_stand_at_their_centroids_or_are_none(archive, mirror):
    stations = rows_of(national_store(*archive), "donor")
    camowen = {"easting": 69_141, "northing": 532_661}
    donors = index_flood.nearest_donors(camowen, stations, 60).set_index("number")
    assert donors["km"][201005] < 0.01
    unplaced = {201002, 201007, 203027, 206004}
    assert set(stations.query("number > 200_000 and easting.isna()")["number"]) == unplaced
    assert not unplaced & set(donors.index)
    british = read_stations(mirror("nrfa/QMEDData.RData")).query("index < 200_000")
    assert archive[1].loc[british.index].equals(british)


def test_montford_gives_the_enhanced_single_site_of_table_1(archive, mirror):
    files = mirror("nrfa/AMSP.RData"), mirror("nrfa/54005.AM")
    maxima = station_maxima(*files, 54005, YEARS)
    assert maxima["peak"].sel(year=[1952, 1961, 2001]).values.round().tolist() == [179, 467, 473]
    site = descriptors_store({"file": mirror("nrfa/54005.CD3"), "last_year": 2015})
    grid = ["easting", "northing"]
    assert site.drop_vars(grid).equals(descriptors_store(MONTFORD["descriptors"]).drop_vars(grid))
    curve = pool_site(site, national_store(*archive), maxima)["discharge"]
    assert_allclose(curve.sel(return_period=[2, 10, 100]), [308.7, 416.3, 571.2], rtol=0.01)
    with pytest.raises(InputError, match="ends in 1940"):
        station_maxima(*files, 54005, [1940])
