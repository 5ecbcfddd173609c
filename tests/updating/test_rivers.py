"""Flood timing, basin means and the description of a river."""

import numpy as np
import pandas as pd
import pyproj
import pytest
import shapely
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st

from floodmark.io.formats.histalp import Station, station_store
from floodmark.io.outlines import outline_store
from floodmark.papers.aguilar.claims import RIVERS, conditional_claims, printed_claims, runoff_share
from floodmark.pipeline.claims import agrees
from floodmark.pipeline.paths import PUBLISHED
from floodmark.stats.errors import SampleError
from floodmark.updating import tables
from floodmark.updating.description import describe_flow, describe_weather
from floodmark.updating.thiessen import Layout, basin_means, project, thiessen_weights
from floodmark.updating.timing import Timing, event_dates

NONE = np.array([], "datetime64[D]")
STRIP = Layout(shapely.box(0, 0, 10, 1), np.array([[1, 0.5], [3, 0.5], [9, 0.5]]))


def dates(*days):
    return np.array([f"{year}-{day}" for year in range(2001, 2011) for day in days], NONE.dtype)


@pytest.mark.parametrize(
    ("days", "label"),
    [
        (["12-29"], "Dec"),
        (["01-01"], "Jan"),
        (["12-25", "01-07"], "Dec–Jan"),
        (["05-15", "07-15"], "May–Jul"),
    ],
)
def test_the_season_spans_one_sd_each_way(days, label):
    assert Timing({"maxima": dates(*days), "events": NONE}).find_season()[0].label == label


def test_two_opposite_seasons_leave_it_to_the_events_or_to_a_count():
    maxima = np.append(dates("04-15", "10-15"), np.datetime64("2011-12-01"))
    season, how = Timing({"maxima": maxima, "events": dates("04-15")}).find_season()
    assert season.label == "Apr" and "events" in how
    season, how = Timing({"maxima": maxima, "events": NONE}).find_season()
    assert season.label == "Oct–Dec" and "most annual maxima" in how


def test_an_event_lasts_more_than_15_days_without_a_gap():
    flow = pd.Series(1.0, pd.date_range("2000-01-01", "2009-12-31"))
    for first, last in (("01-01", "01-16"), ("03-01", "03-15"), ("06-01", "06-25")):
        flow[f"2000-{first}" : f"2000-{last}"] = 5
    flow["2000-01-09"] = 6
    assert event_dates(flow.drop("2000-06-12")).astype(str).tolist() == ["2000-01-09"]


def test_polygons_are_redrawn_when_a_station_is_missing():
    values = np.array([[10, 20, 30], [10, np.nan, 30], [10, np.nan, np.nan], [np.nan] * 3])
    means, weights = basin_means(values, STRIP)
    assert weights == pytest.approx([0.2, 0.4, 0.4])
    np.testing.assert_allclose(means, [22, 20, np.nan, np.nan])


@given(st.lists(st.tuples(st.integers(-3, 13), st.integers(-3, 3)), min_size=1, max_size=8))
def test_weights_add_up_wherever_the_stations_lie(places):
    weights = thiessen_weights(Layout(STRIP.basin, np.array(places, float)))
    assert weights.sum() == pytest.approx(1) and weights.min() >= 0


def test_the_projection_keeps_areas():
    basin = shapely.box(0, 55, 20, 70).segmentize(0.1)
    true = pyproj.Geod(ellps="WGS84").geometry_area_perimeter(basin)[0]
    assert project(basin, np.zeros(1), np.zeros(1)).basin.area == pytest.approx(true, rel=1e-3)
    with pytest.raises(SampleError, match="has an area"):
        project(shapely.Point(0, 0), np.zeros(1), np.zeros(1))


def test_a_short_station_is_left_out_and_years_without_any_stay_empty():
    months = pd.date_range("1951", "2000-12", freq="MS")
    noise = pd.Series(np.random.default_rng(1).normal(70, 9, months.size), months)
    stations = station_store(
        Station(name, "IT", east, 45, quantity, values)
        for name, east, values in (("long", 8, noise), ("short", 9, noise[:"1970"] + 100))
        for quantity in ("precipitation", "temperature")
    )
    outline = outline_store([shapely.box(8, 44, 9, 46)]).assign_attrs(outline_kind="box")
    row = tables.record_table(describe_weather(stations, outline, 1901, 2000)).iloc[0]
    assert row[["first_year", "n_stations", "mean"]].tolist() == pytest.approx(
        [1951, 1, noise.mean()]
    )
    empty = describe_weather(stations, outline, 2010, 2030)
    assert empty["hurst"].isnull().all() and "No Hurst exponent" in empty.attrs["warnings"]


def test_a_seasonal_cycle_is_no_memory():
    days = pd.date_range("1941", "2000-12-31")
    cycle = 100 + 50 * np.cos(2 * np.pi * days.day_of_year.to_numpy() / 365.25)
    flow = pd.Series(cycle + np.random.default_rng(1).normal(0, 10, days.size), days)
    flow["1970-03"] = np.nan
    found = describe_flow(flow, 0.9, 1900, 2100)
    assert found["day_mean"].values == pytest.approx(cycle[:365], abs=6)
    assert found["day_sd"].mean() == pytest.approx(10, abs=0.3)
    assert found["hurst"].sel(trend="kept", estimator="av").values == pytest.approx(0.5, abs=0.15)


def test_the_printed_numbers_follow_from_each_other():
    folder = PUBLISHED / "aguilar"
    none = xr.Dataset()
    found = [*printed_claims(), runoff_share(none)]
    found += [claim for river in RIVERS for claim in conditional_claims(river, none)]
    values = {claim.name: claim.content for claim in found}
    claims = pd.read_csv(folder / "claims.csv", dtype=str, index_col="id")
    assert len(values) == 14
    for name, value in values.items():
        assert agrees(*claims.loc[f"aguilar.{name}", ["printed", "tolerance"]], [value]), name
