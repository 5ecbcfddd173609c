from itertools import combinations, pairwise, product

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.signal import lfilter

from floodmark.floodtypes.classification import classify, melt_cluster, timescale_groups
from floodmark.floodtypes.events import find_events, listed_events, with_seasons
from floodmark.floodtypes.separation import separate
from floodmark.floodtypes.tables import event_table
from floodmark.floodtypes.weather import rain_and_melt
from floodmark.io.daily_store import UNITS, daily_store
from floodmark.io.errors import InputError
from floodmark.io.events import read_dated_peaks, read_events
from floodmark.io.records import read_daily
from floodmark.papers.fischer.standin import simulate_daily
from floodmark.stats.errors import SampleError


def hydrograph(**floods):
    flow = np.full(800, 10.0)
    for day, shape in floods.items():
        flow[int(day[1:]) :][: len(shape)] = shape
    return flow


def test_a_triangle_has_its_known_peak_and_volume():
    (wave,) = separate(hydrograph(d100=[10, 60, 110, 85, 60, 35, 10]))
    assert (wave.start, wave.peak_day, wave.direct_peak) == (100, 102, 100)
    assert wave.direct_volume == (300 + 10) * 86_400  # the sum has one day more than the baseflow


def test_a_deep_trough_parts_two_waves_and_a_shallow_one_does_not():
    deep, shallow = ([10, 100, 60, trough, 90, 50, 25, 10] for trough in (30, 59))
    assert [w.peak_day for w in separate(hydrograph(d100=deep, d300=shallow))] == [101, 104, 301]


def test_a_slow_large_flood_and_one_cut_by_a_gap_are_kept():
    slow = 10 + 140 * np.bartlett(141)
    flow = hydrograph(d50=[10, 100, 40, 10], d200=slow, d500=[10, 50, 120, np.nan])
    assert [wave.peak_day for wave in separate(flow)] == [51, 270, 502]


@given(st.integers(0, 10_000), st.floats(0.2, 0.95), st.sampled_from([0, 5]), st.integers(0, 30))
def test_no_peak_is_lost_or_counted_twice(seed, memory, base, gaps):
    rng = np.random.default_rng(seed)
    pulses = rng.exponential(50, 1500) * (rng.random(1500) < 0.04)
    flow = np.round(base + lfilter([1], [1, -memory], np.convolve(pulses, [0.4, 1], "same")))
    flow[rng.integers(0, 1500, gaps)] = np.nan
    waves = separate(flow)
    assert all(a.peak_day < b.peak_day for a, b in pairwise(waves))
    assert all(wave.direct_peak > 0 and wave.direct_volume > 0 for wave in waves)
    around = np.lib.stride_tricks.sliding_window_view(flow, 41)
    alone = np.flatnonzero((around.argmax(axis=1) == 20) & np.isfinite(around).all(axis=1)) + 20
    large = alone[flow[alone] > np.quantile([flow[wave.peak_day] for wave in waves], 0.75)]
    for day in large:
        assert any(w.start <= day <= w.end and flow[w.peak_day] >= flow[day] for w in waves)


def test_snow_is_stored_and_melts_by_degree_days():
    rain, melt = rain_and_melt(np.array([10.0, 4, 2, 0, 0]), np.array([-3.0, 0, 2, 5, 5]))
    assert_allclose([rain, melt], [[0, 0, 2, 0, 0], [0, 0, 6, 8, 0]], atol=1e-12)


def test_high_bands_get_snow_while_low_ones_get_rain():
    rain, melt = rain_and_melt(np.array([10.0, 0]), np.array([0.0, 20]), [0, 50, 500, 950, 1000])
    assert_allclose([rain, melt], [[5, 0], [0, 5]], atol=1e-12)


def test_groups_and_clusters_are_the_best_of_all():
    peak, volume = np.random.default_rng(1).gamma(2, size=(2, 12))
    order = np.argsort(volume / peak)

    def fit(parts):
        return sum(
            (peak[p] @ volume[p]) ** 2 / (peak[p] @ peak[p] * volume[p] @ volume[p]) for p in parts
        )

    def scatter(chosen):
        return sum(v[c].var() * c.sum() for v in (peak, volume) for c in (chosen, ~chosen))

    groups = timescale_groups(peak, volume)
    best = max(fit(np.split(order, c)) for c in combinations(range(2, 11), 2) if c[1] - c[0] > 1)
    assert fit(groups == g for g in range(3)) == pytest.approx(best)
    least = min(
        scatter(np.array([True, *c])) for c in product([True, False], repeat=11) if not all(c)
    )
    assert scatter(melt_cluster(peak, volume)) == pytest.approx(least)


