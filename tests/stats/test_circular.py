import numpy as np
import pandas as pd
import pytest
from scipy import stats

from floodmark.stats.circular import date_angles, mean_direction
from floodmark.stats.errors import SampleError


@pytest.mark.parametrize("centre", [0.05, 2, 3.5, 5])
def test_agrees_with_scipy_in_every_quadrant(centre):
    angles = np.random.default_rng(1).vonmises(centre, 2, 80)
    found = mean_direction(angles)
    assert found.angle == pytest.approx(stats.circmean(angles))
    assert found.spread == pytest.approx(stats.circstd(angles))
    assert found.regularity == pytest.approx(1 - stats.circvar(angles))


def test_dates_around_new_year_average_to_new_year():
    found = mean_direction(date_angles(pd.to_datetime(["2001-12-22", "2005-01-11"])))
    assert found.day == pytest.approx(1)


def test_one_date_has_no_spread():
    found = mean_direction(date_angles(np.array(["2001-07-01"] * 7, "datetime64[D]")))
    assert (found.day, found.spread) == pytest.approx((182, 0), abs=1e-6)


def test_rayleighs_test_errs_5_times_in_100():
    samples = np.random.default_rng(2).uniform(0, 2 * np.pi, (4000, 15))
    rate = np.mean([mean_direction(angles).p_uniform < 0.05 for angles in samples])
    assert rate == pytest.approx(0.05, abs=0.01)


@pytest.mark.parametrize("dates", [[], ["2001-01-01", "NaT"]])
def test_refuses_missing_dates(dates):
    with pytest.raises(SampleError, match="at least 1 date"):
        mean_direction(date_angles(np.array(dates, "datetime64[D]")))
