import numpy as np
import pytest
import yaml
from numpy.testing import assert_allclose

from floodmark.feh.growth import median_glo
from floodmark.pipeline.layout import PUBLISHED
from floodmark.sediment.berms import berm_curves, least_squares_glo
from floodmark.sediment.palaeofloods import evidence_store, palaeoflood_curves
from floodmark.stats.distributions import GLO
from floodmark.stats.errors import SampleError
from floodmark.stats.history import Flood, FloodRecord, Period
from floodmark.stats.record_stores import maxima_store

TRUTH = GLO(300, 40, 0.05)
MAXIMA = maxima_store(range(1951, 2011), TRUTH.quantile(np.random.default_rng(1).random(60)))


def test_a_long_count_pins_the_curve_at_its_threshold():
    threshold = float(TRUTH.return_level(100))
    curves = palaeoflood_curves(MAXIMA, evidence_store(-8049, 1950, threshold, [100]))
    q100 = curves.sel(events=100, return_period=100, design_period=100)
    assert q100["n_years"] == 10_060
    assert q100["discharge"] == pytest.approx(threshold, rel=0.005)
    assert q100["lower"] < threshold < q100["upper"]
    assert_allclose(q100["by_threshold"] / threshold, [0.8, 0.9, 1, 1.1, 1.2], rtol=0.02)
    assert (np.diff(q100["by_count"]) > 0).all()
    assert (np.diff(q100["by_span"]) < 0).all()


def test_a_short_record_is_not_shortened_past_its_length():
    curves = palaeoflood_curves(MAXIMA, evidence_store(1801, 1950, 480, [3]))
    assert curves["added_years"].values.tolist() == [-100, 0, 100, 200]


def test_the_berm_fit_gives_table_2():
    site = yaml.safe_load((PUBLISHED / "longfield" / "inputs.yaml").read_text())["cwmdu"]
    floods = [Flood(*row) for row in site["floods"].items()]
    record = FloodRecord([], [], [Period(1886, 2014, 1.98)], floods)
    fit = berm_curves(record, median_glo(**site["pooled"])).sel(fit="berms", rank=[1, 2, 6, 12])
    assert fit["year"].values.tolist() == [1912, 1928, 1938, 1965]
    assert_allclose(fit["variate"], [5.445, 4.413, 3.111, 2.329], atol=5e-4)
    assert_allclose(fit["predicted"], [7.37, 5.82, 4.30, 3.58], atol=0.01)


@pytest.mark.parametrize(
    ("peaks", "message"), [([9, 9, 5], "at least 3 floods"), ([90, 20, 1], "median annual flood")]
)
def test_berms_that_cannot_carry_a_curve_are_refused(peaks, message):
    with pytest.raises(SampleError, match=message):
        least_squares_glo(np.array(peaks), np.array([200, 80, 50]), 0.2)