def test_the_reference_example_gets_its_rain_types(samples):
    example = pd.read_csv(samples / "reference/fischer/floodr_sample_events.csv")
    columns = ["direct_peak_m3s", "direct_volume_hm3", "rain_mm", "melt_mm"]
    found = pd.Series(classify(*example[columns].to_numpy().T))
    assert (found.str[0] == example["type"].str[0]).all()


def test_agreement_with_the_reference_events(mirror, samples):
    spec = {"file": mirror("camels_de/CAMELS_DE_hydromet_timeseries_DE110020.csv")}
    daily = daily_store(2618.6, **{key: read_daily(spec, key) for key in UNITS})
    daily.attrs["elevations_m"] = [541.59, 621.95, 765.67, 962.75, 1159.79]
    ours = event_table(with_seasons(find_events(daily, 11)))
    path = samples / "reference/fischer/floodr_events_DE110020.csv"
    theirs = pd.read_csv(path, parse_dates=["begin", "end", "peak_date"]).query("used == 1")
    both = ours.merge(theirs, left_on="date", right_on="peak_date")
    same = both.query("kind == 'whole' and start == begin and end_x == end_y")
    assert len(both) >= 0.97 * len(theirs)
    assert len(same) >= 0.95 * (theirs["kind"] == "whole").sum()
    assert (both["type_x"] == both["type_y"]).mean() >= 0.9
    assert_allclose(same["direct_volume"] / 1e6, same["direct_volume_hm3"], rtol=1e-4)
    assert set(theirs.nlargest(100, "peak_m3s")["peak_date"]) - set(ours["date"]) <= {
        pd.Timestamp("1970-04-25")  # a wave within another event, which the reference lists again
    }


def test_flow_alone_gives_rain_types_and_instantaneous_peaks_raise_them():
    daily = daily_store(discharge=simulate_daily(2001, 2005, 1)["discharge"])
    events = find_events(daily)
    assert set(events["flood_type"].values) == {"R1", "R2", "R3"}
    assert "lack precipitation" in events.attrs["warnings"]
    assert events["coverage"].sum() == pytest.approx(5, abs=0.01)
    day_after = daily["time"] == events["date"].values[3] + np.timedelta64(1, "D")
    raised = find_events(daily.assign(instantaneous_peak=day_after.where(day_after) * 999))
    assert_allclose(
        raised["peak"], np.where(np.arange(events.sizes["event"]) == 3, 999, events["peak"])
    )


@pytest.mark.parametrize(("days", "message"), [(100, "needs 365 days"), (800, "no flood events")])
def test_a_short_or_level_record_is_refused(days, message):
    flow = pd.Series(3.0, pd.date_range("2001-01-01", periods=days))
    with pytest.raises(SampleError, match=message):
        find_events(daily_store(discharge=flow))


def listed(tmp_path, rows):
    path = tmp_path / "events.csv"
    path.write_text("Datum;peak [l/s];Type\n" + "".join(f"{row}\n" for row in rows))
    return {"file": path}


def test_a_users_events_are_read_with_their_years(tmp_path):
    spec = listed(tmp_path, ["15.11.2003;2500,5;s1", "13.08.2001;4000;R1"])
    table = read_events(spec)
    assert table[["peak", "type"]].values.tolist() == [[4, "R1"], [pytest.approx(2.5005), "S1"]]
    assert read_dated_peaks(spec)["2001-08-13"] == pytest.approx(4)
    assert "4 years from 2001 to 2004" in listed_events(table).attrs["warnings"]
    assert listed_events(table, years=[[2000, 2001], [2004, 2010]])["coverage"].sum() == 9
    with pytest.raises(SampleError, match="2003-11-15 is outside"):
        listed_events(table, years=[[2000, 2003]])


@pytest.mark.parametrize(
    ("row", "message"),
    [("14.08.2002;30;", "no type"), ("14.08.2002;;R1", "no peak"), ("13.08.2001;9;R2", "same day")],
)
def test_a_faulty_event_is_named_by_its_line(tmp_path, row, message):
    with pytest.raises(InputError, match=f"line 3: .*{message}"):
        read_events(listed(tmp_path, ["13.08.2001;4000;R1", row, "15.11.2003;25;S1"]))
