"""Each check fires on its fault with the years concerned, and seldom on real rivers."""

from collections import Counter

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from floodmark.core.layouts import maxima_store
from floodmark.core.notices import flags, warnings_of
from floodmark.design import checks, consistency
from floodmark.design.maxima import maxima_of_daily
from floodmark.io.formats.mopex import read_mopex
from floodmark.stats.history import Flood, FloodRecord, Period

YEARS = np.arange(1971, 2021)
PEAKS = np.random.default_rng(1).permutation(
    stats.gumbel_r(100, 35).ppf((np.arange(50) + 0.5) / 50)
)
FLAGS = {"gap in a flood", "flat record", "one flood in two years", "tied maxima", "outlier"}


def river():
    """A low flow that varies, and one flood each January or February."""
    days = pd.date_range("1970-10-01", "2020-09-30")
    flows = pd.Series(np.random.default_rng(1).uniform(5, 10, days.size), days)
    for year, peak in zip(YEARS, PEAKS, strict=True):
        day = pd.Timestamp(year, 1, 10) + pd.Timedelta(days=int(year % 40))
        flows[pd.date_range(end=day, periods=2)] = peak / 2, peak
    return flows


def found(flows):
    maxima = maxima_of_daily(flows, 10, 0.9)
    return {each.flag: each for each in [*warnings_of(maxima), *checks.check_maxima(maxima, 600)]}


def changed(first, last, value):
    flows = river()
    flows[first:last] = value
    return flows


@pytest.mark.parametrize(
    ("flows", "flag", "named"),
    [
        (changed("2000-01-10", "2000-01-11", np.nan), "gap in a flood", "2000 (2 days"),
        (changed("2000-01-20", "2000-02-15", np.nan), "gap in a flood", "2000 (27 days"),
        (changed("1990-10-01", "1992-09-30", 7), "flat record", "from 1990-10-01 to 1992-09-30"),
        (
            changed("1987-09-29", "1987-10-01", [300, 280, 260]),
            "one flood in two years",
            "1987 and 1988",
        ),
        (changed("1996-05-01", "1996-05-01", 2500), "outlier", "1996 (2500 m³/s)"),
        (river().clip(upper=115), "tied maxima", "of 50 maxima are 115 m³/s"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_earns_its_flag_and_no_other(flows, flag, named):
    notices = found(flows)
    assert FLAGS & set(notices) == {flag}
    assert named in notices[flag]


@pytest.mark.parametrize(
    "flows",
    [river(), changed("2000-07-01", "2000-07-25", np.nan), changed("1999-04-01", "1999-12-31", 0)],
    ids=["whole", "a gap in the dry season", "a dry spell"],
)
def test_a_sound_record_earns_none(flows):
    assert not FLAGS & set(found(flows))


@pytest.mark.parametrize(
    ("period", "floods", "cause"),
    [
        (Period(1700, 1970, 150), 2, "too low, or the list of floods incomplete"),
        (Period(1900, 1970, 260), 20, "too high for the floods' sizes"),
        (Period(1700, 1970, 250), 4, None),
        (Period(1900, 2020, 200), 3, None),
    ],
)
def test_history_is_held_against_the_gauge(period, floods, cause):
    listed = [Flood(period.start + at, 300) for at in range(floods)]
    notices = list(consistency.check_history(FloodRecord(YEARS, PEAKS, [period], listed)))
    assert [cause in each for each in notices] == ([True] if cause else [])


@pytest.mark.parametrize("years", [1, 2])
def test_a_period_that_is_chosen_for_its_floods_does_not_contradict_the_gauge(years):
    floods = [Flood(1900 + at, 400) for at in range(years)]
    record = FloodRecord(YEARS, PEAKS, [Period(1900, 1899 + years, 350)], floods)
    assert list(consistency.check_history(record)) == []


def test_a_peak_cannot_lie_below_a_daily_mean_of_its_year():
    def check(peaks):
        maxima = maxima_store(YEARS, peaks).assign_attrs(water_year_start=10)
        return list(consistency.check_against_daily(maxima, river()))

    assert check(PEAKS.round(-1) + 4) == []
    assert (
        "In 1 of 50 years the annual peak lies below a daily mean of that year: 1980."
        in check(np.where(YEARS == 1980, 20, PEAKS))[0]
    )
    assert "In 50 of 50 years" in check(PEAKS / 35.3)[0]


def test_units_are_checked_on_the_wet_years():
    maxima = maxima_store(YEARS, np.where(np.arange(50) % 5 < 3, 0, PEAKS))
    assert flags(checks.check_maxima(maxima, 600)) == ["dry years"]


def test_no_check_fires_at_more_than_one_real_gauge_in_ten(mirror):
    files = sorted(mirror("mopex").glob("*.dly*"))
    fired = Counter(flag for file in files for flag in found(read_mopex(file)["flow"]))
    assert len(files) >= 82
    assert {flag: count for flag in FLAGS if (count := fired[flag]) > len(files) / 10} == {}
